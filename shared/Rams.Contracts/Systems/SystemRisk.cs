namespace Rams.Contracts.Systems;

/// <summary>How a system stands, in rising order of concern.</summary>
public enum SystemState
{
    /// <summary>It was just defined, and has not been assessed yet.</summary>
    Pending,

    NoTarget,

    TargetMet,

    /// <summary>An event has no figures, so the risk is not known.</summary>
    Incomplete,

    TargetMissed,

    /// <summary>The events that count as failed are enough to fail the system.</summary>
    Failed,
}

/// <summary>What an event's present figures rest on.</summary>
public enum EventBasis
{
    /// <summary>There are none, and the event's reason says what is missing.</summary>
    Unknown,

    /// <summary>The system's definition.</summary>
    Fixed,

    /// <summary>The long-run result of the asset's plan.</summary>
    Plan,

    /// <summary>The plan, at the interval to which its overdue task has stretched it.</summary>
    Overdue,

    /// <summary>The asset's remaining life, which gives more than its plan does.</summary>
    Condition,

    /// <summary>The asset is at or past its failure limit, or has a recorded failure that is not repaired.</summary>
    Failed,

    /// <summary>A share of the figures of the events that it strikes.</summary>
    CommonCause,
}

/// <param name="Probability">Of being failed at a random moment: the unavailability, or the mean PFD.</param>
public sealed record RiskFigures(double FailuresPerYear, double Probability);

/// <summary>A system's risk as last assessed. Figures that are not known are null, and <see cref="Reason"/> says why.</summary>
public sealed record SystemRisk
{
    public required string Name { get; init; }

    public required SystemState State { get; init; }

    public required string Reason { get; init; }

    /// <summary>Over the horizon, from the assets' conditions, where no work is done meanwhile.</summary>
    public RiskFigures? Present { get; init; }

    /// <summary>In the long run, where the plans are followed.</summary>
    public RiskFigures? Planned { get; init; }

    public double? TargetFailuresPerYear { get; init; }

    public double? TargetProbability { get; init; }

    public double HorizonDays { get; init; }

    /// <summary>Events without figures first, then the failed ones, then by their share of the risk.</summary>
    public IReadOnlyList<EventRisk> Events { get; init; } = [];

    public DateTimeOffset? AssessedAt { get; init; }
}

/// <summary>One event's part in a system's risk.</summary>
public sealed record EventRisk
{
    public required string Name { get; init; }

    public string? Asset { get; init; }

    public string? FailureMode { get; init; }

    public required EventBasis Basis { get; init; }

    public required string Reason { get; init; }

    public RiskFigures? Present { get; init; }

    public RiskFigures? Planned { get; init; }

    /// <summary>Birnbaum's measure at present: the probability that the system depends on this event alone.</summary>
    public double? Importance { get; init; }

    /// <summary>The part of the present risk that would go if the event never occurred. Shares of events that must coincide add up to more than 1.</summary>
    public double? Share { get; init; }

    /// <summary>That of the asset's plan.</summary>
    public double? IntervalDays { get; init; }

    /// <summary>What the plan's interval would be in no system.</summary>
    public double? IntervalAloneDays { get; init; }
}
