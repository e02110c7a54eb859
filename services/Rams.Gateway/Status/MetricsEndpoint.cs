using Prometheus;
using Rams.Hosting.Security;
using Rams.Hosting.Status;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Gateway.Status;

/// <summary>The platform's state and the fleet's totals for Prometheus. They are read from the services at each scrape, so any gateway gives the same.</summary>
internal sealed class MetricsEndpoint(BacklogWatch watch, IEnumerable<ITotalsSource> sources)
{
    private const string MediaType = "text/plain; version=0.0.4; charset=utf-8";

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapApi().MapGet("/metrics", ScrapeAsync)
            .Produces<string>(contentType: "text/plain")
            .RequireRole(Role.Read)
            .WithTags("Operations")
            .WithSummary("Get the platform's state and the fleet's totals in Prometheus's text format");

        // Where Prometheus looks by default.
        routes.MapGet("/metrics", ScrapeAsync).RequireRole(Role.Read).ExcludeFromDescription();
    }

    // A service that fails has no totals, which is not the same as totals of zero.
    private static async Task<IReadOnlyList<Total>> TryTotalsAsync(ITotalsSource source, CancellationToken cancellation)
    {
        try
        {
            return await source.TotalsAsync(cancellation) ?? [];
        }
        catch (Exception failure) when (failure.IsOutage())
        {
            return [];
        }
    }

    private static IEnumerable<Total> PlatformTotals(IReadOnlyList<BacklogSample> samples)
    {
        yield return ByService("rams_service_up", "1 while the service answers", sample => sample.Progress.Reachable ? 1 : 0);
        yield return ByService("rams_service_busy", "1 while work that follows from handled events is unfinished", sample => sample.Progress.Busy ? 1 : 0);
        yield return ByService("rams_service_parked", "Events that the service could not handle, and has set aside", sample => sample.Progress.Parked);
        yield return ByService("rams_events_backlog", "Events published for the service and not yet handled", sample => sample.Progress.Backlog);
        yield return ByService("rams_events_lag_seconds", "How long the oldest of them is known to have waited", sample => sample.Lag.TotalSeconds);
        yield return ByService("rams_jobs_failing", "Subjects for which a background job fails", sample => sample.FailingJobs);
        yield return new("rams_readings", "Readings stored", [], [.. samples.Select(sample => sample.Readings).OfType<long>().Select(count => new TotalValue([], count))]);

        Total ByService(string name, string meaning, Func<BacklogSample, double> read) =>
            new(name, meaning, ["service"], [.. samples.Select(sample => new TotalValue([sample.Progress.Name], read(sample)))]);
    }

    private async Task<IResult> ScrapeAsync(CancellationToken cancellation)
    {
        var fleet = Task.WhenAll(sources.Select(source => TryTotalsAsync(source, cancellation)));
        var platform = PlatformTotals(await watch.SampleAsync(cancellation));

        // A new registry each time, so that a class or a line that is gone leaves no series behind.
        var registry = Metrics.NewCustomRegistry();
        var factory = Metrics.WithCustomRegistry(registry);
        foreach (var total in platform.Concat((await fleet).SelectMany(totals => totals)).Where(total => total.Values.Count > 0))
        {
            var gauge = factory.CreateGauge(total.Name, total.Meaning, [.. total.Labels]);
            foreach (var value in total.Values)
            {
                gauge.WithLabels([.. value.Labels]).Set(value.Value);
            }
        }

        return Results.Stream(body => registry.CollectAndExportAsTextAsync(body, cancellation), MediaType);
    }
}
