using System.Globalization;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Dashboard.Charts;
using Rams.Dashboard.Parts;

namespace Rams.Dashboard.AssetView;

/// <summary>All that is shown of one indicator on one asset.</summary>
public sealed record IndicatorFacts(Indicator Indicator, ReadingSummary Summary, Condition? Condition, Forecast? Forecast, FleetModel? Model);

/// <summary>Lays an indicator's readings, forecast, limits and events on one time axis.</summary>
internal static class IndicatorChart
{
    private const int MaxDots = 120;
    private const int MaxMarks = 40;

    /// <summary>How many days to forecast, so that a long life does not squeeze the readings into a corner. Null leaves it to the platform.</summary>
    public static double? Horizon(ReadingSummary summary, Condition? condition, int? rangeDays)
    {
        if (summary.Points.Count == 0 || condition?.RemainingDays is not { } life)
        {
            return null;
        }

        var longest = rangeDays ?? Math.Max(Quantity.DaysPerYear, 2 * (summary.Points[^1].Time - summary.Points[0].Time).TotalDays);
        return (life.P50 is null && rangeDays is not null) || life.P50 > longest / 1.5 ? longest : null;
    }

    /// <param name="wholeHistory">Widens the axis to the events outside the readings.</param>
    /// <returns>Null where there are no readings.</returns>
    public static Chart? Of(IndicatorFacts facts, IEnumerable<MaintenanceRecord> maintenance, IEnumerable<Plan> plans, bool wholeHistory)
    {
        var (indicator, readings, condition) = (facts.Indicator, facts.Summary.Points, facts.Condition);
        if (readings.Count == 0)
        {
            return null;
        }

        var ahead = (facts.Forecast?.Band ?? []).Where(point => point.Time is not null).Select(point => (Time: point.Time.GetValueOrDefault(), point.Level)).ToList();
        var events = Events(facts, maintenance, plans).ToList();
        List<DateTimeOffset> times = [readings[0].Time, readings[^1].Time, .. ahead.Select(point => point.Time)];
        var farthest = ChartAxis.Position(times.Max()) + Math.Max(30, (times.Max() - times.Min()).TotalDays);
        times.AddRange(events.Select(mark => mark.Time).Where(time => wholeHistory && time > readings[0].Time && ChartAxis.Position(time) <= farthest));
        var x = ChartAxis.OfTimes(times.Min(), times.Max());

        var limits = Limits(indicator).ToList();
        var band = ahead.Where(point => point.Level is { P05: not null, P95: not null })
            .Select(point => new BandPoint(ChartAxis.Position(point.Time), point.Level.P05.GetValueOrDefault(), point.Level.P95.GetValueOrDefault())).ToList();
        var y = ValueAxis(facts, [.. readings.Select(reading => reading.Value), .. limits.Select(limit => limit.Value)], band);
        var marks = events.Where(mark => x.Holds(ChartAxis.Position(mark.Time))).TakeLast(MaxMarks).ToList();
        List<ChartLine> lines =
        [
            new("Readings", readings.Count <= MaxDots ? ChartStyle.LineWithDots : ChartStyle.Line, [.. readings.Select(reading => At(reading.Time, reading.Value))]),
            new("Forecast, median", ChartStyle.Forecast, [.. ahead.Where(point => point.Level.P50 is not null).Select(point => At(point.Time, point.Level.P50.GetValueOrDefault()))]),
            new("Estimate", ChartStyle.Point, condition?.Level is { } level ? [At(condition.AsOf, level)] : []),
            .. limits.Select(limit => ChartLine.Horizontal($"{limit.Zone} limit, {Value(limit.Value, indicator, digits: 7)}", StyleOf(limit.Zone), limit.Value, x)),
            .. marks.Select(mark => ChartLine.Vertical(mark.Name, mark.Style, ChartAxis.Position(mark.Time), y)),
        ];
        return new Chart(x, y, Describe(facts, marks), lines, new ChartBand("Forecast, 90% band", band));
    }

    /// <summary>When recorded work restored the indicator, or a failure mode that follows it.</summary>
    public static List<DateTimeOffset> Restorations(Indicator indicator, IEnumerable<MaintenanceRecord> maintenance, IEnumerable<Plan> plans)
    {
        var names = plans.Where(plan => plan.Indicator == indicator.Name).Select(plan => plan.FailureMode).Append(indicator.Name).ToHashSet();
        return [.. maintenance.Where(record => record.Restores.Any(names.Contains)).Select(record => record.Time)];
    }

