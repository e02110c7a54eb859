using Rams.Cli.Demo;
using Rams.Contracts.Conditions;

namespace Rams.Cli.Tests;

public class SimulatedRailwayTests
{
    private static readonly DateTimeOffset Origin = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_seed_fixes_the_railway()
    {
        Assert.Equal(new SimulatedRailway(1, Origin).Readings, new SimulatedRailway(1, Origin).Readings);
        Assert.NotEqual(new SimulatedRailway(1, Origin).Readings, new SimulatedRailway(2, Origin).Readings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_measured_class_has_restorations_and_ends_with_assets_in_each_zone(int seed)
    {
        var railway = new SimulatedRailway(seed, Origin);
        var latest = railway.Readings.Where(reading => reading.Time == Origin).ToDictionary(reading => reading.Asset, reading => reading.Value);

        foreach (var fleet in railway.Definitions.Assets.Where(asset => latest.ContainsKey(asset.Tag)).GroupBy(asset => asset.Class, asset => asset.Tag))
        {
            var indicator = railway.Definitions.Classes[fleet.Key].Indicators[0];
            Assert.Equal(Enum.GetValues<Zone>(), fleet.Select(tag => indicator.ZoneOf(latest[tag])).Distinct().Order());
            Assert.Contains(railway.Maintenance, record => fleet.Contains(record.Asset) && record.Restores.Contains(indicator.Name));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_asset_has_been_left_past_its_failure_limit(int seed)
    {
        var railway = new SimulatedRailway(seed, Origin);
        var indicators = railway.Definitions.Assets.ToDictionary(asset => asset.Tag, asset => railway.Definitions.Classes[asset.Class].Indicators);

        var failed = railway.Readings.Where(reading => indicators[reading.Asset][0].ZoneOf(reading.Value) == Zone.Failure);

        Assert.Equal(Origin.AddDays(-1), failed.Min(reading => reading.Time));
    }

    [Fact]
    public void A_day_of_live_readings_wears_nothing_out()
    {
        var railway = new SimulatedRailway(1, Origin);
        var latest = railway.Readings.Where(reading => reading.Time == Origin).ToDictionary(reading => reading.Asset, reading => reading.Value);

        var live = Enumerable.Range(1, 1440).SelectMany(minute => railway.MeasureSome(4, Origin.AddMinutes(minute)));

        Assert.All(live, reading => Assert.InRange(reading.Value - latest[reading.Asset], -1, 1));
    }
}
