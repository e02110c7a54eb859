using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Reliability.Policies;
using static System.FormattableString;

namespace Rams.Planner.Plans;

/// <summary>The next task of an asset whose indicator has readings. Every wait counts from the last of them.</summary>
internal sealed class ConditionTask(TaskChoice choice, Indicator indicator, LiveCondition condition)
{
    private const double DaysToConfirm = 7;

    // Without costs to weigh, a restoration this near is planned as such, and an asset in breach of unknown pace is measured within it.
    private const double NoticeDays = 30;
    private const double LongestDaysInBreach = Quantity.DaysPerYear;

    private readonly ModePolicy policy = choice.Policy;
    private readonly Pace? pace = choice.Facts.PaceOf(AssetFacts.UsageUnitOf(indicator));

    /// <summary>True where a sensor takes the place of inspections. A mandated interval and a hidden function keep theirs.</summary>
    public static bool IsMonitored(FailureMode mode, LiveCondition? condition, AssetHistory history) =>
        mode is { Progression: Progression.Gradual or Progression.Pf, Hidden: not true, Constraints: null or { LongestInterval: null } }
        && condition is not null
        && history.IsMonitored(condition);

    public NextTask Choose()
    {
        var urgency = condition.UrgencyUnder(indicator);
        if (urgency?.Task() == PlanTask.Restore)
        {
            return new NextTask(PlanTask.Restore, condition.Breach?.RestoreSince ?? condition.AsOf, $"Restore now: {WhyRestore(urgency.Value)}");
        }

        var routine = Routine();
        if (urgency == Urgency.WorseReading)
        {
            var reason = "Measure again: the last reading is far worse than the earlier ones allow, and is not yet borne out.";
            return Confirmation(condition.Zone > Zone.Normal ? 0 : DaysToConfirm, routine, reason);
        }

        if (urgency == Urgency.BetterReading || (routine.Task == PlanTask.Restore && condition.HasImproved()))
        {
            var reason = "Measure again: earlier readings called for restoration, and the last is much better. If work was done, record it.";
            return Confirmation(condition.Breach?.Zone == Zone.Failure ? 0 : DaysToConfirm, routine with { Due = null }, reason);
        }

        // An inspection that is recorded since has answered it.
        var inspection = condition.AnomalySince is { } since && !(choice.Facts.History.LastInspected(choice.Mode) >= since)
            ? NextTask.After(PlanTask.Inspect, since, DaysToConfirm, "Inspect it within a week: its readings depart from what is usual for it.")
            : null;
        return inspection is not null && inspection.IsDueBefore(routine) ? inspection : routine;
    }

    private static string ReasonFor(LiveReason reason) => reason switch
    {
        LiveReason.TolerableRisk => "Due at the latest date that keeps this asset's risk of failure within the constraints.",
        LiveReason.LongestInterval => "Due after the longest interval allowed.",
        LiveReason.ClassInterval => "Due this soon because fast progression or a hidden failure would give no sign.",
        LiveReason.TypicalLife => "The asset shows next to no wear, so it is due after one typical life.",
        _ => "Due at the latest date that keeps this asset's risk of failure as low as its costs justify.",
    };

    private string WhyRestore(Urgency urgency) => urgency switch
    {
        Urgency.MeasuredFailure when condition.Unconfirmed == UnconfirmedReading.Worse =>
            "the last reading is at or past the failure limit. It is far from the earlier ones, so check it on site, and void it if it was false.",
        Urgency.MeasuredFailure => "the last reading is at or past the failure limit.",
        Urgency.MeasuredMaintenance => "the last reading is at or past the maintenance limit.",
        Urgency.EstimatedFailure => "the estimated level is at or past the failure limit.",
        Urgency.EstimatedMaintenance => "the estimated level is at or past the maintenance limit.",
        _ when indicator.Latch is true => Invariant($"the reading of {condition.Breach?.ReachedAt:yyyy-MM-dd} passed a latched limit. If no work is needed, close its alert."),
        _ => Invariant($"the reading of {condition.Breach?.ReachedAt:yyyy-MM-dd} called for it, and none since is back inside the limits. If it was false, void it."),
    };

    private NextTask Confirmation(double withinDays, NextTask routine, string reason)
    {
        var days = Math.Min(withinDays, InDays(condition.Life.P05) ?? withinDays);
        var confirmation = NextTask.After(PlanTask.Confirm, condition.AsOf, days, reason);
        return routine.IsDueBefore(confirmation) ? routine with { Task = PlanTask.Confirm, Reason = reason } : confirmation;
    }

    private NextTask Routine()
    {
        if (policy.Task == PlanTask.Monitor || (policy.Optimum is null && IsMonitored(choice.Mode, condition, choice.Facts.History)))
        {
            return Monitoring();
        }

        var followsReadings = choice.Mode.Progression is Progression.Gradual or Progression.Pf && policy.Task != PlanTask.RunToFailure;
        var decision = followsReadings ? policy.Rule?.Invoke(condition) : null;
        var next = followsReadings ? ByRisk(decision) : choice.ByCalendar();
        foreach (var bound in new[] { AtMaintenanceLimit(decision), WhileInBreach() })
        {
            next = bound is not null && bound.IsDueBefore(next) ? bound : next;
        }

        return followsReadings && next.Task == PlanTask.Inspect ? next.Remarking(choice.UnmeasuredInspection(since: condition.AsOf)) : next;
    }

