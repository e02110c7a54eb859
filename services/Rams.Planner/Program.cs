using Rams.Hosting;
using Rams.Planner;

return await RamsHost.RunAsync(
    args,
    builder => builder.AddServiceHost(ServiceNames.Planner).AddPlanner(),
    app => app.MapPlanner());
