using Rams.Contracts.Plans;
using Rams.Dashboard.Parts;

namespace Rams.Dashboard.Charts;

/// <summary>A plan's yearly cost against the interval between its tasks.</summary>
internal static class CostChart
{
    // The ends of a curve cost many times the least, and would flatten the part that matters.
    private const double HighestRatio = 4;
    private const double LongestRatio = 8;

    /// <returns>Null where the plan has no curve.</returns>
    public static Chart? Of(Plan plan)
    {
        if (plan.CostCurve is not { Count: > 1 } curve)
        {
            return null;
        }

        var ceiling = Math.Max(HighestRatio * Math.Max(curve.Min(point => point.CostPerYear), plan.CostPerYear ?? 0), curve.Select(point => point.CostPerYear).Order().Take(3).Last());
        List<ChartPoint> chosen = plan is { IntervalDays: { } days, CostPerYear: { } cost } ? [new(days, cost)] : [];
        List<ChartPoint> shown =
        [
            .. curve.Where(point => point.CostPerYear <= ceiling).OrderBy(point => point.IntervalDays)
                .Where((point, index) => index < 3 || !(point.IntervalDays > LongestRatio * plan.IntervalDays))
                .Select(point => new ChartPoint(point.IntervalDays, point.CostPerYear)),
        ];
        var all = shown.Concat(chosen).Append(new ChartPoint(0, 0)).ToList();
        var description = $"The cost per year is {Cost(shown[0])} and {Cost(shown[^1])}." + string.Concat(chosen.Select(point => $" The choice costs {Cost(point)}."));
        return new Chart(
            ChartAxis.OfNumbers("Interval (days)", all.Select(point => point.X)),
            ChartAxis.OfNumbers("Cost per year", all.Select(point => point.Y)),
            description,
            [new("Cost per year", ChartStyle.Line, shown), new("Chosen interval", ChartStyle.Point, chosen)]);
    }

    private static string Cost(ChartPoint point) => $"{Show.Number(point.Y)} at an interval of {Show.Number(point.X, "days")}";
}
