using Rams.Contracts.Plans;

namespace Rams.Planner.Plans;

/// <summary>What the planner remembers of one plan, to tell what is new about the next.</summary>
/// <param name="Published">The plan as it was last published and entered in its history.</param>
/// <param name="NextDue">The date under which it is listed, which follows every move.</param>
/// <param name="Changes">How many entries its history has had.</param>
internal sealed record Announcement(string Class, string FailureMode, PlanSummary Published, DateTimeOffset? NextDue, bool Overdue, int Changes)
{
    private const double SmallMove = 0.05;
    private const double SmallShift = 0.1;

    public static PlanSummary SummaryOf(Plan plan) =>
        new(plan.Task, plan.IntervalDays, plan.MaintenanceLimit, plan.NextDue, plan.CostPerYear, plan.BindingConstraint, plan.RiskAboveTolerance);

    /// <summary>False for a small move. Moves count from what was last published, so many small ones add up.</summary>
    /// <param name="waitDays">The wait that led to the plan's date.</param>
    public bool IsOutdatedBy(Plan plan, double waitDays) =>
        (plan.Class, plan.Task, plan.BindingConstraint, plan.RiskAboveTolerance) != (Class, Published.Task, Published.BindingConstraint, Published.RiskAboveTolerance)
        || HasMoved(Published.IntervalDays, plan.IntervalDays)
        || HasMoved(Published.MaintenanceLimit, plan.MaintenanceLimit)
        || HasMoved(Published.CostPerYear, plan.CostPerYear)
        || HasShifted(plan, waitDays);

    private static bool HasMoved(double? before, double? after) => (before is null) != (after is null) || (after - before is { } move && Math.Abs(move) > SmallMove * Math.Abs(before ?? 0));

    // A restoration is due at once, whichever reading last showed the need.
    private bool HasShifted(Plan plan, double waitDays) => plan.NextDue - Published.NextDue is { } shift
        ? plan.Task != PlanTask.Restore && Math.Abs(shift.TotalDays) > Math.Max(SmallShift * waitDays, 1.0 / TimeSpan.HoursPerDay)
        : plan.NextDue != Published.NextDue;
}
