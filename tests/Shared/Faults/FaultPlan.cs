namespace Rams.Testing.Faults;

internal enum FaultKind
{
    Kill,
    Outage,
    Cut,
    Repeat,
    Poison,
    Freeze,
    Clock,
    Alarm,
    Job,
}

/// <summary>The form of a fault run. Most of its time goes into starting processes, which the defaults keep to the fewest.</summary>
/// <param name="Seed">Chooses the faults' order.</param>
internal sealed record FaultPlan(int Seed)
{
    /// <summary>How often each kind of fault strikes.</summary>
    public int Cycles { get; init; } = 1;

    /// <summary>The least time over which the load is spread.</summary>
    public TimeSpan Length { get; init; }

    /// <summary>True to kill each service's first replica too, and start it again. The second is always killed, at the end of a cycle.</summary>
    public bool RestartsServices { get; init; }

    /// <summary>How soon the work of a frozen replica must be taken over. Without a limit, the run only waits for it.</summary>
    public TimeSpan? TakeoverLimit { get; init; }

    /// <summary>True to count each process's requests and events, through its telemetry.</summary>
    public bool CountsWork { get; init; }

    public IReadOnlyCollection<FaultKind> Skipped { get; init; } = [];
}
