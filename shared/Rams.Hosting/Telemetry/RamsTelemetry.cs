using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration.Memory;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Rams.Hosting.Telemetry;

/// <summary>The platform's spans and metrics. They and the log leave the process only where <c>OTEL_EXPORTER_OTLP_ENDPOINT</c> is set.</summary>
public static class RamsTelemetry
{
    public const string Name = "Rams";

    private const int MaxLinks = 128;

    public static ActivitySource Source { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    internal static Counter<long> EventsHandled { get; } = Meter.CreateCounter<long>("rams.events.handled", "{event}");

    internal static Counter<long> EventsParked { get; } = Meter.CreateCounter<long>("rams.events.parked", "{event}");

    internal static Counter<long> RequestsRefused { get; } = Meter.CreateCounter<long>("rams.requests.refused", "{request}");

    /// <summary>Starts a span for work that merges several requests or events. It joins the newest one's trace and links to the others.</summary>
    public static Activity? Continue(string name, ActivityKind kind, IEnumerable<string?> traceParents)
    {
        var causes = traceParents
            .Distinct()
            .Select(parent => ActivityContext.TryParse(parent, traceState: null, isRemote: true, out var context) ? context : default)
            .Where(context => context != default)
            .TakeLast(MaxLinks + 1)
            .ToList();
        return Source.StartActivity(name, kind, causes.LastOrDefault(), links: causes.SkipLast(1).Select(cause => new ActivityLink(cause)));
    }

    public static KeyValuePair<string, object?> ServiceTag(string service) => new("rams.service", service);

    internal static void AddTelemetry(this WebApplicationBuilder builder, string processName)
    {
        // First in the list, so that any other source of settings overrides it.
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource
        {
            InitialData = new Dictionary<string, string?>
            {
                ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",
                ["Logging:LogLevel:System.Net.Http"] = "Warning",
                ["Logging:LogLevel:Yarp"] = "Warning",
            },
        });

        if (string.IsNullOrWhiteSpace(builder.Configuration[FrameworkSettings.Collector]))
        {
            return;
        }

        // The detector comes last, so that OTEL_SERVICE_NAME and OTEL_RESOURCE_ATTRIBUTES go before the process's own name.
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(processName).AddEnvironmentVariableDetector())
            .UseOtlpExporter();
        if (IsWanted("OTEL_TRACES_EXPORTER"))
        {
            // A forwarded request names the HTTP client's span as its parent, so without that span the trace falls in two.
            telemetry.WithTracing(traces => traces
                .AddSource(Name, "Yarp.ReverseProxy", "System.Net.Http")
                .AddAspNetCoreInstrumentation(requests => requests.Filter = context => !context.Request.Path.StartsWithSegments("/health")));
        }

        if (IsWanted("OTEL_METRICS_EXPORTER"))
        {
            telemetry.WithMetrics(metrics => metrics.AddMeter(Name, "System.Runtime").AddAspNetCoreInstrumentation());
        }

        if (!IsWanted("OTEL_LOGS_EXPORTER"))
        {
            builder.Logging.AddFilter<OpenTelemetryLoggerProvider>(category: null, LogLevel.None);
        }

        bool IsWanted(string setting) => !"none".Equals(builder.Configuration.Given(setting), StringComparison.OrdinalIgnoreCase);
    }
}
