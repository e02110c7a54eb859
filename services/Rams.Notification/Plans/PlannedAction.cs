using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Notification.Alerts;

namespace Rams.Notification.Plans;

/// <summary>Words a plan's task as an alert's action.</summary>
internal static class PlannedAction
{
    /// <summary>The plan for an indicator that is due first.</summary>
    public static PlanRow? FirstFor(this IEnumerable<PlanRow> plans, string indicator) => plans
        .Where(plan => plan is { Topic: PlanTopic.Plan, Task: not null } && plan.Indicator == indicator)
        .MinBy(plan => (plan.NextDue ?? DateTimeOffset.MaxValue, plan.Task != PlanTask.Restore));

    /// <summary>A breach is told before its plan has followed it, so urgent work is found by the planner's own rule.</summary>
    public static string For(Condition condition, Indicator? indicator, PlanRow? plan)
    {
        // A definition that has not arrived yet leaves the measured zone to go by.
        var limits = indicator ?? new Indicator { Name = condition.Indicator };
        var urgency = UrgentWork.Of(limits, condition.ConfirmedZone(), condition.Level, condition.Unconfirmed, condition.OpenBreach());
        return urgency is { } urgent && plan?.Failure is null
            ? Of(urgent.Task(), condition.Asset, condition.Indicator, by: urgent.Task() == plan?.Task ? DateOf(plan, condition.AsOf) : null)
            : For(plan, condition.Asset, condition.Indicator, condition.AsOf);
    }

    /// <param name="asOf">The time of the last reading. A task that was due by then is due at once.</param>
    public static string For(PlanRow? plan, string asset, string indicator, DateTimeOffset asOf) => plan?.Task is { } task
        ? Of(task, asset, indicator, plan.Failure is null ? DateOf(plan, asOf) : null)
        : $"Follow the plan for {indicator} on {asset}.";

    /// <param name="subject">The indicator that the task is about, or else the failure mode.</param>
    /// <param name="by">Null for now.</param>
    public static string Of(PlanTask task, string asset, string subject, DateTimeOffset? by)
    {
        var when = by is { } date ? $"by {Phrases.Date(date)}" : "now";
        return task switch
        {
            PlanTask.Restore => $"Restore {asset} {when}, and record the work as restoring {subject}.",
            PlanTask.Confirm => $"Measure again {when}, to confirm {subject} on {asset}.",
            PlanTask.Inspect => $"Inspect {asset} {when}, and record the result for {subject}.",
            PlanTask.Replace => $"Replace or overhaul {asset} {when}, and record the work as restoring {subject}.",
            PlanTask.FunctionTest => $"Test {asset} {when}, and record the test.",
            PlanTask.Monitor => $"Monitor {asset} by its sensor{(by is null ? "" : $": it will need work {when}")}.",
            PlanTask.RunToFailure => $"Nothing is planned: {asset} is run to failure.",
            _ => $"The plan for {subject} on {asset} has no task yet, and says what it lacks.",
        };
    }

    private static DateTimeOffset? DateOf(PlanRow plan, DateTimeOffset asOf) => plan.NextDue > asOf ? plan.NextDue : null;
}
