using Rams.Contracts;
using Rams.Contracts.Definitions;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What the configured degradation parameters of an indicator must satisfy.</summary>
internal static class ModelRules
{
    public static void Check(Indicator indicator, IndicatorModel model, FieldChecks check)
    {
        if (model.Kind is { } kind and not ModelKind.Wiener)
        {
            check.Refuse("model.kind", $"'{RamsJson.Name(kind)}' cannot be estimated for {indicator.Name}. Use wiener.");
        }

        if (model.Shape is { } shape and not 1)
        {
            check.Refuse("model.shape", Invariant($"{shape} asks for a transform, which is not available. Use 1."));
        }

        (string Field, double? Value)[] spreads = [("model.drift.sd", model.Drift?.Sd), ("model.diffusion", model.Diffusion), ("model.noise", model.Noise)];
        foreach (var (field, value) in spreads.Where(spread => spread.Value < 0))
        {
            check.Refuse(field, Invariant($"{value} is negative. A standard deviation is 0 or more."));
        }
    }
}
