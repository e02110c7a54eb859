using Rams.Analyses.Renewals;
using Rams.Contracts.Definitions;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Renewal;
using Rams.Reliability.Signals;

namespace Rams.Planner.Renewals;

/// <summary>An indicator of one asset whose wear can be simulated.</summary>
/// <param name="Limit">The level at which work is called for.</param>
internal sealed record Wearing(Indicator Definition, LifeIndicator Wear, double? Limit)
{
    // Unless configured, a cycle is too short where a new asset would cost less. Without costs, it is so below the first share of an average asset's first cycle.
    private const double ShortestCycleShare = 0.25;
    private const double GreatestShortestCycleShare = 0.5;
    private const int MaxCycles = 500;

    /// <summary>What one restoration costs, with the inspections and the risk of failure of the cycle that it begins. Null where its class does not say.</summary>
    public double? CycleCost { get; init; }

    /// <summary>The restorations of an average new asset.</summary>
    public Upkeep SuccessorUpkeep { get; init; } = Upkeep.None;

    /// <param name="drafts">The asset's plans.</param>
    /// <param name="asOf">Where the simulation starts.</param>
    public static List<Wearing> Of(AssetFacts facts, IReadOnlyList<Draft> drafts, DateTimeOffset asOf) =>
        [.. facts.Class.Indicators.Select(indicator => Of(indicator, facts, drafts, asOf)).OfType<Wearing>()];

    /// <summary>The failure mode whose preventive task restores an indicator.</summary>
    public static FailureMode ModeOf(Indicator indicator, AssetClass definition) =>
        Planning.ModesOf(definition).Where(mode => mode.Indicator == indicator.Name).MinBy(mode => (mode.Costs?.Preventive is null, mode.Progression != Progression.Gradual))!;

    /// <summary>Its wear with restorations at its limit. Where the fleet shows none, they are taken to lead to the level of a new asset.</summary>
    public LifeIndicator? AsRestored() => Wear switch
    {
        { RestoreAt: not null } => Wear,
        { NewLevel: { } level } when Limit is not null => Wear with
        {
            RestoreAt = Limit,
            EndsAt = null,
            Restoration = Wear.Model.Effects.FirstOrDefault(effect => effect is { Role: WorkRole.Replacement, Level: not null })
                ?? WorkEffect.Default(Definition.Name, WorkRole.Restoration) with { Level = level },
        },
        _ => null,
    };

    /// <summary>Its wear where its limit calls for a renewal.</summary>
    public LifeIndicator? AsLifeEnding() => Limit is null ? null : Wear with { RestoreAt = null, EndsAt = Limit };

