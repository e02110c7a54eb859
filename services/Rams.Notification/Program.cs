using Rams.Notification;
using Rams.Hosting;

return await RamsHost.RunAsync(
    args,
    builder => builder.AddServiceHost(ServiceNames.Notification).AddNotification(),
    app => app.MapNotification());
