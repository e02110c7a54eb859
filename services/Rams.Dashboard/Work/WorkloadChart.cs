using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Work;
using Rams.Dashboard.Charts;

namespace Rams.Dashboard.Work;

/// <summary>A figure of each period as a step over its days, with its band and what is available for those days.</summary>
internal static class WorkloadChart
{
    public static Chart Cost(Workload workload, double? budgetPerYear) => Of(workload, $"Cost, {workload.Currency}", period => period.Cost, "Budget", budgetPerYear);

    public static Chart Restorations(Workload workload, double? capacityPerMonth) =>
        Of(workload, "Restorations", period => period.Tasks.FirstOrDefault(load => load.Task == WorkTask.Restore)?.Count ?? new(0, 0, 0), "Capacity", 12 * capacityPerMonth);

    private static Chart Of(Workload workload, string title, Func<WorkloadPeriod, Quantiles> figure, string limitName, double? limitPerYear)
    {
        double? LimitOf(WorkloadPeriod period) => limitPerYear * (period.To.DayNumber - period.From.DayNumber + 1) / Quantity.DaysPerYear;

        var steps = workload.Items.SelectMany(period => new[] { Start(period.From), Start(period.To).AddHours(23) }, (period, time) => (X: ChartAxis.Position(time), Period: period)).ToList();
        List<ChartPoint> median = [.. steps.Select(step => new ChartPoint(step.X, figure(step.Period).P50 ?? 0))];
        List<BandPoint> band = [.. steps.Select(step => new BandPoint(step.X, figure(step.Period).P05 ?? 0, figure(step.Period).P95 ?? 0))];
        List<ChartPoint> limit = limitPerYear is null ? [] : [.. steps.Select(step => new ChartPoint(step.X, LimitOf(step.Period) ?? 0))];
        var over = workload.Items.Where(period => figure(period).P50 > LimitOf(period)).Select(period => period.Period).ToList();
        var verdict = limitPerYear is null ? ""
            : over.Count == 0 ? $" The median stays within the {limitName.ToLowerInvariant()}."
            : $" The median exceeds the {limitName.ToLowerInvariant()} in {string.Join(", ", over)}.";
        return new Chart(
            ChartAxis.OfTimes(Start(workload.From), Start(workload.To).AddDays(1)),
            ChartAxis.OfNumbers(title, [0, .. band.Select(point => point.High), .. limit.Select(point => point.Y)]),
            $"{title}, by period. The first holds what is overdue.{verdict}",
            [new("Median", ChartStyle.Line, median), new(limitName, ChartStyle.MaintenanceLimit, limit)],
            new ChartBand("5% to 95%", band));
    }

    private static DateTimeOffset Start(DateOnly day) => new(day, TimeOnly.MinValue, TimeSpan.Zero);
}