    private NextTask ByRisk(LiveDecision? decision)
    {
        if (decision is { } made)
        {
            choice.Inputs?.Add(new PlanInput("tolerableRisk", made.TolerableRisk, null, Origin.Learned));
        }

        var isAtLimit = decision?.Reason == LiveReason.LimitPassed || policy.IsAtLimit(condition.LastValue);
        if (isAtLimit || decision?.Action == LiveAction.RestoreNow)
        {
            return new NextTask(PlanTask.Restore, condition.AsOf, isAtLimit
                ? "Restore now: the level is at or past the plan's maintenance limit."
                : "Restore now, ahead of the maintenance limit: it may fail too soon for any inspection to keep the risk tolerable.");
        }

        var (wait, reason) = decision is { Wait: { } live, Reason: var why }
            ? (live, ReasonFor(why))
            : (condition.Life.P05, "Due when the risk of having reached the failure limit comes to 5%.");
        if (InDays(wait) is not { } days)
        {
            var lacking = wait is not null ? "Without a usage per day the asset's remaining life gives no date."
                : choice.Facts.ModelOf(indicator)?.Behaviour == Behaviour.Fluctuates || !indicator.HasFailureLimit() ? "It has no remaining life."
                : condition.Drift is null ? "There is too little data for the asset's remaining life."
                : "No failure is in sight: the asset wears slowly, or its drift is zero or leads away from the limit.";
            var due = choice.IntervalDays is null ? "" : " Due one interval after its condition was last known.";
            return NextTask.After(PlanTask.Inspect, condition.AsOf, choice.IntervalDays, lacking + due);
        }

        if (condition.Life.P05 is { } earlyLife)
        {
            choice.Inputs?.Add(new PlanInput("remainingLife.p05", earlyLife, condition.ClockUnit, Origin.Learned));
        }

        var longest = decision is null ? choice.IntervalDays : choice.LongestDays;
        return longest < days
            ? NextTask.After(PlanTask.Inspect, condition.AsOf, longest, "Due one interval after the last reading.")
            : NextTask.AfterReading(PlanTask.Inspect, condition.AsOf, days, reason);
    }

    // The configured limit is the owner's rule, whatever the costs allow.
    private NextTask? AtMaintenanceLimit(LiveDecision? decision)
    {
        if (DaysUntil(indicator.Upper?.Maintenance, indicator.Lower?.Maintenance) is not { } days)
        {
            return null;
        }

        var worthwhileDays = decision is { Action: LiveAction.Inspect } made ? InDays(made.WorthwhileWait) : NoticeDays;
        return days < worthwhileDays
            ? NextTask.AfterReading(PlanTask.Restore, condition.AsOf, days, "Restore by the date on which it is forecast to reach the maintenance limit, which is too near to pay for another inspection.")
            : NextTask.AfterReading(PlanTask.Inspect, condition.AsOf, days, "Due when it is forecast to reach the maintenance limit.");
    }

    // Where the policy gives no inspection, a breach still has a task.
    private NextTask? WhileInBreach()
    {
        if (!condition.IsInBreach() || (choice.IntervalDays is not null && policy.Task == PlanTask.Inspect))
        {
            return null;
        }

        return condition.Drift is null || pace is null || !indicator.HasFailureLimit()
            ? NextTask.After(PlanTask.Inspect, condition.AsOf, NoticeDays, "It is past a limit, and no remaining life is known, so measure it again within a month.")
            : NextTask.AfterReading(
                PlanTask.Inspect,
                condition.AsOf,
                Math.Min(InDays(condition.Life.P05) ?? LongestDaysInBreach, LongestDaysInBreach),
                "It is past a limit, so it is due when the risk of having reached the failure limit comes to 5%, and within a year.");
    }

    private NextTask Monitoring()
    {
        var upper = indicator.Upper?.Maintenance ?? policy.UpperLimit;
        var lower = indicator.Lower?.Maintenance ?? policy.LowerLimit;
        var days = policy.IsAtLimit(condition.LastValue) ? 0 : (upper ?? lower) is null ? InDays(condition.Life.P05) : DaysUntil(upper, lower);
        var when = (upper ?? lower) is null ? "the risk of having reached the failure limit comes to 5%" : "it is forecast to reach the maintenance limit";
        return days switch
        {
            null => new NextTask(PlanTask.Monitor, null, "A sensor watches it, so no inspection is planned, and no restoration is in sight."),
            < NoticeDays => NextTask.AfterReading(PlanTask.Restore, condition.AsOf, days.Value, $"A sensor watches it. Restore by the date on which {when}."),
            _ => NextTask.AfterReading(PlanTask.Monitor, condition.AsOf, days.Value, $"A sensor watches it, so no inspection is planned. It will need restoring when {when}."),
        };
    }

    private double? DaysUntil(double? upper, double? lower) => InDays(condition.Until(choice.Facts.ModelOf(indicator), upper, lower, probability: 0.5));

    private double? InDays(double? clock)
    {
        if (clock is not null)
        {
            pace?.Explain(choice.Inputs);
        }

        return clock / pace?.PerDay;
    }
}
