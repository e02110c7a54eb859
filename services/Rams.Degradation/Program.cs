using Rams.Degradation;
using Rams.Hosting;

return await RamsHost.RunAsync(
    args,
    builder => builder.AddServiceHost(ServiceNames.Degradation).AddDegradation(),
    app => app.MapDegradation());
