using Rams.Contracts.Api;
using Rams.Contracts.Plans;

namespace Rams.Analyses.Risk;

internal static class ExplainedInputs
{
    /// <summary>The configured value, else the default, noted with its origin.</summary>
    public static double Take(this List<PlanInput> inputs, string name, double? configured, double otherwise, string? unit = null)
    {
        inputs.Add(new PlanInput(name, configured ?? otherwise, unit, configured is null ? Origin.Default : Origin.Configured));
        return configured ?? otherwise;
    }
}
