using System.Text.Json.Serialization;

namespace Rams.Contracts.Plans;

/// <summary>The part of a plan that others act on.</summary>
public sealed record PlanSummary(
    PlanTask Task,
    double? IntervalDays,
    double? MaintenanceLimit,
    DateTimeOffset? NextDue,
    double? CostPerYear,
    PlanConstraint? BindingConstraint,
    bool RiskAboveTolerance);

/// <summary>What the planner learned that changed a plan.</summary>
public enum PlanCause
{
    Asset,
    Class,
    Model,
    Reading,
    Maintenance,
    Failures,
    System,

    /// <summary>A down time ended, or a sensor has sent nothing for days.</summary>
    Time,
}

/// <summary>One step in the history of a plan.</summary>
/// <param name="Time">When the planner made the change.</param>
/// <param name="Before">Null for a new plan.</param>
/// <param name="After">Null for a plan that was withdrawn.</param>
public sealed record PlanChange(string Asset, string FailureMode, DateTimeOffset Time, IReadOnlyList<PlanCause> Causes, PlanSummary? Before, PlanSummary? After);

/// <summary>A plan as it is published.</summary>
public sealed record PlanNotice(string Asset, string Class, string FailureMode, string? Indicator, PlanSummary Summary)
{
    /// <summary>The recorded failure that the task answers.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OpenFailure? Failure { get; init; }
}

/// <summary>Plans were made, withdrawn, or changed by more than a little. The highest revision of an asset's failure mode stands.</summary>
/// <param name="Removed">Plans whose failure mode the asset no longer has.</param>
public sealed record PlansChanged(long Revision, IReadOnlyList<PlanNotice> Plans, IReadOnlyList<PlanKey> Removed);

/// <summary>Work fell overdue, or is so no longer. The highest revision of an asset's failure mode stands.</summary>
public sealed record OverdueChanged(long Revision, IReadOnlyList<PlanNotice> Overdue, IReadOnlyList<PlanKey> Cleared);
