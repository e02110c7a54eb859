using System.Text.Json.Serialization;

namespace Rams.Contracts.Plans;

/// <summary>What a plan asks for.</summary>
public enum PlanTask
{
    /// <summary>No task could be worked out; the plan's reason says what is missing.</summary>
    Undetermined,

    Inspect,

    /// <summary>The asset has failed, or its condition is at its maintenance limit or will be by the date.</summary>
    Restore,

    /// <summary>No task saves as much as it costs.</summary>
    RunToFailure,

    /// <summary>Replace or overhaul at a set age or interval.</summary>
    Replace,

    /// <summary>Test whether a hidden function still works.</summary>
    FunctionTest,

    /// <summary>Measure again: the last reading and the earlier ones disagree.</summary>
    Confirm,

    /// <summary>A sensor watches the asset, so nobody needs to inspect it. The date is that by which it is expected to need restoring.</summary>
    Monitor,
}

/// <summary>The constraint that makes a plan differ from the cheapest.</summary>
public enum PlanConstraint
{
    FailureRate,
    Pll,
    Pfd,
    LongestInterval,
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

    /// <summary>The fixed interval of least cost within the constraints.</summary>
    public double? IntervalDays { get; init; }

    /// <summary>The same interval in <see cref="UsageUnit"/>, where the failure develops with usage.</summary>
    public double? IntervalUsage { get; init; }

    public string? UsageUnit { get; init; }

    public DateTimeOffset? NextDue { get; init; }

    /// <summary>True once <see cref="NextDue"/> has come.</summary>
    public bool Overdue { get; init; }

    /// <summary>The level from which the plan restores, in the indicator's unit: the configured maintenance limit, or else the best at a fixed interval.</summary>
    public double? MaintenanceLimit { get; init; }

    /// <summary>For gradual wear: the long-run result as the plan is followed, with each date set by the readings. A list leaves it out where local factors apply.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LiveResult? Live { get; init; }

    /// <summary>Set where configuring another limit would cost less. The plan does not follow it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LimitAdvice? CheaperLimit { get; init; }

    /// <summary>The recorded failure that the task answers.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OpenFailure? Failure { get; init; }

    public PlanConstraint? BindingConstraint { get; init; }

    /// <summary>True where no interval meets the tolerable failure rate, PLL or PFD.</summary>
    public bool RiskAboveTolerance { get; init; }

    /// <summary>The long-run cost at the fixed interval, or of running to failure where that is the task.</summary>
    public double? CostPerYear { get; init; }

    /// <summary>The failures that remain under the same policy.</summary>
    public double? FailuresPerYear { get; init; }

    /// <summary>The potential loss of life that remains, where the failure mode has a safety consequence.</summary>
    public double? PllPerYear { get; init; }

    /// <summary>The probability of failure on demand of a hidden function.</summary>
    public double? Pfd { get; init; }

    public CostBreakdown? CostBreakdown { get; init; }

    /// <summary>The result of other intervals. Given only where plans are asked for by asset.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<CostPoint>? CostCurve { get; init; }

    /// <summary>Why this task and date, in plain words.</summary>
    public required string Reason { get; init; }

    public IReadOnlyList<PlanInput> Inputs { get; init; } = [];

    /// <summary>The version of the fleet model behind the interval, where there is one.</summary>
    public int? ModelVersion { get; init; }
}

/// <summary>Simulated for a typical asset of the class.</summary>
public sealed record LiveResult(double MeanWaitDays, double CostPerYear, double InspectionsPerYear, double RestorationsPerYear);

/// <summary>A maintenance limit, and what configuring it would take off <see cref="LiveResult.CostPerYear"/>.</summary>
public sealed record LimitAdvice(double MaintenanceLimit, double SavingPerYear);

/// <summary>A recent failure that no repair has answered.</summary>
/// <param name="IsDown">False where its severity says that the asset still works.</param>
/// <param name="DownUntil">The end of its recorded down time.</param>
public sealed record OpenFailure(DateTimeOffset Time, bool IsDown, DateTimeOffset? DownUntil);

/// <summary>The parts of <see cref="Plan.CostPerYear"/>.</summary>
/// <param name="FailurePerYear">The direct cost of failures.</param>
public sealed record CostBreakdown(double InspectionPerYear, double PreventivePerYear, double FailurePerYear, double SafetyPerYear, double PunctualityPerYear)
{
    /// <summary>What the failures cost the systems that the asset is part of. Null where none counts a cost.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SystemsPerYear { get; init; }
}

/// <summary>One point of a plan's cost curve.</summary>
public sealed record CostPoint(double IntervalDays, double CostPerYear, double FailuresPerYear);

/// <summary>Identifies a plan.</summary>
public sealed record PlanKey(string Asset, string FailureMode);
