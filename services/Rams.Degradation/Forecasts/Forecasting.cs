using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Degradation.Estimation;

namespace Rams.Degradation.Forecasts;

/// <summary>How far ahead to look: to a date, for a while, or by default a little past the median end of life.</summary>
internal sealed record Horizon(DateTimeOffset? By, Quantity? Length, int Points);

internal static class Forecasting
{
    private const double FarthestDays = 1000 * Quantity.DaysPerYear;

    // A swing with fewer points of the band would show as a false, slower one.
    private const double PointsPerSwing = 4;

    /// <param name="usagePerDay">The asset's pace, on the usage clock.</param>
    public static Forecast Of(string asset, SeriesState state, SeriesRules rules, double? usagePerDay, Horizon horizon, SeriesSetting? setting = null)
    {
        var (indicator, estimator) = (rules.Indicator.Under(setting), Estimator.For(rules.Model));
        var (condition, prognosis, level) = ConditionReport.Assess(asset, state, rules, estimator, setting);
        var forecast = new Forecast
        {
            Asset = asset,
            Indicator = indicator.Name,
            Unit = indicator.Unit,
            ClockUnit = condition.ClockUnit,
            AsOf = condition.AsOf,
            Usage = state.Clock.Odometer?.Count,
            ModelVersion = condition.ModelVersion,
            Note = condition.Note,
        };
        if (prognosis is null || level is null)
        {
            return forecast;
        }

        var perDay = indicator.Clock == Clock.Time ? 1 : usagePerDay > 0 ? usagePerDay : null;
        if (Reach(horizon, condition, indicator, perDay) is not { } reach)
        {
            return forecast with { Note = $"The horizon does not convert to {condition.ClockUnit}. Give it in that unit, or set the asset's usageRate and give it in time." };
        }

        var band =
            from point in Enumerable.Range(0, horizon.Points)
            let elapsed = reach * point / (horizon.Points - 1)
            let time = elapsed / perDay is { } days and < FarthestDays ? condition.AsOf.AddDays(days) : (DateTimeOffset?)null
            select new ForecastPoint(elapsed, time, level.LevelAt(elapsed, shortestSwing: PointsPerSwing * reach / (horizon.Points - 1)), level.GradesAt(elapsed));
        var limits =
            from side in new[] { (Name: "upper", Limits: indicator.Upper), (Name: "lower", Limits: indicator.Lower) }
            from zone in Enum.GetValues<Zone>()
            let limit = side.Limits?.Of(zone)
            where limit is not null && condition.Behaviour == Behaviour.Wears
            let isReported = zone == Zone.Failure && (indicator.Upper?.FailureLimit is null || indicator.Lower?.FailureLimit is null)
            let outlook = isReported ? level : side.Name == "upper" ? prognosis.Against(limit, null) : prognosis.Against(null, limit)
            select new LimitForecast(zone, side.Name, limit.Value, outlook.ReachProbability(reach), isReported ? condition.RemainingLife : outlook.Life());
        return forecast with { Band = [.. band], Limits = [.. limits] };
    }

    private static double? Reach(Horizon horizon, Condition condition, Indicator indicator, double? perDay)
    {
        if (horizon.By < condition.AsOf)
        {
            throw new InvalidInputException("by", $"{horizon.By:u} is before the last reading of '{indicator.Name}', at {condition.AsOf:u}. Give a later time.");
        }

        return horizon switch
        {
            { By: { } date } => (date - condition.AsOf).TotalDays * perDay,
            { Length: { } length } when indicator.Clock == Clock.Usage && length.Unit == indicator.UsageUnit => length.Value,
            { Length: { } length } => length.IsTime ? length.InDays() * perDay : null,
            _ when condition.RemainingLife.P50 is > 0 and var median => Math.Min(condition.RemainingLife.P95 ?? double.MaxValue, 1.5 * median),
            _ => (condition.RemainingLife.P50 == 0 ? 30 : Quantity.DaysPerYear) * perDay,
        };
    }
}
