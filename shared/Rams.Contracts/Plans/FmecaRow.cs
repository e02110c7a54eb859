using Rams.Contracts.Definitions;

namespace Rams.Contracts.Plans;

/// <summary>How much a failure mode matters if nothing is done about it (Vatn 2007, section 15.4).</summary>
public enum Criticality
{
    White,
    Green,
    Yellow,
    Red,
}

/// <summary>The six kinds of maintenance task (Vatn 2007, section 10.7).</summary>
public enum RcmTask
{
    ContinuousOnCondition,
    ScheduledOnCondition,
    ScheduledOverhaul,
    ScheduledReplacement,
    ScheduledFunctionTest,
    RunToFailure,
}

/// <summary>One failure mode of a class, for one asset without local factors. A figure that does not exist is null.</summary>
public sealed record FmecaRow
{
    public required string Class { get; init; }

    public required string FailureMode { get; init; }

    public string? Function { get; init; }

    public string? Cause { get; init; }

    public FailureEffects? Effects { get; init; }

    public required Progression Progression { get; init; }

    public bool Hidden { get; init; }

    public Consequences? Consequences { get; init; }

    public double CostPerFailure { get; init; }

    public double PllPerFailure { get; init; }

    /// <summary>For a hidden function, the demands that find it failed.</summary>
    public double? UnmaintainedFailuresPerYear { get; init; }

    public double? UnmaintainedPllPerYear { get; init; }

    public double? UnmaintainedDelayCostPerYear { get; init; }

    public Criticality? SafetyCriticality { get; init; }

    public Criticality? PunctualityCriticality { get; init; }

    public required RcmTask Task { get; init; }

    public double? IntervalDays { get; init; }

    public double? FailuresPerYear { get; init; }

    public double? CostPerYear { get; init; }

    /// <summary>Why this task, in plain words.</summary>
    public required string Reason { get; init; }

    public IReadOnlyList<PlanInput> Inputs { get; init; } = [];
}
