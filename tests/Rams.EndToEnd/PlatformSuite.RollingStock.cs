using System.Net.Http.Json;
using Rams.EndToEnd.Fixtures;
using Rams.Testing.Platforms;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task A_moved_wheelset_has_the_estimate_of_one_that_never_moved_whatever_the_order_of_arrival()
    {
        await Platform.Http.PutAsJsonAsync("/api/v1/classes/carrier", new { });
        await Platform.ApplyClassAsync("carried", """
            indicators:
              - name: flange
                unit: mm
                clock: usage
                usageUnit: km
                usageFrom: parent
                lower: {alert: 27, failure: 25}
                model: {kind: wiener, drift: {mean: -0.00002, sd: 0.000005}, diffusion: 0.001, noise: 0.2}
            """);

        // Simulated. It runs 300 km a day: on A until day 200, then 50 days in the store, on B from 900,000 km, and from day 450 on C, whose odometer is low.
        var random = new Random(1);
        double Own(int day) => 300 * (day <= 200 ? day : Math.Max(200, day - 50));
        double? Odometer(int day) => day <= 200 ? Own(day) : day < 250 ? null : day < 450 ? 900_000 + Own(day) - Own(250) : 5000 + Own(day) - Own(450);
        var values = Enumerable.Range(0, 21).ToDictionary(step => 30 * step, step => Math.Round(32 - (Own(30 * step) / 45_000) + (0.3 * random.NextDouble()), 2));
        await Platform.AddAssetsAsync("carried", "Still");
        await Platform.PostAsync("readings", values.Select(each => new { asset = "Still", indicator = "flange", time = Day(each.Key), value = each.Value, usage = Own(each.Key) }));

        var fleets = Enumerable.Range(0, 5).Select(seed => $"Moved {seed} ").ToList();
        foreach (var (seed, p) in fleets.Index())
        {
            await Platform.AddAssetsAsync("carrier", p + "A", p + "B", p + "C");
            await Platform.PostAsync("assets", new[] { new { tag = p + "set", @class = "carrier", parent = p + "A" }, new { tag = p + "wheel", @class = "carried", parent = p + "set" } });

            // The last has no counters on record, and runs at an even pace.
            object Fit(string? wagon, int day, double? taken, double? left) =>
                new { asset = p + "set", parent = wagon is null ? null : p + wagon, time = Day(day), parentUsage = seed == 4 ? null : taken, previousParentUsage = seed == 4 ? null : left };
            (string Route, object Body)[] steps =
            [
                ("fitments", Fit(null, 200, null, Own(200))),
                .. values.Chunk(3).Take(3).Select(Readings),
                ("fitments", Fit("B", 250, 900_000, null)),
                ("fitments", Fit("C", 450, 5000, 900_000 + Own(450) - Own(250))),
                .. values.Chunk(3).Skip(3).Select(Readings),
            ];
            (string, object) Readings(KeyValuePair<int, double>[] some) =>
                ("readings", some.Select(each => new { asset = p + "wheel", indicator = "flange", time = Day(each.Key), value = each.Value, usage = Odometer(each.Key) }));

            if (seed is > 0 and < 4)
            {
                new Random(seed).Shuffle(steps);
            }

            foreach (var (route, body) in steps)
            {
                await Platform.PostAsync(route, body);
                await (seed is 0 or 1 ? Platform.SettleAsync() : Task.CompletedTask);
            }
        }

        await Platform.SettleAsync();

        var still = await Platform.OneAsync("conditions", "Still");
        foreach (var p in fleets)
        {
            var moved = await Platform.OneAsync("conditions", p + "wheel");
            var tolerance = p == fleets[4] ? 0.01 : 1e-9;
            Assert.Equal(still.Number("level"), moved.Number("level"), tolerance);
            Assert.Equal(1, moved["remainingLife"]!.Number("p50") / still["remainingLife"]!.Number("p50"), tolerance);
        }

        var need = await Platform.OneAsync("needs", fleets[0] + "C");
        Assert.Equal((2, fleets[0] + "wheel"), (need.Get<int>("parts"), need["worst"]!.Text("asset")));
        Assert.Null((await Platform.OneAsync("needs", fleets[0] + "A"))["worst"]);
        Assert.Single((await Platform.GetAsync($"/api/v1/plans?under={fleets[0]}C"))["items"]!.AsArray());
    }

    [Fact]
    public async Task An_acknowledged_alert_a_route_and_a_system_follow_new_names()
    {
        await Platform.ApplyClassAsync("brak", """
            indicators: [{name: waer, unit: mm, upper: {alert: 5, failure: 10}, model: {drift: {mean: 0.01, sd: 0.003}, diffusion: 0.02, noise: 0.1}}]
            failureModes: [{name: worn, progression: gradual, indicator: waer, costs: {inspection: 100, preventive: 1000, failure: 20000}}]
            """);
        await Platform.AddAssetsAsync("brak", "Brkae 1");
        await Platform.PutSystemAsync("Braking", "{needed: 1, events: [{name: pad, asset: Brkae 1, failureMode: worn, meanDownTime: 8 h}]}");
        var route = new { match = new { classes = new[] { "brak" }, kinds = new[] { "clock" } }, targets = new[] { new { name = "desk", url = $"{Platform.Address}unused", secret = $"whsec_{Convert.ToBase64String(new byte[32])}" } } };
        (await Platform.Http.PutAsJsonAsync("/api/v1/routes/braking", route)).EnsureSuccessStatusCode();
        await Platform.PostAsync("maintenance", new { asset = "Brkae 1", time = Today().AddDays(-550), activity = "reline", restores = new[] { "waer" } });
        await Platform.RecordAsync(Enumerable.Range(0, 8).Select(step => new { asset = "Brkae 1", indicator = "waer", time = Today().AddDays(100 * (step - 7)), value = step < 2 ? 4 : step - 1.5 }));
        var before = await Platform.OneAsync("conditions", "Brkae 1");
        await Platform.PostAsync($"alerts/{(await Platform.OneAsync(LimitAlerts, "Brkae 1")).Text("id")}/acknowledge", new { });

        foreach (var command in new[] { new[] { "asset", "Brkae 1", "Brake 1" }, ["indicator", "brak", "waer", "wear"], ["class", "brak", "brake"] })
        {
            await Platform.RamsAsync(["rename", .. command]);
            await Platform.SettleAsync();
        }

        var after = await Platform.OneAsync("conditions", "Brake 1");
        var alert = await Platform.OneAsync($"{LimitAlerts}&active=true", "Brake 1");
        Assert.Equal(("brake", "wear", 6, before.Number("level")), (after.Text("class"), after.Text("indicator"), after.Get<int>("readings"), after.Number("level")));
        Assert.Equal(("brake", "wear", true), (alert.Text("class"), alert.Text("indicator"), alert.Get<bool>("acknowledged")));
        Assert.Equal("brake", (await Platform.OneAsync("plans", "Brake 1")).Text("class"));
        Assert.Contains("Brake 1", (await Platform.GetAsync("/api/v1/systems/Braking")).ToJsonString(), StringComparison.Ordinal);
        Assert.Contains("\"brake\"", (await Platform.GetAsync("/api/v1/routes/braking")).ToJsonString(), StringComparison.Ordinal);
        foreach (var list in new[] { "needs?class=brake", "conditions", "plans", "renewals", "alerts?active=true" })
        {
            Assert.Empty(await Platform.AllAsync(list, new HashSet<string> { "Brkae 1" }));
        }

        (await Platform.Http.DeleteAsync("/api/v1/routes/braking")).EnsureSuccessStatusCode();
        (await Platform.Http.DeleteAsync("/api/v1/systems/Braking")).EnsureSuccessStatusCode();
    }
}
