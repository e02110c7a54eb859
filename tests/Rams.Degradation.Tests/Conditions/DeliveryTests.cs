using System.Text.Json;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Hosting.Storage;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Conditions;

public class DeliveryTests
{
    [Theory]
    [InlineData(1, true, Clock.Time)]
    [InlineData(2, false, Clock.Time)]
    [InlineData(3, false, Clock.Usage)]
    [InlineData(4, true, Clock.Usage)]
    public async Task Shuffled_and_repeated_delivery_gives_the_same_conditions(int seed, bool configured, Clock clock)
    {
        var random = new Random(seed);
        var indicator = (configured ? Configured : Learned) with { Clock = clock, UsageUnit = "km" };
        string[] tags = ["A", "B", "C", "D", "E", "F"];
        List<object> events = [Class("rail", 1, Learned), Class("rail", 2, indicator), Assets("other", 3, "A"), Assets("rail", 4, tags)];
        for (var day = 0; day < 20; day++)
        {
            events.Add(Readings(tags, tag => [On(day, (0.4 * (tag == "B" ? day % 15 : day)) + random.NextDouble(), usage: 100 * (day % 12))]));
            if (day == 14)
            {
                events.AddRange([Maintenance("B", 15, 5, "wear"), Maintenance("C", 30, 6, "wear"), Maintenance("C", 30, 7)]);
            }
        }

        events.Add(Readings("D", On(19, 9.5, usage: 700) with { Received = Day(1001) }));
        var shuffled = events.Concat(events.Where(_ => random.Next(2) == 0)).ToArray();
        random.Shuffle(shuffled);

        var ordered = await DeliverAsync(events.Chunk(1));

        Assert.Equal([20, 5, 20, 20, 20, 20], ordered.Select(condition => condition.Readings));
        Assert.Equal(9.5, ordered[3].LastValue);
        Assert.Equal(Text(ordered), Text(await DeliverAsync(shuffled.Chunk(seed))));
        Assert.Equal(Text(ordered), Text(await DeliverAsync(events.AsEnumerable().Reverse().Chunk(1))));
    }

    [Fact]
    public async Task Only_changed_conditions_are_published_and_in_events_of_few_partitions()
    {
        await using var host = await DegradationHost.StartAsync();
        var tags = Enumerable.Range(0, 2500).Select(i => $"A{i}").ToArray();
        var readings = Readings(tags, _ => Daily(1, 2));

        var first = await host.HandleAsync(Class("rail", 1, Configured), Assets("rail", 2, tags), readings);

        Assert.Equal(2500, first.Sum(conditions => conditions.Count));
        Assert.All(first, conditions => Assert.InRange(Partitions.Of(conditions.Select(condition => condition.Asset)).Count, 1, 10));
        Assert.Empty(await host.HandleAsync(readings, Assets("rail", 3, tags), Maintenance("A1", 5, 4, "paint")));

        await host.HandleAsync(Class("rail", 5, Configured with { Upper = new Limits { Alert = 2, Failure = 10 } }));
        Assert.Equal(2500, (await host.ConditionsAsync("zone=alert")).Count);
    }

    [Fact]
    public async Task Restoring_a_failure_mode_restarts_its_indicator_and_keeps_the_spell_in_view()
    {
        await using var host = await DegradationHost.StartAsync();

        var published = await host.HandleAsync(Class("rail", 1, Configured), Assets("rail", 2, "A"), Readings("A", Daily(4, 8)), Maintenance("A", 2, 3, "worn-out"));

        var restored = Assert.Single(Assert.Single(published));
        Assert.Equal((0, Zone.Normal), (restored.Readings, restored.Zone));
        Assert.True(Assert.Single(restored.Breaches) is { Zone: Zone.Maintenance, Restored: true });

        await host.HandleAsync(Readings("A", On(1.5, 8.5)));
        await host.HandleAsync(Readings("A", On(3, 0.5)));
        Assert.True(Assert.Single(await host.ConditionsAsync()) is { Readings: 1, Level: 0.5 });
    }

    [Fact]
    public async Task Indicator_that_is_dropped_and_defined_again_comes_back_whole()
    {
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync(Class("rail", 1, Learned), Assets("rail", 2, "A"), Readings("A", Daily(1, 2.1, 2.9)));

        await host.HandleAsync(Class("rail", 3));
        Assert.Empty(await host.ConditionsAsync());
        Assert.Empty((await host.GetAsync<FleetModel>("models")).Items);

        await host.HandleAsync(Class("rail", 4, Learned));
        Assert.True(Assert.Single(await host.ConditionsAsync()) is { Readings: 3, Drift: > 0.9 and < 1 });
    }

    [Fact]
    public async Task Absurd_reading_is_a_breach_and_spoils_no_estimate()
    {
        await using var host = await DegradationHost.StartAsync();

        await host.HandleAsync(Class("rail", 1, Learned), Assets("rail", 2, "A"), Readings("A", Daily(1, 2.1, 2.9, double.MaxValue)));

        Assert.True(Assert.Single(await host.ConditionsAsync()) is { Zone: Zone.Failure, Drift: > 0.9 and < 1 });
    }

    private static async Task<IReadOnlyList<Condition>> DeliverAsync(IEnumerable<object[]> batches)
    {
        await using var host = await DegradationHost.StartAsync();
        foreach (var batch in batches)
        {
            await host.HandleAsync(batch);
        }

        return await host.ConditionsAsync();
    }

    // The version counts how often the fleet was learned, which does depend on the delivery.
    private static string Text(IEnumerable<Condition> conditions) => JsonSerializer.Serialize(conditions.Select(condition => condition with { ModelVersion = 0 }));
}
