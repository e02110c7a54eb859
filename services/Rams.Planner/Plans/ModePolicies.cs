using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Systems;

namespace Rams.Planner.Plans;

/// <summary>Finds the policy for an asset's failure mode.</summary>
internal sealed class ModePolicies
{
    private static readonly ModePolicy UnknownUsage =
        ModePolicy.Unknown("the failure mode mixes clocks, and the asset's usage per day is not known. Set its usageRate, or send readings with usage.");

    private readonly PolicyCache cache = new();

    /// <param name="inputs">Gains the numbers that the policy rests on, where they are wanted.</param>
    /// <returns>Null where it may not optimise, and the policy is not known yet.</returns>
    public ModePolicy? For(FailureMode mode, Indicator? indicator, AssetFacts facts, bool isMonitored, List<PlanInput>? inputs, bool mayOptimise)
    {
        if (ModeClock.For(mode, indicator, facts) is not { } clock)
        {
            return UnknownUsage;
        }

        var learns = mode.Progression is Progression.Gradual or Progression.Pf && mode is not { PfInterval: not null, InitiationRate: not null };
        var template = new PolicyQuestion(facts.Class, mode, indicator, learns && indicator is not null ? facts.ModelOf(indicator) : null, clock, LocalFactors.None, RateUpdate: 1);
        var systems = facts.Stakes is null ? default : SystemCost.Of(facts.Stakes, mode.Name, facts.PaceOf(clock.UsageUnit));
        var question = template with
        {
            Factors = LocalFactors.Of(facts.Asset, mode.Name),
            RateUpdate = RateUpdate(template, facts, inputs),
            Systems = systems,
            IsMonitored = isMonitored,
        };
        var policy = cache.Answer(question, mayOptimise);
        inputs?.InsertRange(0, policy?.Inputs ?? []);
        foreach (var pace in clock.Paces)
        {
            facts.PaceOf(pace.UsageUnit)?.Explain(inputs);
        }

        return policy;
    }

    /// <summary>
    /// The posterior mean of a factor on the configured rate (Vatn 2007, eq. 107), whose gamma prior has the mean 1.
    /// Exposure is the number of failures that the class's own policy would have left.
    /// </summary>
    private double RateUpdate(PolicyQuestion template, AssetFacts facts, List<PlanInput>? inputs)
    {
        var mode = template.Mode;
        var uncertainty = mode.RateUncertainty ?? 1;
        if (facts.Evidence.Count == 0 || mode.Progression == Progression.Gradual || uncertainty < 1e-6
            || facts.Evidence.FirstOrDefault(evidence => evidence.FailureMode == mode.Name) is not { } evidence
            || cache.Answer(template, mayOptimise: true)?.Optimum?.Best.FailureRate * facts.FleetPaceOf(template.Clock.UsageUnit) * Quantity.DaysPerYear * evidence.AssetYears is not { } expected)
        {
            return 1;
        }

        var weight = 1 / (uncertainty * uncertainty);
        var update = Digits.Nearest((weight + evidence.Failures) / (weight + expected), 3);
        inputs?.Add(new PlanInput("rateUncertainty", uncertainty, null, mode.RateUncertainty is null ? Origin.Default : Origin.Configured));
        inputs?.Add(new PlanInput("failures.recorded", evidence.Failures, null, Origin.Learned));
        inputs?.Add(new PlanInput("failures.exposure", evidence.AssetYears, "y", Origin.Learned));
        inputs?.Add(new PlanInput("failures.expected", expected, null, Origin.Learned));
        inputs?.Add(new PlanInput("failures.rateFactor", update, null, Origin.Learned));
        return update;
    }
}
