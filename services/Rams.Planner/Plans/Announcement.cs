using System.Text.Json.Serialization;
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

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OpenFailure? Failure { get; init; }

    public static PlanSummary SummaryOf(Plan plan) =>
        new(plan.Task, plan.IntervalDays, plan.MaintenanceLimit, plan.NextDue, plan.CostPerYear, plan.BindingConstraint, plan.RiskAboveTolerance);

    /// <summary>False for a small move. Moves count from what was last published, so many small ones add up.</summary>
    public bool IsOutdatedBy(Draft draft)
    {
        var plan = draft.Plan;
        return (plan.Class, plan.Task, plan.BindingConstraint, plan.RiskAboveTolerance) != (Class, Published.Task, Published.BindingConstraint, Published.RiskAboveTolerance)
            || plan.Failure != Failure
            || HasMoved(Published.IntervalDays, plan.IntervalDays)
            || HasMoved(Published.MaintenanceLimit, plan.MaintenanceLimit)
            || HasMoved(Published.CostPerYear, plan.CostPerYear)
            || HasShifted(draft);
    }

    private static bool HasMoved(double? before, double? after) => (before is null) != (after is null) || (after - before is { } move && Math.Abs(move) > SmallMove * Math.Abs(before ?? 0));

    private bool HasShifted(Draft draft)
    {
        if ((draft.Plan.NextDue, Published.NextDue) is not ({ } due, { } published))
        {
            return draft.Plan.NextDue != Published.NextDue;
        }

        // Work that is due at once stays so, whichever reading last showed the need.
        if (draft.WaitDays == 0)
        {
            return due < published;
        }

        var isAnotherDay = due.UtcDateTime.Date != published.UtcDateTime.Date;
        return (draft.IsWatched && isAnotherDay) || Math.Abs((due - published).TotalDays) > Math.Max(SmallShift * draft.WaitDays, 1.0 / TimeSpan.HoursPerDay);
    }
}
