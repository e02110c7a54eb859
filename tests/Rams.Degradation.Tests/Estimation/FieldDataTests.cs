using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Estimation;

public class FieldDataTests
{
    [Fact]
    public void Fast_sensor_is_no_surer_than_one_reading_an_hour()
    {
        var hourly = Fold(Configured, [.. Enumerable.Range(0, 6).Select(hour => On((hour + 0.5) / 24, 2))]);
        var everySecond = Fold(Configured, [.. Enumerable.Range(0, 6 * 3600).Select(second => On((second + 0.5) / 86400, 2))]);

        Assert.Equal(6 * 3600, everySecond.Readings);
        Assert.Equal(hourly.LevelSd!.Value, everySecond.LevelSd!.Value, 1e-6);
    }

    [Fact]
    public void Outlier_is_a_breach_but_does_not_bend_the_estimate()
    {
        var condition = Fold(Configured, Daily(1, 1, 1.1, 1, 1, 9, 1.1, 1));

        Assert.Equal((1, Zone.Maintenance), (condition.Outliers, Assert.Single(condition.Breaches).Zone));
        Assert.InRange(condition.Level!.Value, 0.95, 1.15);
    }

    [Fact]
    public void Step_back_with_no_record_is_a_suspected_restoration()
    {
        var condition = Fold(Configured, Daily(4, 4, 4.1, 4, 0.5, 0.5, 0.6, 0.5));

        Assert.InRange(condition.SuspectedRestorationAt!.Value, Start.AddDays(4), Start.AddDays(7));
        Assert.InRange(condition.Level!.Value, 0.4, 0.7);
    }

    [Fact]
    public void Fast_progression_is_published_and_shortens_the_life()
    {
        var condition = Fold(Configured, Daily([.. Enumerable.Range(0, 42).Select(day => 1 + (0.01 * day) + (0.3 * Math.Max(0, day - 30)))]));

        Assert.InRange(condition.FastProgressionSince!.Value, Start.AddDays(31), Start.AddDays(38));
        Assert.InRange(condition.RemainingLife.P50!.Value, 10, 30);
    }

    [Fact]
    public void Inspection_is_weighed_by_its_own_noise()
    {
        var indicator = Configured with { Model = Configured.Model! with { InspectionNoise = 0.5 } };

        Assert.Equal(0.5, Fold(indicator, [On(0, 1) with { Source = "Inspection" }]).LevelSd!.Value, 1e-9);
        Assert.Equal(0.1, Fold(indicator, [On(0, 1) with { Source = "probe" }]).LevelSd!.Value, 1e-9);
    }

    [Fact]
    public void Last_grade_before_failure_has_an_exponential_life()
    {
        var condition = Fold(Graded(new() { Grades = [6, 5, 4], Rates = [Quantity.Parse("1 /y"), Quantity.Parse("0.5 /y")] }), Daily(6, 5));

        Assert.Equal([0, 1, 0], condition.Grades!.Select(grade => Math.Round(grade.Probability, 9)));
        Assert.Equal(Math.Log(2) * 730, condition.RemainingLife.P50!.Value, 0.01);
        Assert.Equal(-0.5 / 365, condition.Drift!.Value, 1e-7);
    }

    [Fact]
    public void Grades_and_rates_are_learned_where_only_the_kind_is_given()
    {
        var (_, rules) = Learn(Graded(new()), [On(0, 7), On(400, 7), On(800, 6), On(1200, 5), On(1600, 5)]);

        Assert.Equal([7, 6, 5, 4], rules.Model.Grades);
        Assert.All(rules.Model.Rates!, rate => Assert.InRange(rate.Value, 1e-5, 1e-1));
    }

    [Fact]
    public void Mttf_stands_in_while_there_is_no_history()
    {
        var (_, rules) = Learn(Graded(new() { Grades = [9, 8, 7, 6, 5, 4], Mttf = Quantity.Parse("10 d"), SpeedUp = 4 }), Daily(9));

        Assert.Equal(0.281066, rules.Model.Rates![0].Value, 1e-6);
    }

    private static Indicator Graded(IndicatorModel model) => new() { Name = "deck", Lower = new Limits { Failure = 4 }, Model = model with { Kind = ModelKind.Markov } };
}
