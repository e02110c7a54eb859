namespace Rams.Reliability.Policies;

/// <summary>The long-run result of one policy. Rates are per unit of the model's clock.</summary>
/// <param name="Interval">Between inspections, replacements or function tests. Null for running to failure.</param>
/// <param name="MaintenanceLimit">The level or grade from which an inspection leads to restoration. Null where the model has none.</param>
/// <param name="FailureRate">Failures of the item itself.</param>
/// <param name="InspectionRate">Inspections and function tests.</param>
/// <param name="Pfd">The share of time in a hidden failure. Null where failures are evident.</param>
/// <param name="HazardRate">Events with consequences (Vatn's f_C): failures where they are evident, failed demands where they are hidden.</param>
/// <param name="FailureCostRate">Failures and failed demands.</param>
public sealed record PolicyOutcome(
    double? Interval,
    double? MaintenanceLimit,
    double FailureRate,
    double PreventiveRate,
    double InspectionRate,
    double? Pfd,
    double HazardRate,
    double InspectionCostRate,
    double PreventiveCostRate,
    double FailureCostRate)
{
    public double CostRate => InspectionCostRate + PreventiveCostRate + FailureCostRate;
}
