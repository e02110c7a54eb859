using Rams.EndToEnd.Fixtures;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task Shuffled_repeated_and_late_readings_give_the_same_results()
    {
        var random = new Random(7);
        var path = Enumerable.Range(0, 60).Select(step => (Day: step * 10, Value: (step * 0.1) + (random.NextDouble() * 0.3))).ToArray();
        await Platform.AddAssetsAsync("track", "Ordered", "Shuffled");
        await Platform.RecordAsync(path.Select(point => Wear("Ordered", point.Day, point.Value)));

        // Settling between the batches makes most of each one late.
        var shuffled = path.Concat(path[20..40]).Select(point => Wear("Shuffled", point.Day, point.Value)).ToArray();
        random.Shuffle(shuffled);
        foreach (var batch in shuffled.Chunk(20))
        {
            await Platform.RecordAsync(batch);
        }

        await AssertSameAsync("conditions", "readings", "asOf", "zone", "level", "levelSd", "drift", "driftSd", "remainingLife");
        await AssertSameAsync("plans", "task", "intervalDays", "nextDue", "costPerYear");
        await AssertSameAsync(LimitAlerts, "severity", "active", "raisedAt", "value");

        async Task AssertSameAsync(string list, params string[] fields)
        {
            var (expected, actual) = (await Platform.OneAsync(list, "Ordered"), await Platform.OneAsync(list, "Shuffled"));
            Assert.All(fields, field => Assert.Equal(expected[field]!.ToJsonString(), actual[field]?.ToJsonString()));
        }
    }

    [Fact]
    public async Task Kill_9_after_a_success_reply_loses_nothing()
    {
        const int Batches = 5;
        var assets = Enumerable.Range(1, 200).Select(number => $"Survivor {number}").ToHashSet();
        await Platform.AddAssetsAsync("track", assets);
        var before = (await Platform.StatusAsync()).Readings;

        // With no pause, the kill finds events at several stages. Only the last batch breaches a limit.
        for (var batch = 1; batch <= Batches; batch++)
        {
            await Platform.PostAsync("readings", assets.Select(asset => Wear(asset, batch * 100, batch)));
        }

        await Platform.KillAsync();
        await Platform.StartAsync();
        await Platform.SettleAsync();

        Assert.Equal(before + (Batches * assets.Count), (await Platform.StatusAsync()).Readings);
        Assert.Equal(assets.Count, (await Platform.AllAsync("conditions", assets)).Count(condition => condition.Number("readings") == Batches));
        Assert.Equal(assets.Count, (await Platform.AllAsync("plans", assets)).Count(plan => plan.Get<DateTimeOffset>("nextDue") >= Day(Batches * 100)));
        Assert.Equal(assets.Count, (await Platform.AllAsync(LimitAlerts, assets)).Count(alert => alert.Get<bool>("active")));
    }
}
