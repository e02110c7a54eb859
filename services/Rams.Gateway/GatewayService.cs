using Microsoft.Extensions.Diagnostics.HealthChecks;
using Rams.Gateway.Influx;
using Rams.Gateway.Routing;
using Rams.Gateway.Status;
using Rams.Hosting;
using Rams.Hosting.Security.Keys;
using Rams.Hosting.Status;

namespace Rams.Gateway;

/// <summary>One address for every API.</summary>
public static class GatewayService
{
    /// <summary>What <see cref="MapGateway"/> needs, wherever the services run.</summary>
    public static WebApplicationBuilder AddGatewayRoutes(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<BacklogWatch>().AddSingleton<MetricsEndpoint>().AddSingleton<IStartupFilter, InfluxAdapter>();
        return builder;
    }

    /// <summary>The routes that span the services. They find the services in this process, or through <see cref="AddGateway"/>.</summary>
    public static WebApplication MapGateway(this WebApplication app)
    {
        app.UseBackpressure(app.Services.GetRequiredService<BacklogWatch>());
        app.MapPlatformStatus();
        app.MapInflux();
        app.Services.GetRequiredService<MetricsEndpoint>().Map(app);
        return app;
    }

    /// <summary>Reaches each service at the address in its setting.</summary>
    internal static WebApplicationBuilder AddGateway(this WebApplicationBuilder builder)
    {
        var key = builder.Configuration.Require(Settings.AdminKey, "the key that the services hold");
        var health = builder.Services.AddHealthChecks();
        foreach (var name in ServiceNames.Pipeline)
        {
            var addresses = RemoteService.AddressesOf(name, builder.Configuration);
            builder.Services.AddSingleton(provider => new RemoteService(name, addresses, key, provider.GetRequiredService<ReplicaMonitor>()));
            builder.Services.AddSingleton<IServiceProbe>(provider => provider.Remote(name));
            builder.Services.AddSingleton<ITotalsSource>(provider => provider.Remote(name));
            health.Add(new HealthCheckRegistration(name, provider => provider.Remote(name), failureStatus: null, tags: null));
        }

        builder.Services.AddSingleton<ReplicaMonitor>();
        builder.Services.AddSingleton(provider =>
        {
            var ingestion = provider.Remote(ServiceNames.Ingestion);
            return new ReadingBundler(ingestion.Forwarder, ingestion.Address, provider.GetRequiredService<TimeProvider>());
        });
        builder.Services.AddSingleton<RemoteKeys>().AddSingleton<IKeySource>(provider => provider.GetRequiredService<RemoteKeys>());
        builder.Services.AddHttpForwarder();
        return builder.AddGatewayRoutes();
    }

    private static RemoteService Remote(this IServiceProvider provider, string name) =>
        provider.GetServices<RemoteService>().Single(service => service.Service == name);
}
