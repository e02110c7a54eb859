using Rams.Hosting;
using Rams.Notification;

return await RamsHost.RunAsync(
    args,
    builder => builder.AddServiceHost(ServiceNames.Notification).AddNotification(),
    app => app.MapNotification());
