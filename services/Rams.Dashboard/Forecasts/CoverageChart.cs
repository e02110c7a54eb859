using System.Globalization;
using Rams.Contracts.Conditions;
using Rams.Dashboard.Charts;

namespace Rams.Dashboard.Forecasts;

internal static class CoverageChart
{
    private const double Aim = 90;

    /// <returns>Null where there is only one month.</returns>
    public static Chart? Of(ForecastRecord record)
    {
        var months = record.Months.Select(month => (Start: StartOf(month.Month), month.Score.Coverage)).OrderBy(month => month.Start).ToList();
        if (months.Count < 2)
        {
            return null;
        }

        var x = ChartAxis.OfTimes(months[0].Start, months[^1].Start);
        List<ChartPoint> points = [.. months.Select(month => new ChartPoint(ChartAxis.Position(month.Start), 100 * month.Coverage))];
        return new Chart(
            x,
            ChartAxis.OfNumbers("Readings within the 90% band, %", [50, 100, .. points.Select(point => point.Y)]),
            "How many of each month's readings fell within the band that was forecast for them.",
            [new("Within the band", ChartStyle.LineWithDots, points), ChartLine.Horizontal("The aim, 90%", ChartStyle.Planned, Aim, x)]);
    }

    private static DateTimeOffset StartOf(string month) => DateTimeOffset.ParseExact(month, "yyyy-MM", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);
}
