using Rams.Contracts.Definitions;

namespace Rams.Planner.Assets;

/// <summary>The product of an asset's adjustments that hold for one failure mode.</summary>
internal sealed record LocalFactors(
    double FailureRate, double PfInterval, double DemandRate, double InspectionCost, double PreventiveCost, double FailureCost, double Safety, double Punctuality)
{
    public static LocalFactors None { get; } = new(1, 1, 1, 1, 1, 1, 1, 1);

    public IEnumerable<(string Name, double Factor)> Named =>
    [
        ("failureRate", FailureRate), ("pfInterval", PfInterval), ("demandRate", DemandRate), ("inspectionCost", InspectionCost),
        ("preventiveCost", PreventiveCost), ("failureCost", FailureCost), ("safety", Safety), ("punctuality", Punctuality),
    ];

    public static LocalFactors Of(Asset asset, string mode) =>
        asset.Adjustments?.Where(adjustment => (adjustment.FailureMode ?? mode) == mode).Aggregate(None, (product, adjustment) => product.Times(adjustment)) ?? None;

    private LocalFactors Times(Adjustment by) => new(
        FailureRate * (by.FailureRate ?? 1),
        PfInterval * (by.PfInterval ?? 1),
        DemandRate * (by.DemandRate ?? 1),
        InspectionCost * (by.InspectionCost ?? 1),
        PreventiveCost * (by.PreventiveCost ?? 1),
        FailureCost * (by.FailureCost ?? 1),
        Safety * (by.Safety ?? 1),
        Punctuality * (by.Punctuality ?? 1));
}
