using System.Text.Json.Nodes;
using Rams.EndToEnd.Fixtures;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task A_wheelset_s_life_ends_when_reprofiling_has_used_up_its_diameter()
    {
        await Platform.ApplyClassAsync("wheelset", """
            indicators:
              - {name: flange, unit: mm, lower: {maintenance: 26, failure: 24}}
              - {name: diameter, unit: mm, lower: {alert: 900, failure: 840}}
            renewal: {cost: 3500, serviceLife: 30 y, failureCost: 5000}
            """);
        string[] tags = [.. Enumerable.Range(1, 6).Select(number => $"Wheelset {number}")];
        await Platform.AddAssetsAsync("wheelset", tags);

        // Simulated. The flange loses 6 mm in 400 days, and each reprofiling takes 14 mm of the diameter, which also wears 2 mm in a cycle.
        var (random, start) = (new Random(1), Today().AddDays(-1000));
        object Gauged(string asset, string indicator, int day, double value) =>
            new { asset, indicator, time = start.AddDays(day), value = value + (0.1 * (random.NextDouble() - 0.5)) };
        var days = Enumerable.Range(0, 50).Select(step => 20 + (20 * step)).ToList();
        await Platform.PostAsync("maintenance", tags.SelectMany(_ => Enumerable.Range(1, 2), (asset, cycle) =>
            new { asset, time = start.AddDays((400 * cycle) - 0.5), activity = "reprofiling", restores = new[] { "flange" } }));
        await Platform.RecordAsync(tags.SelectMany(_ => days, (asset, day) => new[]
        {
            Gauged(asset, "flange", day, 32 - (0.015 * (day % 400))),
            Gauged(asset, "diameter", day, 920 - (0.005 * day) - (14 * (day / 400))),
        }).SelectMany(pair => pair));

        // From 887 mm it is cut in 200 and 600 days, and the cut in 1,000 days leaves 840 mm; a little more lasts until the next.
        var renewal = await Platform.OneAsync("renewals", tags[0]);
        var path = await Platform.OneAsync("life-paths", tags[0]);
        Assert.InRange(renewal["endOfLifeDays"]!.Number("p50"), 950, 1100);
        Assert.InRange(renewal.Get<int>("bestYear"), Today().Year + 1, Today().Year + 3);
        Assert.Equal("diameter", path.Text("endedBy"));
        Assert.Equal(600, path["indicators"]![0]!["restorationDays"]![1]!.Number("p50"), tolerance: 20);
        Assert.Contains("reprofiling shortens it", (await Platform.OneAsync("alerts?kind=limit&indicator=diameter", tags[0])).Text("message"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_life_ends_and_the_renewal_is_due_when_cycles_get_too_short()
    {
        await Platform.ApplyClassAsync("ballast", """
            indicators:
              - name: level
                upper: {maintenance: 2, failure: 3}
                model: {drift: {mean: 0.001, sd: 0}, diffusion: 0.0001, noise: 0.001}
                effects: [{activity: tamping, restoresTo: 1, paceFactor: 1.5, paceCarry: 1}]
                shortestCycle: 1 y
            renewal: {cost: 100000, serviceLife: 60 y, indicators: []}
            """);
        await Platform.AddAssetsAsync("ballast", "Ballast 1");

        await Platform.RecordAsync(new { asset = "Ballast 1", indicator = "level", time = Today(), value = 1 });

        // Cycles of 1,000, 667, 444 and 296 days.
        var renewal = await Platform.OneAsync("renewals", "Ballast 1");
        Assert.Equal(2407, renewal["endOfLifeDays"]!.Number("p50"), tolerance: 25);
        Assert.InRange(renewal.Get<int>("bestYear"), Today().Year + 6, Today().Year + 7);
    }

    [Fact]
    public async Task Of_machines_that_follow_the_weather_only_the_one_that_leaves_its_peers_is_alerted()
    {
        await Platform.ApplyClassAsync("point-machine", """
            indicators: [{name: current, unit: A, peers: site, upper: {alert: 4.6, failure: 5.5}}]
            failureModes: [{name: stiff, progression: gradual, indicator: current, costs: {inspection: 150, preventive: 600, failure: 25000}}]
            """);
        var tags = Enumerable.Range(1, 6).Select(number => $"Machine {number}").ToHashSet();
        await Platform.PostAsync("assets", tags.Select(tag => new { tag, @class = "point-machine", location = new { site = "Junction" } }));

        // Simulated. The second draws 0.3 A more in its last five days.
        var (random, weather) = (new Random(1), 0.0);
        var shared = Enumerable.Range(0, 1200).Select(_ => weather = (0.9 * weather) + (0.3 * (random.NextDouble() - 0.5))).ToList();
        double Current(string asset, int hour) => 3 + shared[hour] + (0.1 * random.NextDouble()) + (asset == "Machine 2" && hour >= 1080 ? 0.3 : 0);
        var start = DateTimeOffset.UtcNow.AddHours(-1200);
        await Platform.RecordAsync(tags.SelectMany(_ => Enumerable.Range(0, 1200), object (asset, hour) =>
            new { asset, indicator = "current", time = start.AddHours(hour), value = Current(asset, hour) }));

        var alert = Assert.Single(await Platform.AllAsync("alerts?active=true", tags));
        Assert.Equal(("Machine 2", "anomaly"), (alert.Text("asset"), alert.Text("kind")));
        Assert.All(await Platform.AllAsync("conditions", tags), condition => Assert.Equal(("fluctuates", null), (condition.Text("behaviour"), condition["remainingLife"]!["p05"])));
        Assert.All(await Platform.AllAsync("plans", tags), plan => Assert.Equal(plan.Text("asset") == "Machine 2" ? "inspect" : "monitor", plan.Text("task")));

        await Platform.PostAsync("maintenance", new[] { new { asset = "Machine 2", time = start.AddHours(1199.5), activity = "lubrication", restores = new[] { "current" } } });
        await Platform.SettleAsync();
        Assert.Empty(await Platform.AllAsync("alerts?active=true&kind=anomaly", tags));
    }

    [Fact]
    public async Task Without_a_failure_limit_a_breach_promises_no_life_and_is_measured_again_soon()
    {
        await Platform.ApplyClassAsync("drain", "indicators: [{name: silt, upper: {alert: 5}}]");
        await Platform.AddAssetsAsync("drain", "Drain 1");

        await Platform.RecordAsync(Enumerable.Range(0, 7).Select(day => new { asset = "Drain 1", indicator = "silt", time = Today().AddDays(day - 6), value = day + (day % 2 * 0.1) }));

        Assert.Contains("has no failure limit", (await Platform.OneAsync(Railway.LimitAlerts, "Drain 1")).Text("message"), StringComparison.Ordinal);
        Assert.Equal(Today().AddDays(30), (await Platform.OneAsync("plans", "Drain 1")).Get<DateTimeOffset>("nextDue"));
    }

    [Fact]
    public async Task A_forecast_is_kept_and_scored_against_a_later_reading()
    {
        await Platform.ApplyClassAsync("pad", "indicators: [{name: wear, upper: {failure: 10}, model: {drift: {mean: 0.01, sd: 0.003}, diffusion: 0.02, noise: 0.1}}]");
        await Platform.AddAssetsAsync("pad", "Pad 1");
        await Platform.RecordAsync(new { asset = "Pad 1", indicator = "wear", time = Today().AddDays(-50), value = 1 });

        await Platform.RecordAsync(new { asset = "Pad 1", indicator = "wear", time = Today(), value = 1.6 });

        var total = JsonNode.Parse(await Platform.RamsAsync("show", "forecast-record", "--class", "pad", "--json"))!["items"]![0]!["total"]!;
        Assert.Equal((1, 1), (total.Number("forecasts"), total.Number("coverage")));
        Assert.Equal(0.1, total.Number("error"), tolerance: 1e-6);
    }

    private static DateTimeOffset Today() => new(DateTime.UtcNow.Date);
}
