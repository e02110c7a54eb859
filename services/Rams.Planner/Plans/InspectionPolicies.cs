using System.Collections.Concurrent;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>Finds the policy for an asset's failure mode. It is remembered by the values of its inputs, so none can go stale.</summary>
internal sealed class InspectionPolicies
{
    private const int Capacity = 10_000;

    private static readonly InspectionPolicy UnknownUsage =
        InspectionPolicy.Unknown("the failure mode mixes clocks, and the asset's usage per day is not known. Set its usageRate, or send readings with usage.");

    private readonly ConcurrentDictionary<InspectionQuestion, InspectionPolicy> _known = new();

    /// <returns>The policy, the usage unit it counts in (null for days), and the version of the fleet model it drew on.</returns>
    public (InspectionPolicy Policy, string? UsageUnit, int? ModelVersion) For(FailureMode mode, Indicator? indicator, AssetFacts facts)
    {
        if (mode.Progression is Progression.Ageing or Progression.Random)
        {
            return (InspectionPolicy.Unknown($"the planner has no model for the progression '{RamsJson.Name(mode.Progression)}'."), null, null);
        }

        var indicatorUnit = indicator is null ? null : AssetFacts.UsageUnitOf(indicator);
        var usageUnit = mode.PfInterval is { } pfInterval ? AssetFacts.UsageUnitOf(pfInterval.Mean) : indicatorUnit;
        var rateUnit = mode.InitiationRate is { } rate ? AssetFacts.UsageUnitOf(rate) : indicatorUnit;
        var rateScale = rateUnit == usageUnit ? 1 : Rounded(facts.PaceOf(rateUnit)?.PerDay / facts.PaceOf(usageUnit)?.PerDay);
        if (rateScale is null)
        {
            return (UnknownUsage, usageUnit, null);
        }

        var isFullyConfigured = mode is { PfInterval: not null, InitiationRate: not null };
        var model = isFullyConfigured || indicator is null ? null : facts.ModelOf(indicator);
        return (Answer(new InspectionQuestion(mode, indicator, model, rateScale.Value)), usageUnit, model?.Version);
    }

    private InspectionPolicy Answer(InspectionQuestion question)
    {
        if (_known.TryGetValue(question, out var policy))
        {
            return policy;
        }

        if (_known.Count >= Capacity)
        {
            _known.Clear();
        }

        return _known.GetOrAdd(question, InspectionPolicy.For);
    }

    // To three significant digits, so that assets used about equally share one optimisation.
    private static double? Rounded(double? value)
    {
        if (value is not { } exact)
        {
            return null;
        }

        var step = Math.Pow(10, Math.Floor(Math.Log10(exact)) - 2);
        return Math.Round(exact / step) * step;
    }
}
