using Rams.Analyses.Renewals;
using Rams.Analyses.Risk;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Reliability.Renewal;

namespace Rams.Planner.Renewals;

/// <summary>Finds an asset's renewal year of least life-cycle cost.</summary>
internal static class RenewalPlanning
{
    /// <param name="today">Where years count from, unless the asset was read or enters service later.</param>
    public static RenewalPlan For(AssetFacts facts, Planning planning, DateTimeOffset today, bool withSensitivity = false)
    {
        var life = new AssetLife(facts, planning, today);
        var plan = Decide(facts, life, today, withSensitivity);
        return plan with { AsOf = plan.AsOf ?? (life.EndDays is null ? null : life.AsOf), EndOfLifeDays = life.EndDays };
    }

    private static RenewalPlan Decide(AssetFacts facts, AssetLife life, DateTimeOffset today, bool withSensitivity)
    {
        if (facts.Class.Renewal is not { } renewal)
        {
            return Unknown(facts, "its class has no renewal section. Add one, such as renewal: {cost: 2500000, serviceLife: 40 y}.");
        }

        if (facts.PaceOf(AssetFacts.UsageUnitOf(renewal.ServiceLife)) is not { } pace)
        {
            return Unknown(facts, "its service life is in usage, and its usage per day is not known. Set its usageRate, or send readings with usage.");
        }

        var inputs = new List<PlanInput>();
        var study = RenewalStudy.Of(renewal, pace.PerDay, inputs);
        pace.Explain(inputs);
        var live = ShortestLife(renewal, facts, life);
        var inService = facts.InService();
        var asOf = AssetHistory.Later(today, live?.Condition.AsOf ?? inService) ?? today;
        var ageYears = Math.Max(0, (asOf - (inService ?? facts.FirstDefined)).TotalDays / Quantity.DaysPerYear);
        inputs.Add(new PlanInput("age", ageYears, "y", inService is null ? Origin.Default : Origin.Configured));

        study = live is null
            ? study with { AgeYears = ageYears }
            : study with { AgeYears = ageYears, WornOutBy = live.WornOutBy(asOf, inputs), FailureCost = FailureCost(renewal, facts.Class, live, inputs) };
        var spent = FirstSpent(facts, life);
        study = WithUpkeep(study, facts, life, inputs) with { LatestYears = spent?.Days / Quantity.DaysPerYear ?? double.PositiveInfinity };
        var endedBy = live is not null && !(spent?.Days < live.Condition.Life.P50 / live.Pace.PerDay) ? live.Indicator : spent?.Indicator.Name ?? live?.Indicator;

        var costs = study.Alternatives();
        var best = costs.MinBy(cost => cost.Total)!;
        var basis = endedBy is null ? "No live end of life is in sight, so the asset is taken to last its service life."
            : endedBy == live?.Indicator ? $"The risk of wearing out first comes from the remaining life of '{endedBy}'."
            : $"Its life ends once restoring '{endedBy}' no longer lasts its shortestCycle, by default where a new asset would cost less a year.";
        var upkeep = study.Upkeep == Upkeep.None ? "" : " Its running cost follows its own restorations to come, and its restrictions of the last year.";
        var verdict = best.Years == 0 ? "Renew now: waiting costs more than it saves, or the service life is spent."
            : best == costs[^1] ? "Waiting pays up to the last year that the asset can be expected to reach."
            : "Before this year, waiting saves more interest than it adds in running cost and risk; after it, less.";
        var unknownAge = inService is null ? " Its age counts from when it was first defined; set 'installed' to correct that." : "";
        return new RenewalPlan
        {
            Asset = facts.Asset.Tag,
            Class = facts.Asset.Class,
            AsOf = asOf,
            BestYear = asOf.Year + best.Years,
            LifeCycleCost = best.Total,
            Cost = renewal.Cost,
            Indicator = endedBy,
            ModelVersion = endedBy is null ? null : facts.Models.GetValueOrDefault(endedBy)?.Version ?? live?.Condition.ModelVersion,
            Alternatives = [.. costs.Select(cost => RenewalStudy.Alternative(asOf.Year, cost))],
            Sensitivity = withSensitivity ? study.Sensitivity(asOf.Year, best.Years) : [],
            Reason = $"{verdict} {basis}{upkeep}{unknownAge}",
            Inputs = inputs,
        };
    }

    private static RenewalStudy WithUpkeep(RenewalStudy study, AssetFacts facts, AssetLife life, List<PlanInput> inputs)
    {
        const double YearsShown = 10;
        var (own, successor) = life.Upkeeps();
        if (own.Outlays.Count > 0)
        {
            inputs.Add(new PlanInput("upkeep.nextTenYears", own.Outlays.Where(outlay => outlay.Years < YearsShown).Sum(outlay => outlay.Amount), null, Origin.Learned));
        }

        if (RestrictionRow.YearlyCostOf(facts, life.AsOf) is > 0 and var restrictions)
        {
            own = own with { PerYear = restrictions };
            inputs.Add(new PlanInput("upkeep.restrictions", restrictions, "/y", Origin.Learned));
        }

        return study with { Upkeep = own, SuccessorUpkeep = successor };
    }

    /// <summary>The restored indicator whose cycles first get too short, with the median day. That is no failure.</summary>
    private static (Indicator Indicator, double Days)? FirstSpent(AssetFacts facts, AssetLife life) => (
        from indicator in facts.Class.Indicators
        where life.IsRestored(indicator)
        let days = life.DaysUntilEndedBy(indicator)?.P50
        where days is not null
        orderby days
        select ((Indicator, double)?)(indicator, days.Value)).FirstOrDefault();

    private static RenewalPlan Unknown(AssetFacts facts, string why) =>
        new() { Asset = facts.Asset.Tag, Class = facts.Asset.Class, Reason = $"No renewal year is computed: {why}" };

    private static double FailureCost(RenewalDefinition renewal, AssetClass definition, LiveLife live, List<PlanInput> inputs)
    {
        var ofFailureMode = definition.FailureModes.Where(mode => mode.Indicator == live.Indicator).Max(mode => (double?)FailureRisk.Of(mode, definition).Cost);
        return inputs.Take("failureCost", renewal.FailureCost, ofFailureMode ?? 0);
    }

    private static LiveLife? ShortestLife(RenewalDefinition renewal, AssetFacts facts, AssetLife whole) => facts.Class.Indicators
        .Where(indicator => !whole.IsRestored(indicator) && (renewal.Indicators?.Contains(indicator.Name) ?? true))
        .Select(indicator => LiveLife.Of(indicator, facts, whole))
        .MinBy(life => life?.EarlyEndDay);
}
