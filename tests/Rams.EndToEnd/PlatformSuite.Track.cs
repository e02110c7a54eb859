using System.Text.Json.Nodes;
using Rams.EndToEnd.Fixtures;
using Rams.Testing;
using Rams.Testing.Platforms;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    private const string Banded = """
        indicators:
          - name: dip
            unit: mm
            upper: {alert: 6, maintenance: 8, failure: 10}
            limitsBy:
              attribute: speed
              unit: km/h
              bands: [{upTo: 80, upper: {alert: 14, maintenance: 17, failure: 20}}, {upTo: 120, upper: {alert: 10, maintenance: 13, failure: 16}}]
            model: {drift: {mean: 0.01, sd: 0}, diffusion: 0.001, noise: 0.01}
        """;

    [Fact]
    public async Task Limits_follow_the_speed_from_its_date_and_tell_the_speed_that_would_do()
    {
        await Platform.ApplyClassAsync("banded", Banded);
        await Platform.PostAsync("lines/cut", new { line = "Banded", fromKm = 0, toKm = 0.6, @class = "banded", attributes = new { speed = "80" } });
        string[] tags = ["Banded/000.000", "Banded/000.200", "Banded/000.400"];
        await Platform.PostAsync("assets", new { tag = "Own", @class = "banded", attributes = new { speed = "80" }, limits = new { dip = new { upper = new { alert = 11.5 } } } });
        await Platform.RecordAsync(tags.Append("Own").SelectMany(_ => new[] { 0, 100 }, (asset, day) => new { asset, indicator = "dip", time = Day(day), value = 11 + (day / 100.0) }));
        Assert.Equal(800, (await Platform.OneAsync("conditions", tags[0]))["remainingLife"]!.Number("p50"), tolerance: 2);
        Assert.Equal(11.5, (await Platform.OneAsync(LimitAlerts, "Own")).Number("limit"));

        // The second is raised between its readings. The third is raised after both, on a date that is still to come.
        var soon = DateTimeOffset.UtcNow.AddSeconds(2);
        await Platform.PostAsync("assets/changes", new { line = "Banded", fromKm = 0.2, toKm = 0.4, from = Day(50), attributes = new { speed = "120" } });
        await Platform.PostAsync("assets/changes", new { asset = tags[2], from = soon, attributes = new { speed = "160" } });
        await Platform.PostAsync("assets/changes", new { asset = tags[0], from = soon.AddYears(1), attributes = new { speed = "160" } });
        await Platform.WaitUntilAsync("the new speed holds", async () => (await Platform.OneAsync("conditions", tags[2])).Text("zone") == "failure");
        await Platform.SettleAsync();

        var (raised, fast) = (await Platform.OneAsync(LimitAlerts, tags[1]), await Platform.OneAsync(LimitAlerts, tags[2]));
        Assert.Equal(("alert", 10, Day(50)), (raised.Text("severity"), raised.Number("limit"), raised.Get<DateTimeOffset>("raisedAt")));
        Assert.Equal(400, (await Platform.OneAsync("conditions", tags[1]))["remainingLife"]!.Number("p50"), tolerance: 2);
        Assert.Equal(("failure", 1), (fast.Text("severity"), fast.Get<int>("occurrences")));
        Assert.Contains("inside the failure limit where the speed is 120 km/h or less", fast.Text("action"), StringComparison.Ordinal);
        Assert.Equal([80, 120, 120], (await Platform.OneAsync("needs", tags[2]))["withinLimits"]!.AsArray().Select(advice => advice!.Number("upTo")));
        Assert.Equal("restore", (await Platform.OneAsync("plans", tags[2])).Text("task"));
        foreach (var list in new[] { $"{LimitAlerts}&", "conditions?", "plans?", "renewals?", "needs?" })
        {
            Assert.Equal([tags[1]], (await Platform.GetAsync($"/api/v1/{list}line=Banded&fromKm=0.2&toKm=0.4"))["items"]!.AsArray().Select(item => item!.Text("asset")));
        }

        await Platform.PostAsync("assets/changes", new { asset = tags[1], from = Day(200), attributes = new { speed = "60" } });
        await Platform.SettleAsync();
        Assert.Empty(await Platform.AllAsync($"{LimitAlerts}&active=true", new HashSet<string> { tags[0], tags[1] }));
        Assert.Equal(Day(200), (await Platform.OneAsync(LimitAlerts, tags[1])).Get<DateTimeOffset>("clearedAt"));
    }

    [Fact]
    public async Task Tonnage_that_is_given_once_is_the_clock_of_a_whole_line()
    {
        await Platform.ApplyClassAsync("loaded", """
            indicators:
              - {name: wear, unit: mm, clock: usage, usageUnit: MGT, usageFrom: traffic, upper: {failure: 10}, model: {drift: {mean: 0.05, sd: 0.05}, diffusion: 0.001, noise: 0.001}}
            """);
        await Platform.RamsAsync("line", "cut", "Loaded", "--from-km", "0", "--to-km", "0.4", "--class", "loaded");

        // 0.1 mm for each million tonnes: ten in the first year, and thirty in the second.
        await Platform.RecordAsync(new[] { (0, 1.0), (365, 2), (730, 5) }.Select(object (each) => new { asset = "Loaded/000.200", indicator = "wear", time = Day(each.Item1), value = each.Item2 }));
        Assert.Contains("traffic over this asset is not known", (await Platform.OneAsync("conditions", "Loaded/000.200")).Text("note"), StringComparison.Ordinal);
        await Platform.PostAsync("assets/changes", new { line = "Loaded", usageRate = "10 /y" });
        await Platform.PostAsync("assets/changes", new { line = "Loaded", usageRate = "30 /y", from = Day(365) });
        await Platform.SettleAsync();

        var condition = await Platform.OneAsync("conditions", "Loaded/000.200");
        Assert.Equal(0.1, condition.Number("drift"), tolerance: 1e-3);
        Assert.Equal(50, condition["remainingLife"]!.Number("p50"), tolerance: 0.5);
        Assert.Equal(50.0 / 30 * 365, condition["remainingDays"]!.Number("p50"), tolerance: 6);
    }

    [Fact]
    public async Task A_run_s_file_raises_one_alert_for_a_defect_and_voiding_it_clears_that()
    {
        await Platform.ApplyClassAsync("measured", "indicators: [{name: peak, unit: mm, from: {channel: level, statistic: peak}, upper: {alert: 10}}]");
        await Platform.PostAsync("lines/cut", new { line = "Measured", fromKm = 0, toKm = 1, @class = "measured" });
        var (track, file) = (new SimulatedTrack(1, 1, "level"), Path.GetTempFileName());
        foreach (var month in Enumerable.Range(1, 4))
        {
            using var csv = new StringContent(string.Join('\n', track.Measure(new CarError(3 - (3 * month)))));
            (await Platform.Http.PostAsync($"/api/v1/runs?line=Measured&time=2024-0{month}-01", csv)).EnsureSuccessStatusCode();
        }

        track.Dips[0.401] = 16;
        await File.WriteAllLinesAsync(file, track.Measure(new CarError(-12)));
        var run = JsonNode.Parse(await Platform.RamsAsync("run", "import", file, "--line", "Measured", "--time", "2024-06-01", "--wait", "--json"));
        File.Delete(file);
        async Task<IEnumerable<string>> AlertedAsync() =>
            (await Platform.GetAsync($"/api/v1/{LimitAlerts}&active=true&line=Measured"))["items"]!.AsArray().Select(alert => alert!.Text("asset"));

        Assert.Equal(["Measured/000.400"], await AlertedAsync());
        Assert.Equal(4, (await Platform.OneAsync("defects", "Measured/000.400"))["sizes"]!.AsArray().Count);
        await Platform.RamsAsync("run", "void", run!["run"]!.Text("id"), "--reason", "A stone on the rail");
        await Platform.SettleAsync();
        Assert.Empty(await AlertedAsync());
    }

    [Fact]
    public async Task A_run_may_be_longer_than_any_other_body()
    {
        await Platform.ApplyClassAsync("long", "indicators: [{name: peak, unit: mm, from: {channel: level, statistic: peak}}]");
        await Platform.PostAsync("lines/cut", new { line = "Long", fromKm = 0, toKm = 1, @class = "long" });
        var remark = new string('x', 18_000);
        using var csv = new StringContent(string.Join('\n', new SimulatedTrack(1, 1, "level").Measure(new CarError()).Select((line, index) => $"{line},{(index == 0 ? "remark" : remark)}")));
        Assert.True(csv.Headers.ContentLength > 64 << 20);

        using var reply = await Platform.Http.PostAsync("/api/v1/runs?line=Long&time=2024-01-01", csv);

        Assert.Equal(5, JsonNode.Parse(await reply.Content.ReadAsStringAsync())!.Get<int>("accepted"));
    }
}
