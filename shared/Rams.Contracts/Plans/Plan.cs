namespace Rams.Contracts.Plans;

/// <summary>What a plan asks for.</summary>
public enum PlanTask
{
    /// <summary>No task could be worked out; the plan's reason says what is missing.</summary>
    Undetermined,

    Inspect,

    /// <summary>The condition is at or past its maintenance limit.</summary>
    Restore,

    /// <summary>No inspection interval saves as much as it costs.</summary>
    RunToFailure,
}

/// <summary>What to do about one failure mode of one asset, and when. A figure that does not exist is null, and <see cref="Reason"/> says why.</summary>
public sealed record Plan
{
    public required string Asset { get; init; }

    public required string Class { get; init; }

    public required string FailureMode { get; init; }

    /// <summary>The indicator whose condition the plan follows.</summary>
    public string? Indicator { get; init; }

    public required PlanTask Task { get; init; }

    /// <summary>The fixed inspection interval of least cost.</summary>
    public double? IntervalDays { get; init; }

    /// <summary>The same interval in <see cref="UsageUnit"/>, where the failure develops with usage.</summary>
    public double? IntervalUsage { get; init; }

    public string? UsageUnit { get; init; }

    public DateTimeOffset? NextDue { get; init; }

    /// <summary>The long-run cost at the fixed interval, or of running to failure where that is the task.</summary>
    public double? CostPerYear { get; init; }

    /// <summary>The failures that remain under the same policy.</summary>
    public double? FailuresPerYear { get; init; }

    public CostBreakdown? CostBreakdown { get; init; }

    /// <summary>Why this task and date, in plain words.</summary>
    public required string Reason { get; init; }

    public IReadOnlyList<PlanInput> Inputs { get; init; } = [];

    /// <summary>The version of the fleet model behind the interval, where there is one.</summary>
    public int? ModelVersion { get; init; }
}

/// <summary>The parts of <see cref="Plan.CostPerYear"/>.</summary>
public sealed record CostBreakdown(double InspectionPerYear, double PreventivePerYear, double FailurePerYear);

/// <summary>Identifies a plan.</summary>
public sealed record PlanKey(string Asset, string FailureMode);

/// <summary>Plans were made, changed or withdrawn. The highest revision of an asset's failure mode stands.</summary>
/// <param name="Plans">Those whose task, interval or due date changed, without their <see cref="Plan.Inputs"/>.</param>
/// <param name="Removed">Plans whose failure mode the asset no longer has.</param>
public sealed record PlansChanged(long Revision, IReadOnlyList<Plan> Plans, IReadOnlyList<PlanKey> Removed);
