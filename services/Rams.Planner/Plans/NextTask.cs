using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>What one asset needs next for one failure mode, and when.</summary>
/// <param name="Reason">Null where the policy's own reason says it all.</param>
internal sealed record NextTask(PlanTask Task, DateTimeOffset? Due, string? Reason)
{
    private const double LongestWaitDays = 100 * Quantity.DaysPerYear;

    /// <param name="inspectingPays">Null where that could not be worked out.</param>
    /// <param name="inputs">Gains the numbers that the date rests on.</param>
    public static NextTask For(FailureMode mode, Indicator? indicator, AssetFacts facts, double? intervalDays, bool? inspectingPays, List<PlanInput> inputs)
    {
        var restored = AssetHistory.Later(facts.History.LastRestored(mode.Name), facts.History.LastRestored(indicator?.Name));

        // A condition from before the latest restoration describes an asset that is no more.
        var condition = indicator is not null && facts.ConditionOf(indicator) is { } latest && !(latest.AsOf < restored) ? latest : null;
        if (indicator is not null && condition is not null && Restoration(indicator, condition) is { } restoration)
        {
            return restoration;
        }

        if (inspectingPays is false)
        {
            return new NextTask(PlanTask.RunToFailure, null, null);
        }

        var next = indicator is not null && condition is not null
            ? FromCondition(indicator, condition, facts, intervalDays, inputs)
            : FromCalendar(restored, facts, intervalDays);
        return next.Due is null && inspectingPays is null ? next with { Task = PlanTask.Undetermined } : next;
    }

    // The measured value counts as well as the estimate, so that smoothing never hides a breach.
    private static NextTask? Restoration(Indicator indicator, LiveCondition condition)
    {
        var estimatedZone = condition.Level is { } level ? indicator.ZoneOf(level) : Zone.Normal;
        var reason = (condition.Zone, estimatedZone) switch
        {
            (Zone.Failure, _) => "Restore now: the last reading is at or past the failure limit.",
            (_, Zone.Failure) => "Restore now: the estimated level is at or past the failure limit.",
            (Zone.Maintenance, _) => "Restore now: the last reading is at or past the maintenance limit.",
            (_, Zone.Maintenance) => "Restore now: the estimated level is at or past the maintenance limit.",
            _ => null,
        };
        return reason is null ? null : new NextTask(PlanTask.Restore, condition.AsOf, reason);
    }

    private static NextTask FromCalendar(DateTimeOffset? restored, AssetFacts facts, double? intervalDays)
    {
        var installed = facts.Asset.Installed;
        var (start, reason) = restored is not null && !(restored < installed) ? (restored, "Due one interval after the last maintenance.")
            : installed is not null ? (installed, "Due one interval after installation, as no inspection has been recorded since.")
            : (facts.FirstDefined, "Due one interval after the asset was first defined, as no inspection has been recorded.");
        return Inspect(start, intervalDays, intervalDays is null ? null : reason);
    }

    private static NextTask FromCondition(Indicator indicator, LiveCondition condition, AssetFacts facts, double? intervalDays, List<PlanInput> inputs)
    {
        var pace = facts.PaceOf(AssetFacts.UsageUnitOf(indicator));
        var isWearing = (condition.Drift > 0 && indicator.Upper is not null) || (condition.Drift < 0 && indicator.Lower is not null);
        if (condition.Life.P05 is not { } earlyLife || pace is null)
        {
            var why = condition.Life.P05 is not null ? "Without a usage per day the asset's remaining life gives no date."
                : condition.Drift is null ? "There is too little data for the asset's remaining life."
                : isWearing ? "The asset wears too slowly for a failure to be in sight."
                : "The asset's drift is zero or leads away from the failure limit, so no failure is in sight.";
            return Inspect(condition.AsOf, intervalDays, intervalDays is null ? why : $"{why} Due one interval after its condition was last known.");
        }

        pace.Explain(inputs);
        inputs.Add(new PlanInput("remainingLife.p05", earlyLife, condition.ClockUnit, Origin.Learned));

        // The frequencies add, so the wait is shorter than both the interval and the early life, and shrinks with every step of wear.
        var earlyLifeDays = earlyLife / pace.PerDay;
        var waitDays = 1 / ((1 / earlyLifeDays) + (1 / intervalDays ?? 0));
        var reason = intervalDays is null
            ? "Due when the risk of having reached the failure limit comes to 5%."
            : "Due sooner than one interval after the last reading: the shorter the remaining life, the sooner.";
        return Inspect(condition.AsOf, waitDays, isWearing ? reason : $"{reason} The asset's drift is zero or leads away from the limit, so only its uncertainty sets that life.");
    }

    private static NextTask Inspect(DateTimeOffset? start, double? waitDays, string? reason)
    {
        if (start is not { } from || waitDays is not { } days)
        {
            return new NextTask(PlanTask.Inspect, null, reason);
        }

        return days > LongestWaitDays || days > (DateTimeOffset.MaxValue - from).TotalDays
            ? new NextTask(PlanTask.Inspect, null, "No inspection falls due within 100 years.")
            : new NextTask(PlanTask.Inspect, from.AddSeconds(Math.Floor(days * TimeSpan.SecondsPerDay)), reason);
    }
}
