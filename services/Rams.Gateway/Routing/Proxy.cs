using Rams.Hosting;
using Rams.Hosting.Web;
using Yarp.ReverseProxy.Forwarder;

namespace Rams.Gateway.Routing;

/// <summary>Passes each request to the service that owns its route. The gateway checks the key; that service checks it again, and its role.</summary>
internal static class Proxy
{
    private const string ClosingAnAlert = "alerts/{id}/close";

    /// <summary>The first path segments under <c>/api/v1</c> that each service owns.</summary>
    private static readonly Dictionary<string, string[]> Owned = new()
    {
        [ServiceNames.Ingestion] =
        [
            "classes", "templates", "assets", "lines", "fitments", "register-changes", "readings", "write", "runs", "defects", "restrictions", "rejections",
            "maintenance", "failures", "amendments", "codes", "statistics", "lifetimes", "imports", "exports", "work-orders", ClosingAnAlert,
        ],
        [ServiceNames.Degradation] = ["conditions", "models", "forecasts", "forecast-record", "exports/conditions"],
        [ServiceNames.Planner] = ["plans", "needs", "renewals", "life-paths", "fmeca", "schedule", "workload", "currency", "programmes", "systems", "analyses", "exports/plans"],
        [ServiceNames.Notification] = ["alerts", "routes", "deliveries", "exports/alerts"],
    };

    public static WebApplication MapProxy(this WebApplication app)
    {
        app.Use(app.Services.GetRequiredService<ReadingBundler>().InvokeAsync);
        var transformer = new StreamEnder(app.Lifetime.ApplicationStopping);
        var patience = new ForwarderRequestConfig { ActivityTimeout = TimeSpan.FromMinutes(5) };
        foreach (var service in app.Services.GetServices<RemoteService>())
        {
            foreach (var segment in Owned[service.Service].Append($"services/{service.Service}"))
            {
                app.MapForwarder($"{ApiConventions.Prefix}/{segment}/{{**rest}}", service.Address.ToString(), patience, transformer, service.Forwarder)
                    .RequireAuthorization()
                    .ExcludeFromDescription();
            }
        }

        app.Services.GetRequiredService<RemoteKeys>().Map(app);
        app.MapMergedOpenApi();
        return app;
    }

    /// <summary>Ends event streams when the gateway stops, which would otherwise wait for them. Their callers resume from the last id.</summary>
    private sealed class StreamEnder(CancellationToken stopping) : HttpTransformer
    {
        public override ValueTask TransformRequestAsync(HttpContext httpContext, HttpRequestMessage proxyRequest, string destinationPrefix, CancellationToken cancellationToken) =>
            Default.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken);

        public override ValueTask<bool> TransformResponseAsync(HttpContext httpContext, HttpResponseMessage? proxyResponse, CancellationToken cancellationToken)
        {
            if (proxyResponse?.Content.Headers.ContentType?.MediaType == "text/event-stream")
            {
                httpContext.Response.RegisterForDispose(stopping.Register(httpContext.Abort));
            }

            return Default.TransformResponseAsync(httpContext, proxyResponse, cancellationToken);
        }
    }
}
