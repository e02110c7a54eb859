using System.Globalization;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Testing;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Calibration;

public class RealFleetTests
{
    [Theory]
    [InlineData("wagon-wheels.csv", null, 25.0, 1824)]
    [InlineData("lasers.csv", 10.0, null, 15)]
    public async Task Every_asset_gets_a_life_from_the_latest_model(string file, double? upper, double? lower, int assets)
    {
        var paths = File.ReadLines(ValidationData.PathOf($"degradation/{file}")).Skip(1)
            .Select(line => line.Split(','))
            .GroupBy(cells => cells[0])
            .ToDictionary(rows => rows.Key, rows => rows.Select((cells, day) => On(day, Number(cells[2]), Number(cells[1]))).ToArray());
        var indicator = new Indicator { Name = "wear", Clock = Clock.Usage, UsageUnit = "units", Upper = Limit(upper), Lower = Limit(lower) };
        await using var host = await DegradationHost.StartAsync();

        await host.HandleAsync(Class("fleet", 1, indicator), Assets("fleet", 2, paths.Keys));
        foreach (var tags in paths.Keys.Chunk(200))
        {
            await host.HandleAsync(Readings(tags, tag => paths[tag]));
        }

        var conditions = await host.ConditionsAsync();
        var model = Assert.Single((await host.GetAsync<FleetModel>("models")).Items);
        Assert.Equal(assets, conditions.Count);
        Assert.InRange(model.Readings, 0.95 * paths.Values.Sum(path => path.Length), paths.Values.Sum(path => path.Length));
        Assert.All(conditions, condition =>
        {
            Assert.Equal(model.Version, condition.ModelVersion);
            Assert.True(condition.RemainingLife.P05 <= condition.RemainingLife.P50 && !(condition.RemainingLife.P50 > condition.RemainingLife.P95));
            Assert.Equal(paths[condition.Asset][^1].Value is var last && (last >= upper || last <= lower), condition.Zone == Zone.Failure);
        });
    }

    private static Limits? Limit(double? failure) => failure is { } limit ? new Limits { Failure = limit } : null;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
