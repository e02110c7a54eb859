using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>Makes an asset's plans. They depend on its facts alone, and never on the present time.</summary>
internal sealed class Planning
{
    private readonly InspectionPolicies _policies = new();

    /// <summary>The failure modes that get a plan. A class that names none is planned by its indicators instead.</summary>
    public static IEnumerable<FailureMode> ModesOf(AssetClass definition) =>
        definition.FailureModes.Count > 0 ? definition.FailureModes : definition.Indicators.Select(WearOf);

    public List<Plan> For(AssetFacts facts) => [.. ModesOf(facts.Class).Select(mode => For(mode, facts))];

    private static FailureMode WearOf(Indicator indicator) =>
        new() { Name = indicator.Name, Progression = Progression.Gradual, Indicator = indicator.Name };

    private Plan For(FailureMode mode, AssetFacts facts)
    {
        var indicator = mode.Indicator is null ? null : facts.Class.FindIndicator(mode.Indicator);
        var (policy, usageUnit, modelVersion) = _policies.For(mode, indicator, facts);
        var (best, pace) = (policy.Best, facts.PaceOf(usageUnit));
        var inputs = new List<PlanInput>(policy.Inputs);
        pace?.Explain(inputs);
        if (mode.InitiationRate is { IsTime: false } rate)
        {
            facts.PaceOf(rate.Unit)?.Explain(inputs);
        }

        var interval = best?.Interval > 0 ? best.Interval : null;
        var intervalDays = interval / pace?.PerDay;
        var next = NextTask.For(mode, indicator, facts, intervalDays, inspectingPays: best is null ? null : best.Interval is not null, inputs);
        var noPace = best is not null && pace is null
            ? " The asset's usage per day is not known, so there are no figures in days or years: set its usageRate, or send readings with usage."
            : "";
        return new Plan
        {
            Asset = facts.Asset.Tag,
            Class = facts.Asset.Class,
            FailureMode = mode.Name,
            Indicator = mode.Indicator,
            Task = next.Task,
            IntervalDays = intervalDays,
            IntervalUsage = usageUnit is null ? null : interval,
            UsageUnit = usageUnit,
            NextDue = next.Due,
            CostPerYear = best?.CostRate * pace?.PerYear,
            FailuresPerYear = best?.FailureRate * pace?.PerYear,
            CostBreakdown = best is null || pace is null
                ? null
                : new CostBreakdown(best.InspectionCostRate * pace.PerYear, best.PreventiveCostRate * pace.PerYear, best.FailureCostRate * pace.PerYear),
            Reason = next.Reason is null ? policy.Reason + noPace : $"{next.Reason} {policy.Reason}{noPace}",
            Inputs = inputs,
            ModelVersion = modelVersion,
        };
    }
}
