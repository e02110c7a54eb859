using System.Text.Json;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Conditions;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Checkpoints;

public class CheckpointTests
{
    private static readonly string[] Tags = ["A", "B", "C"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task After_any_changes_a_condition_is_the_one_that_its_whole_history_gives(int seed)
    {
        var random = new Random(seed);
        var indicator = Configured with { Clock = seed % 2 == 0 ? Clock.Time : Clock.Usage, UsageUnit = "km" };
        var stored = Tags.ToDictionary(tag => tag, tag => Lives(count: 9, top: tag == "A" ? 4 : 8, random).ToDictionary(sample => sample.Time));
        var work = Tags.ToDictionary(tag => tag, _ => Enumerable.Range(1, 8).Select(life => life * 75.0).ToHashSet());
        var revision = 10;
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync([Class("rail", 1, indicator), Assets("rail", 2, Tags), .. Tags.SelectMany(tag => work[tag], (tag, day) => Maintenance(tag, day, 3, "wear"))]);
        foreach (var part in Enumerable.Range(0, 9))
        {
            await host.HandleAsync(Readings(Tags, tag => [.. stored[tag].Values.Skip(300 * part).Take(300)]));
        }

        for (var step = 0; step < 20; step++)
        {
            await host.HandleAsync(Change(Tags[random.Next(Tags.Length)], day: 680 - (0.125 * (int)Math.Pow(5400, random.NextDouble()))));

            var model = Assert.Single((await host.GetAsync<FleetModel>("models")).Items);
            var histories = Tags.Select(tag => History(indicator, [.. stored[tag].Values.OrderBy(sample => sample.Time)], [.. work[tag].Select(Day)]));
            var expected = histories.Select(history => Fold(indicator, model, history));
            Assert.Equal(expected.Select(Text), (await host.ConditionsAsync()).Select(Text));
        }

        object Change(string tag, double day)
        {
            var sample = On(day, 9 * random.NextDouble(), usage: 100 * day) with { Received = Day(1000) + ++revision };
            switch (random.Next(7))
            {
                case 0 or 1:
                    indicator = indicator with { Upper = new Limits { Alert = random.Next(3, 7), Maintenance = random.Next(7, 10), Failure = 10 } };
                    return Class("rail", revision, indicator);
                case 2:
                    work[tag].Add(day);
                    return Maintenance(tag, day, revision, "wear");
                case 3:
                    var withdrawn = work[tag].Max();
                    work[tag].Remove(withdrawn);
                    return Maintenance(tag, withdrawn, revision);
                case 4:
                    stored[tag][sample.Time] = sample with { Value = double.NaN };
                    return ReadingsRecorded.OfCorrections([new SeriesSamples(new SeriesKey(tag, "wear"), [stored[tag][sample.Time]])]);
                default:
                    // Half of the late readings on B are dated ahead of their arrival.
                    stored[tag][sample.Time + revision] = sample with { Time = sample.Time + revision, Received = tag == "B" && random.Next(2) == 0 ? Day(day - 40) : sample.Received };
                    return Readings(tag, stored[tag][sample.Time + revision]);
            }
        }
    }

    [Fact]
    public async Task A_late_reading_and_new_limits_read_none_of_the_early_lives()
    {
        // More readings than a fleet that is learned again after every change.
        var random = new Random(1);
        var samples = Lives(count: 40, top: 8, random).ToList();
        long[] restorations = [.. Enumerable.Range(1, 39).Select(life => Day(life * 75))];
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync([Class("rail", 1, Configured), Assets("rail", 2, "A"), Readings("A", [.. samples]), .. Enumerable.Range(1, 39).Select(life => Maintenance("A", life * 75, Day(4000) - Day(2000), "wear"))]);
        await host.SettleAsync();
        await host.SpoilChunksAsync(before: Day(28 * 75));

        var late = On(2990.1, 7) with { Received = Day(4000) };
        var stricter = Configured with { Upper = new Limits { Alert = 4, Maintenance = 6, Failure = 10 } };
        await host.HandleAsync(Readings("A", late));
        await host.HandleAsync(Class("rail", 3, stricter));

        Assert.Empty((await host.SettleAsync()).FailingJobs);
        var records = restorations.Select(time => Restored(time) with { Received = Day(4000) });
        var whole = SeriesHistory.Of([.. samples.Append(late).OrderBy(sample => sample.Time)], records, stricter);
        Assert.Equal(Text(Fold(stricter, whole)), Text(Assert.Single(await host.ConditionsAsync())));
    }

    // Simulated lives of 75 days, with four readings a day.
    private static IEnumerable<Sample> Lives(int count, double top, Random random) =>
        from index in Enumerable.Range(0, 300 * count)
        let day = index / 4.0
        select On(day, (top * (index % 300) / 300) + (0.2 * random.NextDouble()), usage: 100 * day) with { Received = Day(Math.Max(day, 1000)) };

    private static string Text(Condition condition) => JsonSerializer.Serialize(condition with { Asset = "", ModelVersion = 0 });
}
