using System.Globalization;
using Rams.EndToEnd.Fixtures;
using Rams.Testing;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    /// <param name="alertLimit">As the example file sets it.</param>
    /// <param name="direction">1 where wear raises the value, and -1 where it lowers it.</param>
    [Theory]
    [InlineData("wagon-wheels", "wagon-wheel", "150", 1824, 27, -1)]
    [InlineData("lasers", "laser", "24", 15, 7, 1)]
    [Trait("Length", "Long")]
    public async Task Each_real_asset_gets_an_estimate_a_life_and_a_plan_and_the_worn_get_alerts(
        string name, string @class, string usagePerDay, int fleetSize, double alertLimit, int direction)
    {
        var table = ValidationData.PathOf($"degradation/{name}.csv");
        var paths = File.ReadLines(table).Skip(1).Select(line => line.Split(',')).ToLookup(row => row[0], row => double.Parse(row[2], CultureInfo.InvariantCulture));
        var assets = paths.Select(path => path.Key).ToHashSet();
        Assert.Equal(fleetSize, assets.Count);

        await Platform.RamsAsync("apply", Repository.PathOf($"examples/{name}.yaml"));
        await Platform.RamsAsync("import", table, "--class", @class, "--usage-per-day", usagePerDay, "--end", "2026-01-01", "--wait");

        var conditions = await Platform.AllAsync("conditions", assets);
        Assert.Equal(fleetSize, conditions.Count);
        Assert.All(conditions, condition =>
        {
            var values = paths[condition.Text("asset")].ToList();
            Assert.Equal(values.Count, condition.Number("readings"));
            Assert.InRange(condition.Number("level"), values.Min() - 1, values.Max() + 1);
            Assert.InRange(condition["remainingLife"]!.Number("p05"), 0, condition["remainingLife"]!.Number("p50"));
        });

        var plans = await Platform.AllAsync("plans", assets);
        Assert.Equal(fleetSize, plans.Count(plan => plan.Text("task") is "inspect" or "restore" or "confirm" && plan["nextDue"] is not null));
        await OneStory.AssertAsync(Platform, assets);

        var alerted = (await Platform.AllAsync(Railway.LimitAlerts, assets)).Where(alert => alert.Get<bool>("active")).Select(alert => alert.Text("asset")).ToHashSet();
        var wornNow = paths.Where(path => IsWorn(path.Last())).Select(path => path.Key).ToHashSet();
        Assert.NotEmpty(wornNow);
        Assert.Superset(wornNow, alerted);
        Assert.Subset(paths.Where(path => path.Any(IsWorn)).Select(path => path.Key).ToHashSet(), alerted);

        bool IsWorn(double value) => direction * (value - alertLimit) >= 0;
    }
}
