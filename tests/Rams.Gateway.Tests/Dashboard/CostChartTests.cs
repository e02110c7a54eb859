using Rams.Contracts.Plans;
using Rams.Dashboard.Charts;

namespace Rams.Gateway.Tests.Dashboard;

public sealed class CostChartTests
{
    private static readonly Plan Plan = new() { Asset = "A1", Class = "c", FailureMode = "worn", Task = PlanTask.Inspect, Reason = "", IntervalDays = 20, CostPerYear = 100 };

    [Fact]
    public void The_planned_interval_is_marked_and_the_steep_ends_are_left_out()
    {
        var chart = Assert.IsType<Chart>(CostChart.Of(Plan with { CostCurve = [new(1, 9000, 0), new(10, 150, 0), new(20, 100, 0), new(40, 300, 0), new(400, 5000, 1)] }));

        Assert.Equal([10, 20, 40], chart.Lines[0].Points.Select(point => point.X));
        Assert.Equal([new ChartPoint(20, 100)], chart.Lines[1].Points);
    }

    [Fact]
    public void A_plan_without_a_curve_has_no_chart() => Assert.Null(CostChart.Of(Plan));
}
