using Rams.Contracts.Api;
using Rams.Hosting;
using Rams.Hosting.Messaging;
using Rams.Hosting.Security;
using Rams.Hosting.Status;
using Rams.Hosting.Web;

namespace Rams.Gateway.Status;

/// <summary>Works out <c>settled</c> from what each service has published and received.</summary>
internal static class PlatformProgress
{
    public static void MapPlatformStatus(this WebApplication app) => app.MapApi()
        .MapGet("/status", ReadAsync)
        .RequireRole(Role.Read)
        .WithTags("Operations")
        .WithSummary("Count the stored readings, and tell whether all have reached conditions, plans and alerts");

    /// <param name="snapshots">By service; null for one that does not answer.</param>
    public static PlatformStatus From(IReadOnlyDictionary<string, ServiceSnapshot?> snapshots)
    {
        List<ServiceProgress> services = [.. ServiceNames.Pipeline.Select(name => snapshots[name] is { } own
            ? new ServiceProgress(name, Reachable: true, own.Waiting + Topics.For(name).Sum(topic => InTransit(topic, snapshots[topic.Publisher], own)), own.Parked, own.Busy)
            : new ServiceProgress(name, Reachable: false, Backlog: 0, Parked: 0, Busy: false))];
        return new PlatformStatus(
            snapshots[ServiceNames.Ingestion]?.Readings,
            services.TrueForAll(service => service is { Reachable: true, Backlog: 0, Parked: 0, Busy: false }),
            services)
        {
            FailingJobs = [.. ServiceNames.Pipeline.SelectMany(name => snapshots[name]?.FailingJobs ?? [])],
        };
    }

    private static long InTransit(Topic topic, ServiceSnapshot? publisher, ServiceSnapshot subscriber) =>
        Math.Max(0, (publisher?.Published.GetValueOrDefault(topic.Name) ?? 0) - subscriber.Received.GetValueOrDefault(topic.Name));

    private static async Task<PlatformStatus> ReadAsync(IEnumerable<IServiceProbe> probes, CancellationToken cancellation)
    {
        // One after another, in the order that data flows, so that no work slips past between two snapshots.
        var snapshots = new Dictionary<string, ServiceSnapshot?>();
        foreach (var name in ServiceNames.Pipeline)
        {
            snapshots[name] = await probes.Single(probe => probe.Service == name).SnapshotAsync(cancellation);
        }

        return From(snapshots);
    }
}
