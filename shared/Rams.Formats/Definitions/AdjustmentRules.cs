using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What the local factors of an asset must satisfy.</summary>
public static class AdjustmentRules
{
    private const int MaxAdjustments = 20;
    private const double LargestFactor = 1000;

    /// <returns>The first field at fault and the remedy, or null.</returns>
    public static string? Fault(IReadOnlyList<Adjustment?> adjustments, AssetClass definition) => adjustments.Count > MaxAdjustments
        ? Invariant($"adjustments: {adjustments.Count} are too many. Merge them into at most {MaxAdjustments}.")
        : adjustments.Select((adjustment, i) => Fault(adjustment, definition) is { } fault ? Invariant($"adjustments[{i}]{fault}") : null).FirstOrDefault(fault => fault is not null);

    // Released definitions give these factors to wear with imperfect inspections, so they stay valid there.
    private static bool TakesDefectFactors(FailureMode mode) =>
        mode.IsPlannedAsPf() || (mode.Progression == Progression.Gradual && (mode.Detection < 1 || mode.Coverage < 1));

    private static string? Fault(Adjustment? adjustment, AssetClass definition)
    {
        if (adjustment is null)
        {
            return ": The entry is empty. Give it a factor, or remove it.";
        }

        var modes = definition.FailureModes.Where(mode => (adjustment.FailureMode ?? mode.Name) == mode.Name).ToList();
        if (adjustment.FailureMode is { } name && modes.Count == 0)
        {
            return $".failureMode: The class has no failure mode {Wording.Quote(name)}. Name one that it has, or leave the field out to adjust them all.";
        }

        (string Field, double? Factor, bool Applies)[] factors =
        [
            ("failureRate", adjustment.FailureRate, modes.Exists(mode => mode.Progression != Progression.Gradual || TakesDefectFactors(mode))),
            ("pfInterval", adjustment.PfInterval, modes.Exists(TakesDefectFactors)),
            ("demandRate", adjustment.DemandRate, modes.Exists(mode => mode.DemandRate is not null)),
            ("inspectionCost", adjustment.InspectionCost, true),
            ("preventiveCost", adjustment.PreventiveCost, true),
            ("failureCost", adjustment.FailureCost, true),
            ("safety", adjustment.Safety, true),
            ("punctuality", adjustment.Punctuality, true),
        ];
        return factors
            .Select(item => item switch
            {
                { Factor: null } => null,
                { Factor: not (>= 1 / LargestFactor and <= LargestFactor) } =>
                    Invariant($".{item.Field}: {item.Factor} is not a possible factor. Give a number from {1 / LargestFactor} to {LargestFactor}, such as 1.3 for 30% more."),
                { Applies: false } => $".{item.Field}: The failure mode has no such input, so the factor would play no part. Remove it.",
                _ => null,
            })
            .FirstOrDefault(fault => fault is not null);
    }
}
