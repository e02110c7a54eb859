using MathNet.Numerics.Distributions;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Signals;

public class PeerTests
{
    private const int Days = 300;

    private static readonly string[] Tags = ["A", "B", "C", "D", "E", "F"];
    private static readonly Indicator Compared = Learned with { Peers = Peers.Class };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task An_asset_that_leaves_its_peers_is_found_whatever_the_order_of_delivery(int seed)
    {
        var random = new Random(seed);
        var readings = Simulate(random);
        var inOrder = Enumerable.Range(0, 6).Select(part => Readings(Tags, tag => readings[tag][(50 * part)..(50 * (part + 1))])).ToList();
        var scattered = Tags.SelectMany(tag => readings[tag].Chunk(150), (tag, part) => Readings(tag, part)).Append(inOrder[2]).OrderBy(_ => random.Next());

        var (first, second) = (await AnomaliesAsync(inOrder), await AnomaliesAsync(scattered));

        var (asset, anomaly) = Assert.Single(first);
        Assert.Equal(("C", AnomalyBasis.Peers), (asset, anomaly.Basis));
        Assert.Equal(0.3, anomaly.Departure, tolerance: 0.1);
        Assert.InRange(anomaly.Since, Start.AddDays(Days - 24), Start.AddDays(Days - 10));
        Assert.Equal(first, second);
    }

    [Fact]
    public async Task Work_that_restores_the_indicator_ends_the_anomaly()
    {
        var readings = Simulate(new Random(3));

        Assert.Empty(await AnomaliesAsync([Readings(Tags, tag => readings[tag]), Maintenance("C", Days, 3, "wear")]));
    }

    // Each has a level of its own, and all share the weather. In its last 20 days C reads 0.3 high, which is less than the weather moves it.
    private static Dictionary<string, Sample[]> Simulate(Random random)
    {
        var weather = Weather.Of(random, Days, correlation: 0.8);
        return Tags.Index().ToDictionary(
            asset => asset.Item,
            asset => Daily([.. weather.Select((shared, day) => Normal.Sample(random, 2 + (0.2 * asset.Index) + (0.5 * shared) + Fault(asset.Item, day), 0.03))]));

        static double Fault(string tag, int day) => tag == "C" && day >= Days - 20 ? 0.3 : 0;
    }

    private static async Task<List<(string Asset, Anomaly Anomaly)>> AnomaliesAsync(IEnumerable<object> events)
    {
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync(Class("points", 1, Compared), Assets("points", 2, Tags));
        foreach (var next in events)
        {
            await host.HandleAsync(next);
            await host.SettleAsync();
        }

        return [.. from condition in await host.ConditionsAsync() where condition.Anomaly is not null select (condition.Asset, condition.Anomaly)];
    }
}
