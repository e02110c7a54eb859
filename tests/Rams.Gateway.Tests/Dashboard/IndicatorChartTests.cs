using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Dashboard.AssetView;
using Rams.Dashboard.Charts;

namespace Rams.Gateway.Tests.Dashboard;

public sealed class IndicatorChartTests
{
    private static readonly Indicator Wear = new() { Name = "wear", Unit = "mm", Upper = new Limits { Alert = 5, Failure = 10 } };
    private static readonly ReadingSummary Summary = new("A1", "wear", 2, [new(Day(100), 1, null), new(Day(200), 3, null)]);

    [Fact]
    public void Readings_limits_and_a_wide_band_share_axes_that_keep_the_readings_visible()
    {
        var chart = ChartOf([new(0, Day(200), new(2, 3, 4), null), new(300, Day(500), new(4, 9, 900), null)]);

        Assert.Equal([new(100, 1), new ChartPoint(200, 3)], chart.Lines[0].Points);
        Assert.Equal(new BandPoint(500, 4, 900), chart.Band?.Points[^1]);
        Assert.Equal([5, 10], chart.Lines.Where(line => line.Name.Contains("limit", StringComparison.Ordinal)).Select(line => line.Points[0].Y));
        Assert.Equal(("wear (mm)", 0, 12), (chart.Y.Title, chart.Y.Min, chart.Y.Max));
        Assert.True(chart.X.Holds(100) && chart.X.Holds(500));
        Assert.Contains("900\u00a0mm", chart.Description, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_work_that_restores_the_indicator_and_its_own_inspection_are_marked()
    {
        var chart = ChartOf([], [Work(120, "wear"), Work(130, "rust"), Work(140, "worn"), Work(150)], [Inspection("worn", "wear", 230), Inspection("rusty", "rust", 210)]);

        Assert.Equal([120, 140], Marks(ChartStyle.Done));
        Assert.Equal([230], Marks(ChartStyle.Planned));

        IEnumerable<double> Marks(ChartStyle style) => chart.Lines.Where(line => line.Style == style).Select(line => line.Points[0].X);
    }

    [Fact]
    public void A_forecast_without_dates_is_explained_and_not_drawn()
    {
        var chart = ChartOf([new(0, null, new(2, 3, 4), null)]);

        Assert.Equal(0, chart.Band?.Points.Count);
        Assert.Contains("usage per day", chart.Description, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(100, null, null)]
    [InlineData(9000, null, 365d)]
    [InlineData(100, 30, 30d)]
    public void A_long_life_is_forecast_only_as_far_as_leaves_room_for_the_readings(double median, int? range, double? expected)
    {
        var life = new Quantiles(null, median, null);
        var condition = new Condition
        {
            Asset = "A1",
            Indicator = "wear",
            Class = "c",
            ClockUnit = "days",
            Readings = 2,
            AsOf = Day(200),
            Zone = Zone.Normal,
            RemainingLife = life,
            RemainingDays = life,
        };

        Assert.Equal(expected, IndicatorChart.Horizon(Summary, condition, range));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(-0.003, 0.0071)]
    [InlineData(1432, 1465)]
    public void An_axis_holds_its_values_in_a_few_steps(double low, double high)
    {
        var axis = ChartAxis.OfNumbers("x", [low, high]);

        Assert.True(axis.Holds(low) && axis.Holds(high));
        Assert.InRange((axis.Max - axis.Min) / axis.Step, 0.99, 8.01);
    }

    private static Chart ChartOf(ForecastPoint[] band, MaintenanceRecord[]? work = null, Plan[]? plans = null)
    {
        var forecast = new Forecast { Asset = "A1", Indicator = "wear", ClockUnit = "days", AsOf = Day(200), Band = band };
        return Assert.IsType<Chart>(IndicatorChart.Of(new IndicatorFacts(Wear, Summary, null, forecast, null), work ?? [], plans ?? [], wholeHistory: true));
    }

    private static MaintenanceRecord Work(int day, params string[] restores) => new() { Asset = "A1", Time = Day(day), Activity = "work", Restores = restores };

    private static Plan Inspection(string mode, string indicator, int day) =>
        new() { Asset = "A1", Class = "c", FailureMode = mode, Indicator = indicator, Task = PlanTask.Inspect, NextDue = Day(day), Reason = "" };

    private static DateTimeOffset Day(int day) => DateTimeOffset.UnixEpoch.AddDays(day);
}
