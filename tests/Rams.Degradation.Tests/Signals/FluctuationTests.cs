using MathNet.Numerics.Distributions;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Conditions;
using Rams.Degradation.Estimation;
using Rams.Reliability.Readings;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Signals;

public class FluctuationTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    [InlineData(0.95)]
    public void A_signal_that_strays_and_comes_back_has_no_remaining_life(double correlation)
    {
        var fleet = Fleet(new Random(1), assets: 20, days: 400, correlation);

        var condition = Fold(Learned, Calibrate(Learned, fleet), fleet[0]);

        Assert.Equal((Behaviour.Fluctuates, new Quantiles(null, null, null), null), (condition.Behaviour, condition.RemainingLife, condition.Drift));
        Assert.Contains("no lasting trend", condition.Note, StringComparison.Ordinal);
    }

    public static TheoryData<int> RunLengths => [.. Enumerable.Range(1, 7)];

    [Theory]
    [MemberData(nameof(RunLengths))]
    public void Running_loaded_and_empty_by_turns_is_no_wear(int readingsInARow)
    {
        var random = new Random(readingsInARow);
        double Impact(int asset, int passage) => Normal.Sample(random, (passage / readingsInARow % 2) == asset % 2 ? 4 : 1, 0.3);
        SeriesHistory[] fleet = [.. Enumerable.Range(0, 40).Select(asset => History(Learned, [.. Enumerable.Range(0, 60).Select(passage => On(2 * passage, Impact(asset, passage)))]))];

        Assert.Equal(Behaviour.Fluctuates, Calibrate(Learned, fleet).Behaviour);
    }

    [Fact]
    public void Slow_wear_is_found_beneath_a_larger_yearly_swing()
    {
        var random = new Random(1);
        double Swing(double day) => Math.Sin(Math.Tau * day / 365.25);
        SeriesHistory Simulate() => History(Learned, [.. Enumerable.Range(0, 120).Select(week => On(7 * week, Normal.Sample(random, 2 + (0.007 * week) + Swing(7 * week), 0.1)))]);
        SeriesHistory[] fleet = [.. Enumerable.Range(0, 10).Select(_ => Simulate())];

        var condition = Fold(Learned, Calibrate(Learned, fleet), fleet[0]);

        // The trend is at 2.83 mm, and with the swing's peak it reaches 10 mm some 6,170 days later.
        Assert.Equal(0.001, condition.Drift!.Value, tolerance: 1e-4);
        Assert.Equal(2.833, condition.Trend!.Value, tolerance: 0.06);
        Assert.InRange(condition.RemainingLife.P50!.Value, 5_700, 6_900);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    [InlineData(0.95)]
    public void False_alarms_keep_to_the_stated_rate_however_readings_are_correlated(double correlation)
    {
        const int Assets = 200;
        const int Years = 5;
        var (random, indicator) = (new Random(2), Learned with { FalseAlarms = Quantity.Parse("0.1 /y") });
        var estimator = Estimator.For(Calibrate(indicator, Fleet(random, assets: 30, days: 730, correlation)))!;

        var alarms = 0;
        foreach (var history in Fleet(random, Assets, Years * 365, correlation))
        {
            var belief = default(Belief);
            foreach (var sample in history.Samples)
            {
                belief = estimator.After(belief, new Observation(1, sample.Value, Inspected: false), sample.Time);
                alarms += belief.DepartedSince == sample.Time ? 1 : 0;
            }
        }

        Assert.InRange(alarms, 1, 0.1 * Assets * Years);
    }

    [Theory]
    [InlineData(1, 50, false)]
    [InlineData(10, 2, true)]
    [InlineData(10, -2, true)]
    public void A_lasting_departure_is_an_anomaly_and_one_corrupt_reading_is_none(int readings, double shift, bool isAnomaly)
    {
        var fleet = Fleet(new Random(3), assets: 20, days: 400, correlation: 0.7);
        fleet[0] = History(Learned, [.. fleet[0].Samples.Select((sample, day) => day >= 400 - readings ? sample with { Value = sample.Value + shift } : sample)]);

        var condition = Fold(Learned, Calibrate(Learned, fleet), fleet[0]);

        Assert.Equal(isAnomaly, condition.Anomaly is not null);
        Assert.Equal(isAnomaly ? 3 + shift : 3, condition.Level!.Value, tolerance: 0.5);
    }

    [Fact]
    public void An_indicator_without_limits_gets_an_estimate_and_no_life()
    {
        var condition = Fold(new Indicator { Name = "wear" }, Daily(1, 2.1, 2.9, 4, 5.1));

        Assert.Equal((Zone.Normal, new Quantiles(null, null, null)), (condition.Zone, condition.RemainingLife));
        Assert.Equal(1, condition.Drift!.Value, tolerance: 0.1);
    }

    [Fact]
    public async Task What_another_indicator_explains_is_taken_out_even_where_it_arrives_late()
    {
        var random = new Random(4);
        string[] tags = ["A", "B", "C"];
        var ambient = Array.ConvertAll(Weather.Of(random, 200, correlation: 0.8), value => 10 + (5 * value));
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync(Events.Class("box", 1, Learned with { ExplainedBy = ["ambient"] }, new Indicator { Name = "ambient" }), Events.Assets("box", 2, tags));

        // B runs 0.4 high for its last ten days, which is less than the weather moves it.
        double Reading(string tag, int day) => Normal.Sample(random, 2 + (0.1 * ambient[day]) + (tag == "B" && day >= 190 ? 0.4 : 0), 0.03);
        await host.HandleAsync(Events.Readings(tags, tag => [.. Enumerable.Range(0, 200).Select(day => On(day, Reading(tag, day)))]));
        var before = await host.ConditionsAsync("indicator=wear");
        await host.HandleAsync(ReadingsRecorded.Of([.. tags.Select(tag => new SeriesSamples(new SeriesKey(tag, "ambient"), Daily(ambient)))]));
        var after = await host.ConditionsAsync("indicator=wear");

        Assert.All(before, condition => Assert.Null(condition.Anomaly));
        Assert.Equal("B", Assert.Single(after, condition => condition.Anomaly is not null).Asset);
    }

    // Daily readings about 3, with a standard deviation of 0.2.
    private static SeriesHistory[] Fleet(Random random, int assets, int days, double correlation) =>
    [
        .. Enumerable.Range(0, assets).Select(_ => History(
            Learned,
            [.. Weather.Of(random, days, correlation).Select((value, day) => On(day, 3 + (0.2 * value)) with { Received = Day(days) })])),
    ];
}
