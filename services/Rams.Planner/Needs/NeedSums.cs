using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Plans;

namespace Rams.Planner.Needs;

/// <summary>Sums up an asset and its parts.</summary>
internal static class NeedSums
{
    private const double FarthestDays = 1000 * Quantity.DaysPerYear;

    /// <summary>The need of one asset, without its parts or advice.</summary>
    public static Need Of(AssetFacts facts, IReadOnlyList<Announcement> plans)
    {
        var tag = facts.Asset.Tag;
        var conditions = facts.Class.Indicators.Select(indicator => ConditionOf(facts, indicator)).ToList();
        var tasks = plans.Select(plan => plan.NextDue is { } due ? new NeededTask(tag, plan.FailureMode, plan.Published.Task, due) : null).ToList();
        var work = tasks.Where(task => task?.Task is PlanTask.Restore or PlanTask.Replace or PlanTask.Monitor);
        return new Need(tag, facts.Asset.Class, Parts: 0, WorstOf(conditions), FirstOf(work), FirstOf(tasks))
        {
            LifeEnds = conditions.Min(condition => condition?.LifeEnds),
        };
    }

    /// <summary>The bands in which all the asset's indicators would be within their limits.</summary>
    /// <param name="definition">Its class as it is defined, with the limits of no band.</param>
    public static List<BandAdvice>? AdviceOn(AssetFacts facts, AssetClass definition) => Strictest(facts.Class.Indicators.SelectMany(indicator =>
        facts.CurrentCondition(indicator) is { LastValue: { } value } condition
            ? definition.FindIndicator(indicator.Name)?.AdviceOn(value, condition.Zone, facts.Asset.Limits?.GetValueOrDefault(indicator.Name)) ?? []
            : []));

    public static Need With(this Need parent, Need part) => parent with
    {
        Parts = parent.Parts + part.Parts + 1,
        Worst = WorstOf([parent.Worst, part.Worst]),
        Work = FirstOf([parent.Work, part.Work]),
        Next = FirstOf([parent.Next, part.Next]),
        LifeEnds = new[] { parent.LifeEnds, part.LifeEnds }.Min(),
        WithinLimits = Strictest([.. parent.WithinLimits ?? [], .. part.WithinLimits ?? []]),
    };

    private static WorstCondition? ConditionOf(AssetFacts facts, Indicator indicator)
    {
        if (facts.CurrentCondition(indicator) is not { } condition)
        {
            return null;
        }

        var days = condition.Life.P50 / facts.PaceOf(AssetFacts.UsageUnitOf(indicator))?.PerDay;
        var farthest = Math.Min(FarthestDays, (DueRow.Never - condition.AsOf).TotalDays);
        DateTimeOffset? ends = days < farthest ? condition.AsOf.AddDays(days.Value) : null;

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
