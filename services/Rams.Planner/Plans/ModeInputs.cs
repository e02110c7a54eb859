using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>The numbers of a definition, as a plan lists them.</summary>
internal static class ModeInputs
{
    public static IEnumerable<PlanInput> Of(FailureMode mode, LocalFactors factors)
    {
        var (fast, limits) = (mode.FastProgression, mode.Constraints);
        PlanInput?[] inputs =
        [
            Of("initiationRate", mode.InitiationRate), Of("pfInterval.mean", mode.PfInterval?.Mean), Of("pfInterval.sd", mode.PfInterval?.Sd),
            Of("mttf", mode.Mttf), Of("safeTimeToFailure", mode.SafeTimeToFailure), Of("demandRate", mode.DemandRate), Of("testInterval", mode.TestInterval),
            Of("fastProgression.rate", fast?.Rate), Of("fastProgression.pfInterval.mean", fast?.PfInterval.Mean), Of("fastProgression.pfInterval.sd", fast?.PfInterval.Sd),
            Of("costs.inspection", mode.Costs?.Inspection), Of("costs.preventive", mode.Costs?.Preventive), Of("costs.failure", mode.Costs?.Failure),
            Of("constraints.failureRate", limits?.FailureRate), Of("constraints.pll", limits?.Pll), Of("constraints.pfd", limits?.Pfd),
            Of("constraints.longestInterval", limits?.LongestInterval),
            .. factors.Named.Where(local => local.Factor != 1).Select(local => Of($"adjustments.{local.Name}", local.Factor)),
        ];
        return inputs.OfType<PlanInput>();
    }

    /// <summary>How well the inspections of gradual wear see it, where the mode says so.</summary>
    public static IEnumerable<PlanInput> OfInspection(FailureMode mode) => new[] { Of("detection", mode.Detection), Of("coverage", mode.Coverage) }.OfType<PlanInput>();

    private static PlanInput? Of(string name, double? value) => value is { } given ? new(name, given, null, Origin.Configured) : null;

    private static PlanInput? Of(string name, Quantity? quantity) =>
        quantity is null ? null : new(name, quantity.Value, quantity.IsRate ? $"/{quantity.Unit}" : quantity.Unit, Origin.Configured);
}
