namespace Rams.Contracts.Api;

/// <summary>How far the platform has got with what it accepted.</summary>
/// <param name="Readings">Readings stored; null while ingestion does not answer.</param>
/// <param name="Settled">True once all that was accepted has reached conditions, plans and alerts.</param>
public sealed record PlatformStatus(long? Readings, bool Settled, IReadOnlyList<ServiceProgress> Services)
{
    /// <summary>Background work that keeps failing. It does not count against <see cref="Settled"/>, and its subject's results may be out of date.</summary>
    public IReadOnlyList<FailingJob> FailingJobs { get; init; } = [];
}

/// <param name="Subject">What the job fails for, such as a class; empty for a job that is not divided.</param>
public sealed record FailingJob(string Service, string Job, string Subject, string Error);

/// <summary>One service's share of <see cref="PlatformStatus"/>.</summary>
/// <param name="Backlog">Events published for this service that it has not yet handled.</param>
/// <param name="Parked">Events set aside after repeated failures.</param>
/// <param name="Busy">True while work that follows from handled events, such as a calibration, is unfinished.</param>
public sealed record ServiceProgress(string Name, bool Reachable, long Backlog, int Parked, bool Busy);