    public static string TitleOf(Indicator indicator) => indicator.Unit is { } unit ? $"{indicator.Name} ({unit})" : indicator.Name;

    private static IEnumerable<Mark> Events(IndicatorFacts facts, IEnumerable<MaintenanceRecord> maintenance, IEnumerable<Plan> plans)
    {
        var own = plans.Where(plan => plan.Indicator == facts.Indicator.Name).ToList();
        foreach (var time in Restorations(facts.Indicator, maintenance, own))
        {
            yield return new Mark("Restored by maintenance", ChartStyle.Done, time);
        }

        if (facts.Condition?.SuspectedRestorationAt is { } suspected)
        {
            yield return new Mark("Suspected restoration", ChartStyle.Suspected, suspected);
        }

        if (own.Where(plan => plan.Task is PlanTask.Inspect or PlanTask.Confirm).Min(plan => plan.NextDue) is { } due)
        {
            yield return new Mark("Next inspection", ChartStyle.Planned, due);
        }
    }

    private static IEnumerable<(Zone Zone, double Value)> Limits(Indicator indicator) =>
        from side in new[] { indicator.Upper, indicator.Lower }
        from zone in Enum.GetValues<Zone>()
        let limit = side?.Of(zone)
        where limit is not null
        select (zone, limit.Value);

    // A band that fans out far past the limits is cut off, so that the readings keep their room.
    private static ChartAxis ValueAxis(IndicatorFacts facts, List<double> known, List<BandPoint> band)
    {
        var (low, high) = (known.Min(), known.Max());
        var room = (high - low) / 10;
        var reach = band.SelectMany(point => new[] { point.Low, point.High }).Select(value => Math.Clamp(value, low - room, high + room));
        return ChartAxis.OfNumbers(TitleOf(facts.Indicator), [low - (room / 5), high + (room / 5), .. reach], whole: facts.Condition?.Grades is not null);
    }

    private static string Describe(IndicatorFacts facts, List<Mark> marks)
    {
        var (indicator, count, points) = (facts.Indicator, facts.Summary.Readings, facts.Summary.Points);
        List<string> sentences =
        [
            count == 1
                ? $"One reading of {indicator.Name}, {Value(points[0].Value, indicator)} on {Show.Date(points[0].Time)}."
                : string.Create(CultureInfo.InvariantCulture, $"{count:N0} readings of {indicator.Name} from {Show.Date(points[0].Time)} to {Show.Date(points[^1].Time)}, ")
                    + $"between {Value(points.Min(point => point.Value), indicator)} and {Value(points.Max(point => point.Value), indicator)}.",
        ];
        if (count > points.Count)
        {
            sentences.Add("The lowest and highest of each span of time are drawn.");
        }

        if (facts.Forecast?.Band is [.., { Time: { } end, Level: { P05: { } low, P50: { } median, P95: { } high } }])
        {
            sentences.Add($"With no maintenance, the forecast for {Show.Date(end)} is {Value(median, indicator)} (90% band {Value(low, indicator)} to {Value(high, indicator)}).");
        }
        else if (facts.Forecast?.Band is [{ Time: null }, ..])
        {
            sentences.Add("The forecast has no dates until the asset's usage per day is known.");
        }

        sentences.AddRange(marks.GroupBy(mark => mark.Name).Select(same => $"{same.Key}: {string.Join(", ", same.Select(mark => Show.Date(mark.Time)))}."));
        return string.Join(' ', sentences);
    }

    private static ChartStyle StyleOf(Zone zone) => zone switch
    {
        Zone.Alert => ChartStyle.AlertLimit,
        Zone.Maintenance => ChartStyle.MaintenanceLimit,
        _ => ChartStyle.FailureLimit,
    };

    private static ChartPoint At(DateTimeOffset time, double value) => new(ChartAxis.Position(time), value);

    private static string Value(double value, Indicator indicator, int digits = 4) => Show.Number(value, indicator.Unit, digits);

    private sealed record Mark(string Name, ChartStyle Style, DateTimeOffset Time);
}