    // Null where it does not wear, or its estimate was not made under the model in force.
    private static Wearing? Of(Indicator indicator, AssetFacts facts, IReadOnlyList<Draft> drafts, DateTimeOffset asOf)
    {
        if (facts.ConditionOf(indicator) is not { } condition
            || facts.ModelOf(indicator) is not { } fleet
            || fleet.Version != condition.ModelVersion
            || fleet.Parsed() is not SignalModel { Fluctuation: null } model
            || facts.PaceOf(AssetFacts.UsageUnitOf(indicator)) is not { } pace)
        {
            return null;
        }

        var (sign, mode) = (model.WearSign(), ModeOf(indicator, facts.Class));
        var (limits, draft) = (sign > 0 ? indicator.Upper : indicator.Lower, drafts.FirstOrDefault(each => each.Plan.FailureMode == mode.Name));
        var limit = limits?.Maintenance ?? (sign > 0 ? draft?.Policy.UpperLimit : draft?.Policy.LowerLimit) ?? limits?.Last();
        var assumed = limits?.FailureLimit is null ? null : MeasuredCourse.AssumedStart(limits, sign, fleet.BestLevel);
        var newLevel = new[] { fleet.StartLevel, model.UsualRestoration()?.Level, assumed, fleet.BestLevel }.FirstOrDefault(level => sign * (limit - level) > 0);

        // After work, a condition has no level until the next reading, and its state is what to expect of that work.
        var restoredAt = facts.CurrentCondition(indicator) is null || condition.Level is null ? facts.History.LastRestored(mode.Name, indicator.Name) : null;
        var estimate = restoredAt is null || condition.Level is null ? SignalEstimate.From(condition.State) : null;
        var state = estimate is not null ? new AssetWear(estimate, condition.Restorations, condition.RestoredTo)
            : restoredAt is not null && newLevel is { } fresh ? AssetWear.New(model, fresh)
            : null;
        if (state is null)
        {
            return null;
        }

        var wear = new LifeIndicator(model, state, pace.PerDay) { DaysUnseen = Math.Max(0, (asOf - (restoredAt ?? condition.AsOf)).TotalDays), NewLevel = newLevel };

        // An indicator that the class names as ending the life is not restored, whatever has been done to it so far.
        var named = facts.Class.Renewal?.Indicators?.Contains(indicator.Name);
        return named is not true && wear.Restoration is not null && limit is not null
            ? new Wearing(indicator, wear with { RestoreAt = limit }, limit) { CycleCost = CycleCostOf(mode, draft, facts) }.WithShortestCycle(facts, WorkCostOf(mode, facts) ?? 0)
            : new Wearing(indicator, wear with { EndsAt = named is false ? null : limits?.FailureLimit }, limit);
    }

    private static double? CycleCostOf(FailureMode mode, Draft? draft, AssetFacts facts) =>
        draft?.Policy.Optimum?.Best is { Interval: not null } best && best.PreventiveRate + best.FailureRate is > 0 and var cycles && !mode.IsPlannedAsPf()
            ? best.CostRate / cycles
            : WorkCostOf(mode, facts);

    private static double? WorkCostOf(FailureMode mode, AssetFacts facts) => mode.Costs?.Preventive * LocalFactors.Of(facts.Asset, mode.Name).PreventiveCost;

    private Wearing WithShortestCycle(AssetFacts facts, double workCost)
    {
        var (limit, renewal) = (Limit.GetValueOrDefault(), facts.Class.Renewal);
        var usualDays = Wear.UsualDays(Wear.Restoration?.Level ?? limit, limit) is < double.PositiveInfinity and var days ? days : 0;
        var (shortestDays, upkeep) = (ShortestCycleShare * usualDays, Upkeep.None);
        if (renewal is not null && CycleCost > 0 && Wear.OnNewAsset() is { NewLevel: { } start } successor && facts.ServiceLifeYears() is { } years)
        {
            // A new asset's first cycle needs no restoration, but it is inspected and may fail like any other.
            var firstCycle = (0.0, Math.Max(0, CycleCost.Value - workCost));
            var restorations = RestorationYears(successor.DaysFromRestorations(limit).Prepend(Wear.UsualDays(start, limit)), years);
            upkeep = new Upkeep([firstCycle, .. restorations.Select(year => (year, CycleCost.Value))]);
            var yearly = upkeep.EquivalentYearlyCost(renewal.Cost, years, new Discounting(renewal.DiscountRate?.Value ?? RenewalStudy.DefaultDiscountRate));
            shortestDays = Math.Min(GreatestShortestCycleShare * usualDays, CycleCost.Value / yearly * Quantity.DaysPerYear);
        }

        var shortest = Definition.ShortestCycle is { } given ? (given.IsTime ? given.InDays() * Wear.PerDay : given.Value) : shortestDays * Wear.PerDay;
        return this with { Wear = Wear with { ShortestCycle = shortest }, SuccessorUpkeep = upkeep };
    }

    private static IEnumerable<double> RestorationYears(IEnumerable<double> cycleDays, double untilYears)
    {
        var year = 0.0;
        return cycleDays.Take(MaxCycles).Select(days => year += days / Quantity.DaysPerYear).TakeWhile(reached => reached < untilYears);
    }
}
