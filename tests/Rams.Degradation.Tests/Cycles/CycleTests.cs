using MathNet.Numerics.Statistics;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Reliability.Degradation;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Cycles;

public class CycleTests
{
    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(2, 0.7)]
    public void Life_intervals_hold_also_for_assets_that_were_often_and_lately_restored(int seed, double recorded)
    {
        var fleet = SimulatedSegment.Fleet(seed, recorded);
        var model = Calibrate(Learned, [.. fleet.Select(segment => segment.History(Learned))]);

        var lives = fleet.FindAll(segment => segment.DaysToFailure > 0)
            .ConvertAll(segment => (Segment: segment, Life: Fold(Learned, model, segment.History(Learned)).RemainingLife));

        var hard = lives.FindAll(each => each.Segment is { Restorations: >= 3, ReadingsSinceRestoration: <= 3 });

        // Here a pace carries over wholly. The model never takes that as certain, so it errs wide.
        Assert.InRange(lives.Average(Holds), 0.85, 0.97);
        Assert.InRange(hard.Average(Holds), 0.8, 1);
        Assert.InRange(hard.Select(each => Math.Abs((each.Life.P50!.Value / each.Segment.DaysToFailure) - 1)).Median(), 0, 0.15);

        static double Holds((SimulatedSegment Segment, Quantiles Life) each) =>
            each.Segment.DaysToFailure < each.Life.P05 || each.Segment.DaysToFailure > each.Life.P95 ? 0 : 1;
    }

    [Fact]
    public void What_an_activity_does_to_level_and_pace_is_learned()
    {
        var model = Calibrate(Learned, [.. SimulatedSegment.Fleet(seed: 3, recorded: 1).Select(segment => segment.History(Learned))]);

        var grinding = Assert.Single(model.Effects!);
        Assert.Equal(SimulatedSegment.FirstRestoredLevel, grinding.RestoresTo!.Value, tolerance: 0.05);
        Assert.Equal(SimulatedSegment.LevelStep, grinding.LevelStep!.Value, tolerance: 0.03);
        Assert.Equal(SimulatedSegment.PaceFactor, grinding.PaceFactor!.Value, tolerance: 0.02);
        Assert.InRange(grinding.PaceCarry!.Value, 0.95, 1);
    }

    // In twelve readings few segments are restored twice, and in sixty most are restored several times.
    [Theory]
    [InlineData(12, 1.6, 1.0)]
    [InlineData(60, 1.3, 1.3)]
    public void A_large_change_of_pace_compounds_only_if_later_restorations_repeat_it(int readings, double first, double later)
    {
        var fleet = SimulatedSegment.Fleet(seed: 5, recorded: 1, readings, first, later);

        var grinding = Calibrate(Learned, [.. fleet.Select(segment => segment.History(Learned))]).Effects!.Single(effect => effect.Activity == "grinding");

        Assert.Equal(first, (grinding.FirstPaceFactor ?? grinding.PaceFactor)!.Value, tolerance: 0.05);
        Assert.Equal(later, grinding.PaceFactor!.Value, tolerance: 0.05);
    }

    [Fact]
    public void Unrecorded_restorations_count_as_cycles_from_their_first_reading()
    {
        var fleet = SimulatedSegment.Fleet(seed: 4, recorded: 0);
        var model = Calibrate(Learned, [.. fleet.Select(segment => segment.History(Learned))]);

        var conditions = fleet.ConvertAll(segment => (Segment: segment, Condition: Fold(Learned, model, segment.History(Learned))));

        var justRestored = conditions.FindAll(each => each.Segment.ReadingsSinceRestoration == 1);
        Assert.NotEmpty(justRestored);
        Assert.All(justRestored, each => Assert.Equal(each.Condition.LastValue!.Value, each.Condition.Level!.Value, tolerance: 0.1));
        Assert.All(conditions, each => Assert.Equal(each.Segment.Restorations, each.Condition.Restorations));
    }

    // In each cycle it wears 0.03 mm a day, three times as fast as its class. One reading, at 1 mm, follows the last work.
    [Theory]
    [InlineData("grinding", null, 290, 390)]
    [InlineData("grinding", 1.5, 190, 260)]
    [InlineData("renewal", null, 850, 950)]
    public void An_asset_keeps_its_own_pace_unless_the_part_is_new(string activity, double? paceFactor, double shortest, double longest)
    {
        var indicator = Configured with { Effects = paceFactor is null ? null : [new ActivityEffect { Activity = "Grinding", PaceFactor = paceFactor, PaceCarry = 1 }] };
        Sample[] samples = [.. Enumerable.Range(0, 21).Select(step => On(step * 10, 1 + (step * 0.3))), On(210, 1)];
        var rules = new SeriesRules(indicator, ["wear"], Calibrate(indicator));
        var work = (Restored(Day(209)) with { Activity = activity }).For(rules)!;

        var condition = Fold(indicator, SeriesHistory.Of([.. samples], [work], indicator));

        Assert.Equal(activity == "renewal" ? WorkRole.Replacement : WorkRole.Restoration, work.Role);
        Assert.InRange(condition.RemainingLife.P50!.Value, shortest, longest);
    }

    [Fact]
    public async Task Work_on_one_indicator_is_found_to_consume_another_in_any_order_of_delivery()
    {
        var random = new Random(1);
        string[] tags = [.. Enumerable.Range(0, 8).Select(i => $"W{i}")];
        var diameter = new Indicator { Name = "diameter", Lower = new Limits { Failure = 840 } };

        // It wears 0.01 mm a day, and the work on days 205 and 405 takes 12 mm.
        Sample Gauged(int day) => On(day, 920 - (0.01 * day) - (12 * ((day - 5) / 200)) + (0.2 * random.NextDouble()));
        List<object> events =
        [
            .. from tag in tags
               from half in Enumerable.Range(0, 30).Select(step => Gauged(20 * step)).Chunk(15)
               select ReadingsRecorded.Of([new SeriesSamples(new SeriesKey(tag, "diameter"), half)]),
            .. tags.SelectMany(tag => new[] { Maintenance(tag, 205, 3, "wear"), Maintenance(tag, 405, 3, "wear") }),
        ];

        var (model, inOrder) = await DeliverAsync(events);
        var (_, shuffled) = await DeliverAsync([.. events.Concat(events).OrderBy(_ => random.Next())]);

        var consumed = Assert.Single(model.Effects!).Consumes!;
        Assert.Equal((12, Origin.Learned), (Math.Round(consumed.Value), consumed.Origin));
        Assert.All(inOrder, condition => Assert.Equal(-0.01, condition.Drift!.Value, tolerance: 0.001));
        Assert.All(inOrder, condition => Assert.Equal(["grinding"], condition.ConsumedBy));
        Assert.Equal(inOrder.Select(condition => condition.RemainingLife), shuffled.Select(condition => condition.RemainingLife));

        async Task<(FleetModel, IReadOnlyList<Condition>)> DeliverAsync(List<object> batch)
        {
            await using var host = await DegradationHost.StartAsync();
            await host.HandleAsync(Class("wheelset", 1, Learned, diameter), Assets("wheelset", 2, tags));
            foreach (var some in batch.Chunk(8))
            {
                await host.HandleAsync(some);
                await host.SettleAsync();
            }

            return (Assert.Single((await host.GetAsync<FleetModel>("models?indicator=diameter")).Items), await host.ConditionsAsync());
        }
    }
}
