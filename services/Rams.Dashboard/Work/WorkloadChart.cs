using Rams.Contracts.Work;
using Rams.Dashboard.Charts;

namespace Rams.Dashboard.Work;

internal static class WorkloadChart
{
    /// <summary>Each period's cost as a step over its days, with its band.</summary>
    public static Chart Of(Workload workload)
    {
        var steps = workload.Items.SelectMany(period => new[] { (Time: Start(period.From), period.Cost), (Time: Start(period.To).AddHours(23), period.Cost) }).ToList();
        List<ChartPoint> median = [.. steps.Select(step => new ChartPoint(ChartAxis.Position(step.Time), step.Cost.P50 ?? 0))];
        List<BandPoint> band = [.. steps.Select(step => new BandPoint(ChartAxis.Position(step.Time), step.Cost.P05 ?? 0, step.Cost.P95 ?? 0))];
        return new Chart(
            ChartAxis.OfTimes(Start(workload.From), Start(workload.To).AddDays(1)),
            ChartAxis.OfNumbers($"Cost of the period, {workload.Currency}", band.Select(point => point.High).Append(0)),
            "The cost of the work in each period. The first holds what is overdue.",
            [new ChartLine("Median", ChartStyle.Line, median)],
            new ChartBand("5% to 95%", band));
    }

    private static DateTimeOffset Start(DateOnly day) => new(day, TimeOnly.MinValue, TimeSpan.Zero);
}
