using Rams.Analyses.Risk;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Systems;
using Rams.Reliability.Policies;

namespace Rams.Planner.Plans;

/// <summary>Gives a plan the figures and the words that only its reader needs.</summary>
internal static class PlanExplanation
{
    private const string NoPace = " The asset's usage per day is not known, so there are no figures in days or years: set its usageRate, or send readings with usage.";

    // No model's tail is known this far out, so the digits of a smaller rate would mean nothing.
    private const double LeastFailuresPerYear = 1e-15;

    /// <param name="inputs">The numbers that the draft rests on.</param>
    public static Plan AddTo(Draft draft, FailureMode mode, AssetFacts facts, List<PlanInput> inputs)
    {
        var (plan, _, policy, pace) = draft;
        var best = policy.Optimum?.Best;
        var noPace = best is not null && pace is null ? NoPace : "";
        var stakes = best is not null && facts.Stakes is not null ? Stake.Explain(facts.Stakes, mode.Name, inputs) : "";
        var failuresPerYear = best?.FailureRate * pace?.PerYear;
        return plan with
        {
            FailuresPerYear = failuresPerYear < LeastFailuresPerYear ? 0 : failuresPerYear,
            PllPerYear = mode.Consequences?.Safety is null ? null : best?.HazardRate * policy.Risk?.Pll * pace?.PerYear,
            Pfd = best?.Pfd,
            CostBreakdown = best is null || pace is null || policy.Risk is null ? null : Breakdown(best, policy.Risk, policy.Systems, pace.PerYear),
            Reason = $"{plan.Reason} {policy.Reason}{noPace}{stakes}".TrimStart(),
            Inputs = inputs,
            ModelVersion = policy.ModelVersion,
        };
    }

    private static CostBreakdown Breakdown(PolicyOutcome best, FailureRisk risk, SystemCost systems, double perYear)
    {
        var (safety, punctuality) = (best.HazardRate * risk.SafetyCost, best.HazardRate * risk.PunctualityCost);
        var inSystems = (best.FailureRate * systems.PerFailure) + (best.Pfd * systems.WhileHidden ?? 0);
        var direct = Math.Max(0, best.FailureCostRate - safety - punctuality - inSystems);
        return new CostBreakdown(best.InspectionCostRate * perYear, best.PreventiveCostRate * perYear, direct * perYear, safety * perYear, punctuality * perYear)
        {
            SystemsPerYear = systems == default ? null : inSystems * perYear,
        };
    }
}
