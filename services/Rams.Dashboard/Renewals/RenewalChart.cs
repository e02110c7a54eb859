using System.Globalization;
using Rams.Contracts.Plans;
using Rams.Dashboard.Charts;

namespace Rams.Dashboard.Renewals;

internal static class RenewalChart
{
    public static Chart Of(RenewalPlan plan) => new(
        ChartAxis.OfNumbers("Year of renewal", plan.Alternatives.Select(item => (double)item.Year), whole: true) with { Label = year => year.ToString("0", CultureInfo.InvariantCulture) },
        ChartAxis.OfNumbers("Life-cycle cost (present value)", plan.Alternatives.Select(item => item.LifeCycleCost)),
        $"The life-cycle cost of renewing in each year. It is least in {plan.BestYear}.",
        [
            new("Life-cycle cost", ChartStyle.Line, [.. plan.Alternatives.Select(PointOf)]),
            new("Best year", ChartStyle.Point, [.. plan.Alternatives.Where(item => item.Year == plan.BestYear).Select(PointOf)]),
        ]);

    private static ChartPoint PointOf(RenewalAlternative item) => new(item.Year, item.LifeCycleCost);
}
