using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Systems;

namespace Rams.Planner.Plans;

/// <summary>Finds the policy for an asset's failure mode. It is remembered by all its inputs, so none can go stale, and is forgotten with its class.</summary>
internal sealed class ModePolicies
{
    private const int CapacityPerClass = 2000;

    private static readonly ModePolicy UnknownUsage =
        ModePolicy.Unknown("the failure mode mixes clocks, and the asset's usage per day is not known. Set its usageRate, or send readings with usage.");

    private readonly ConditionalWeakTable<AssetClass, ConcurrentDictionary<Key, ModePolicy>> known = [];
    private readonly ConditionalWeakTable<FleetModel, string> contents = [];

    /// <param name="inputs">Gains the numbers that the policy rests on.</param>
    public ModePolicy For(FailureMode mode, Indicator? indicator, AssetFacts facts, bool isMonitored, List<PlanInput> inputs)
    {
        if (ModeClock.For(mode, indicator, facts) is not { } clock)
        {
            return UnknownUsage;
        }

        var learns = mode.Progression is Progression.Gradual or Progression.Pf && mode is not { PfInterval: not null, InitiationRate: not null };
        var template = new PolicyQuestion(facts.Class, mode, indicator, learns && indicator is not null ? facts.ModelOf(indicator) : null, clock, LocalFactors.None, RateUpdate: 1);
        var systems = facts.Stakes is null ? default : SystemCost.Of(facts.Stakes, mode.Name, facts.PaceOf(clock.UsageUnit));
        var policy = Answer(template with
        {
            Factors = LocalFactors.Of(facts.Asset, mode.Name),
            RateUpdate = RateUpdate(template, facts, inputs),
            Systems = systems,
            IsMonitored = isMonitored,
        });
        inputs.InsertRange(0, policy.Inputs);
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
    private double RateUpdate(PolicyQuestion template, AssetFacts facts, List<PlanInput> inputs)
    {
        var mode = template.Mode;
        var uncertainty = mode.RateUncertainty ?? 1;
        if (facts.Evidence.Count == 0 || mode.Progression == Progression.Gradual || uncertainty < 1e-6
            || facts.Evidence.FirstOrDefault(evidence => evidence.FailureMode == mode.Name) is not { } evidence
            || Answer(template).Optimum?.Best.FailureRate * facts.FleetPaceOf(template.Clock.UsageUnit) * Quantity.DaysPerYear * evidence.AssetYears is not { } expected)
        {
            return 1;
        }

        var weight = 1 / (uncertainty * uncertainty);
        var update = Digits.Nearest((weight + evidence.Failures) / (weight + expected), 3);
        inputs.Add(new PlanInput("rateUncertainty", uncertainty, null, mode.RateUncertainty is null ? Origin.Default : Origin.Configured));
        inputs.Add(new PlanInput("failures.recorded", evidence.Failures, null, Origin.Learned));
        inputs.Add(new PlanInput("failures.exposure", evidence.AssetYears, "y", Origin.Learned));
        inputs.Add(new PlanInput("failures.expected", expected, null, Origin.Learned));
        inputs.Add(new PlanInput("failures.rateFactor", update, null, Origin.Learned));
        return update;
    }

    private ModePolicy Answer(PolicyQuestion question)
    {
        var policies = known.GetOrCreateValue(question.Class);
        var model = question.Model is null ? null : contents.GetValue(question.Model, fleet => $"{fleet.Version} {fleet.StartLevel} {fleet.BestLevel} {fleet.Parameters?.GetRawText()}");
        var key = new Key(question.Mode.Name, model, question.Clock.Key, question.Factors, question.RateUpdate, question.Systems, question.IsMonitored);
        if (policies.TryGetValue(key, out var policy))
        {
            return policy;
        }

        if (policies.Count >= CapacityPerClass)
        {
            policies.Clear();
        }

        return policies.GetOrAdd(key, question.Solve());
    }

    private readonly record struct Key(string Mode, string? Model, string Paces, LocalFactors Factors, double RateUpdate, SystemCost Systems, bool IsMonitored);
}
