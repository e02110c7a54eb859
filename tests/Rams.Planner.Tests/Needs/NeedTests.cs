using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;

namespace Rams.Planner.Tests.Needs;

public sealed class NeedTests
{
    private const int Wagons = 12;
    private const int WheelsPerWagon = 3;

    // All wear at one pace and are read at one time, so the most worn wheel decides a wagon's place.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Vehicles_are_ranked_by_their_worst_part_as_readings_and_parents_change(int seed)
    {
        var random = new Random(seed);
        var wheels = Enumerable.Range(0, Wagons * WheelsPerWagon).Select(i => new Asset { Tag = $"wheel {i}", Class = "rail", Parent = $"wagon {i % Wagons}" }).ToList();
        var wagons = wheels.Take(Wagons).Select(wheel => new Asset { Tag = wheel.Parent!, Class = "wagon" });
        var wear = new Dictionary<string, double>();
        await using var host = await PlannerHost.StartAsync();
        await host.HandleAsync(new ClassDefined(1, "rail", Examples.Rail), new ClassDefined(2, "wagon", new AssetClass()), new AssetsDefined(3, [.. wagons, .. wheels]));

        await ReadAsync(revision: 4, wheels);
        await AssertRankedAsync();

        await ReadAsync(revision: 5, wheels.Where(_ => random.Next(2) == 0));
        await AssertRankedAsync();

        var moved = wheels.MaxBy(wheel => wear[wheel.Tag])!;
        wheels[wheels.IndexOf(moved)] = moved with { Parent = Expected()[^1].Wagon };
        await host.HandleAsync(new AssetsDefined(6, wheels));
        await AssertRankedAsync();

        await host.ForgetRanksAsync();
        await AssertRankedAsync();

        Task ReadAsync(long revision, IEnumerable<Asset> read)
        {
            var conditions = read.Select(wheel => Examples.Worn(wear[wheel.Tag] = 9.9 * random.NextDouble(), wheel.Tag));
            return host.HandleAsync(new ConditionsChanged(revision, [.. conditions]));
        }

        List<(string Wagon, string? Worst)> Expected() =>
            [.. wheels.OrderByDescending(wheel => wear[wheel.Tag]).DistinctBy(wheel => wheel.Parent).Select(wheel => (wheel.Parent!, (string?)wheel.Tag))];

        async Task AssertRankedAsync()
        {
            await host.SettleAsync();
            var first = await host.ListAsync<Need>("needs?limit=5");
            var rest = await host.ListAsync<Need>($"needs?after={first.Next}");
            Assert.Equal(Expected(), first.Items.Concat(rest.Items).Select(need => (need.Asset, need.Worst?.Asset)));
        }
    }
}
