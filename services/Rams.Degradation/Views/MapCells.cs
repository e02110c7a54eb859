using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;

namespace Rams.Degradation.Views;

/// <param name="Ends">In Unix microseconds.</param>
/// <param name="Ahead">How many of the last have not begun.</param>
internal sealed record MapMonths(IReadOnlyList<DateOnly> FirstDays, IReadOnlyList<long> Ends, int Ahead);

/// <summary>One series' value in each month of a map.</summary>
internal static class MapCells
{
    public static MapCell? Worse(MapCell? one, MapCell? other) =>
        one is null || (other is not null && (other.Zone > one.Zone || (other.Zone == one.Zone && other.Margin < one.Margin))) ? other : one;

    /// <summary>The worst reading of each month that has begun. A month without one keeps the last, until work restores the asset.</summary>
    public static IEnumerable<MapCell?> Measured(SeriesRow row, SeriesHistory history, Indicator indicator, MapMonths months)
    {
        var (samples, next) = (history.Samples, 0);
        foreach (var (day, end) in months.FirstDays.Zip(months.Ends).SkipLast(months.Ahead))
        {
            var start = end - (DateTime.DaysInMonth(day.Year, day.Month) * TimeSpan.MicrosecondsPerDay);
            var limits = indicator.Under(row.Setting, end);
            MapCell? worst = null;
            for (; next < samples.Count && samples[next].Time < end; next++)
            {
                worst = samples[next].Time < start ? null : Worse(worst, CellOf(row.Asset, samples[next].Value, limits));
            }

            var lastStands = next > 0 && !history.Work.Any(work => work.Restores && work.ReadingsBefore == next && work.Time < end);
            yield return worst ?? (lastStands ? CellOf(row.Asset, samples[next - 1].Value, limits) : null);
        }
    }

    /// <summary>The median level at the end of each month ahead, if nothing is done.</summary>
    public static IEnumerable<MapCell?> Forecast(SeriesRow row, Fleet fleet, MapMonths months)
    {
        // A state has a meaning only under the model that made it, and a new model reaches the fleet within moments.
        if (row.Stamp != fleet.Stamp || row.State is not { Readings: > 0 } state)
        {
            return new MapCell?[months.Ahead];
        }

        var limits = fleet.Rules.Indicator.Under(row.Setting);
        var outlook = ConditionReport.OutlookOf(state, limits, fleet.Estimator);
        var perDay = limits.Clock == Clock.Time ? 1 : row.Setting?.Usage?.CurrentRate() ?? state.UsagePerDay() ?? fleet.Rules.Model.UsagePerDay;
        return months.Ends.TakeLast(months.Ahead)
            .Select(end => perDay * Math.Max(0, end - state.LastTime) / TimeSpan.MicrosecondsPerDay)
            .Select(elapsed => elapsed is { } known && outlook?.MedianAt(known) is { } level ? CellOf(row.Asset, level, limits) : null);
    }

    private static MapCell CellOf(string asset, double value, Indicator limits) =>
        new(asset, value, limits.ZoneOf(value), limits.MarginOf(value) is var margin && double.IsFinite(margin) ? margin : null);
}
