using Rams.Contracts.Api;

namespace Rams.Hosting.Status;

/// <summary>One service's counts of events, from which the gateway works out whether the platform is settled.</summary>
/// <param name="Received">Distinct events received, by topic.</param>
/// <param name="Waiting">Events received and not yet handled, leaving out the parked.</param>
/// <param name="Published">Events published, by topic.</param>
public sealed record ServiceSnapshot(
    IReadOnlyDictionary<string, long> Received,
    int Waiting,
    int Parked,
    bool Busy,
    IReadOnlyDictionary<string, long> Published,
    long? Readings)
{
    public IReadOnlyList<FailingJob> FailingJobs { get; init; } = [];
}

public interface IServiceProbe
{
    string Service { get; }

    /// <returns>Null where the service does not answer.</returns>
    Task<ServiceSnapshot?> SnapshotAsync(CancellationToken cancellation);
}
