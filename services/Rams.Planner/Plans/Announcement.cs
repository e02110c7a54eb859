using Rams.Contracts.Plans;

namespace Rams.Planner.Plans;

/// <summary>The part of a plan that others act on. A plan is published again only when this changes.</summary>
internal sealed record Announcement(string Class, string FailureMode, PlanTask Task, double? IntervalDays, DateTimeOffset? NextDue)
{
    public static Announcement Of(Plan plan) => new(plan.Class, plan.FailureMode, plan.Task, plan.IntervalDays, plan.NextDue);
}
