using MathNet.Numerics.Distributions;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Planner.Assets;
using Rams.Planner.Plans;

namespace Rams.Planner.Systems;

/// <summary>What an asset's condition says of its failing soon.</summary>
internal static class ConditionRisk
{
    // The measured value counts as well as the estimate, so that smoothing never hides a breach.
    public static bool HasFailed(Indicator indicator, LiveCondition condition) =>
        condition.Zone == Zone.Failure
        || (condition.Level is { } level && indicator.ZoneOf(level) == Zone.Failure)
        || (indicator.Latch is true && condition.Breach?.Zone == Zone.Failure);

    /// <summary>The probability of reaching the failure limit by the end of the horizon. The time since the last reading counts too, so silence never keeps the risk low.</summary>
    /// <returns>Null where there is no estimate.</returns>
    public static double? Within(Indicator indicator, LiveCondition condition, AssetFacts facts, DateTimeOffset today, double horizonDays)
    {
        var days = horizonDays + Math.Max(0, Math.Ceiling((today - condition.AsOf).TotalDays));
        return days * facts.PaceOf(AssetFacts.UsageUnitOf(indicator))?.PerDay is { } clock ? FromModel(indicator, condition, facts, clock) ?? FromQuantiles(condition, clock) : null;
    }

    private static double? FromModel(Indicator indicator, LiveCondition condition, AssetFacts facts, double clock)
    {
        try
        {
            return facts.ModelOf(indicator) is { Parameters: not null } model ? WearCourse.Of(indicator, model, []).FailureWithin(condition, clock) : null;
        }
        catch (UnplannableException)
        {
            // This asset may be heading for its limit though the fleet is not.
            return null;
        }
    }

    // Lognormal through the 5% quantile and the median, as plans take it while the estimate is older than the model.
    private static double? FromQuantiles(LiveCondition condition, double clock) => condition.Life switch
    {
        { P05: <= 0 } => 1,
        { P05: { } early, P50: var median } => LogNormal.CDF(Math.Log(median ?? 10 * early), Math.Max(1e-9, Math.Log(early / (median ?? 10 * early)) / Normal.InvCDF(0, 1, 0.05)), clock),
        _ => condition.Drift is null ? null : 0,
    };
}
