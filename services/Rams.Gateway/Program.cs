using Rams.Dashboard;
using Rams.Gateway;
using Rams.Gateway.Routing;
using Rams.Hosting;

return await RamsHost.RunAsync(
    args,
    builder => builder.AddWebHost("rams-gateway").AddGateway().AddDashboard(),
    app => app.UseMissingPage(),
    app => app.MapGateway().MapDashboard().MapProxy());
