namespace Rams.Reliability.Inspection;

/// <summary>The long-run result of inspecting at one interval. Rates are per unit of that interval.</summary>
/// <param name="Interval">Null for never inspecting; 0 for watching continuously.</param>
public sealed record InspectionOutcome(
    double? Interval,
    double FailureRate,
    double InspectionCostRate,
    double PreventiveCostRate,
    double FailureCostRate)
{
    public double CostRate => InspectionCostRate + PreventiveCostRate + FailureCostRate;
}
