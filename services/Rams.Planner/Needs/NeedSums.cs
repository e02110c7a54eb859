using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Plans;

namespace Rams.Planner.Needs;

/// <summary>Sums up an asset and its parts, and ranks such sums.</summary>
internal static class NeedSums
{
    private const double FarthestDays = 1000 * Quantity.DaysPerYear;

    /// <summary>The need of one asset without its parts.</summary>
    /// <param name="definition">Its class as it is defined, with the limits of no band.</param>
    public static Need Of(AssetFacts facts, AssetClass definition, IReadOnlyList<Announcement> plans)
    {
        var tag = facts.Asset.Tag;
        var measured = facts.Class.Indicators.Select(indicator => (Indicator: indicator, Condition: facts.CurrentCondition(indicator))).ToList();
        var conditions = measured.Select(each => each.Condition is null ? null : ConditionOf(facts, each.Indicator, each.Condition)).ToList();
        var tasks = plans.Select(plan => plan.NextDue is { } due ? new NeededTask(tag, plan.FailureMode, plan.Published.Task, due) : null).OfType<NeededTask>().ToList();
        var advice = measured.SelectMany(each => each.Condition?.LastValue is { } value
            ? definition.FindIndicator(each.Indicator.Name)?.AdviceOn(value, each.Condition.Zone, facts.Asset.Limits?.GetValueOrDefault(each.Indicator.Name)) ?? []
            : []);
        var work = tasks.Where(task => task.Task is PlanTask.Restore or PlanTask.Replace or PlanTask.Monitor);
        return new Need(tag, facts.Asset.Class, Parts: 0, WorstOf(conditions), FirstOf(work), FirstOf(tasks))
        {
            LifeEnds = conditions.Min(condition => condition?.LifeEnds),
            WithinLimits = Strictest(advice),
        };
    }

    public static Need With(this Need parent, Need part) => parent with
    {
        Parts = parent.Parts + part.Parts + 1,
        Worst = WorstOf([parent.Worst, part.Worst]),
        Work = FirstOf([parent.Work, part.Work]),
        Next = FirstOf([parent.Next, part.Next]),
        LifeEnds = new[] { parent.LifeEnds, part.LifeEnds }.Min(),
        WithinLimits = Strictest([.. parent.WithinLimits ?? [], .. part.WithinLimits ?? []]),
    };

    /// <summary>The greatest need first: a failure limit, then a maintenance limit, then the earlier of the planned work and the end of life.</summary>
    public static IOrderedEnumerable<Need> Ranked(this IEnumerable<Need> needs) => needs
        .OrderByDescending(need => Urgency(need.Worst))
        .ThenBy(need => new[] { need.LifeEnds, Urgency(need.Worst) == Zone.Normal ? need.Work?.Due : null }.Min() ?? DateTimeOffset.MaxValue)
        .ThenBy(need => need.Next?.Due ?? DateTimeOffset.MaxValue)
        .ThenBy(need => need.Asset, StringComparer.Ordinal);

    // An alert limit asks for no work, so a part beyond it may still outlast a fast one that is not.
    private static Zone Urgency(WorstCondition? condition) => condition is { Zone: >= Zone.Maintenance } ? condition.Zone : Zone.Normal;

    private static WorstCondition ConditionOf(AssetFacts facts, Indicator indicator, LiveCondition condition)
    {
        var days = condition.Life.P50 / facts.PaceOf(AssetFacts.UsageUnitOf(indicator))?.PerDay;
        DateTimeOffset? ends = days < FarthestDays ? condition.AsOf.AddDays(days.Value) : null;

        // A latched breach stands whatever the last reading.
        var zone = indicator.Latch is true && condition.Breach is { } spell && spell.Zone > condition.Zone ? spell.Zone : condition.Zone;
        return new WorstCondition(facts.Asset.Tag, indicator.Name, zone, zone > condition.Zone ? condition.Breach?.Value : condition.LastValue, indicator.Unit, condition.AsOf, ends);
    }

    private static WorstCondition? WorstOf(IEnumerable<WorstCondition?> conditions) => conditions.OfType<WorstCondition>()
        .OrderByDescending(condition => condition.Zone)
        .ThenBy(condition => condition.LifeEnds ?? DateTimeOffset.MaxValue)
        .ThenBy(condition => condition.Asset, StringComparer.Ordinal)
        .FirstOrDefault();

    private static NeededTask? FirstOf(IEnumerable<NeededTask?> tasks) =>
        tasks.OfType<NeededTask>().OrderBy(task => task.Due).ThenBy(task => task.Asset, StringComparer.Ordinal).FirstOrDefault();

    private static List<BandAdvice>? Strictest(IEnumerable<BandAdvice> advice) =>
        advice.GroupBy(each => (each.Attribute, each.Limit), (_, alike) => alike.OrderBy(each => each.UpTo).First()).OrderBy(each => each.Limit).ToList() is { Count: > 0 } found ? found : null;
}
