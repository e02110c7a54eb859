using System.Net;
using System.Net.Http.Json;
using Rams.EndToEnd.Fixtures;
using Rams.Testing;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

/// <summary>A breach stays in sight.</summary>
public abstract partial class PlatformSuite
{
    [Fact]
    public async Task Readings_and_work_dated_ahead_clear_no_breach_and_the_clock_is_reported()
    {
        const string Asset = "Clock ahead";
        await Platform.AddAssetsAsync("track", Asset);
        await Platform.RecordAsync(Enumerable.Range(120, 3).Select(minutes => WearAt(Asset, minutes, 1)));
        Assert.True((await Platform.OneAsync("alerts?kind=clock", Asset)).Get<bool>("active"));
        await Platform.PostAsync("maintenance", new[] { new { asset = Asset, time = DateTimeOffset.UtcNow.AddHours(1), activity = "repair", restores = new[] { "wear" } } });

        await Platform.RecordAsync(WearAt(Asset, minutes: 0, 10.6));

        var open = await Platform.OneAsync("alerts?active=true", Asset);
        Assert.Equal(("limit", "failure"), (open.Text("kind"), open.Text("severity")));
        Assert.Equal("restore", (await Platform.OneAsync("plans", Asset)).Text("task"));
        Assert.NotNull((await Platform.OneAsync("conditions", Asset))["clockFault"]);
    }

    [Fact]
    public async Task Shelving_ends_with_the_reading_that_it_answered()
    {
        const string Asset = "Shelved";
        await Platform.AddAssetsAsync("track", Asset);
        var time = DateTimeOffset.UtcNow.AddHours(-3);
        await Platform.RecordAsync(WearAt(Asset, minutes: -300, 1), new { asset = Asset, indicator = "wear", time, value = 11 });
        var id = (await Platform.OneAsync(LimitAlerts, Asset)).Text("id");
        await Platform.PostAsync($"alerts/{id}/shelve", new { reason = "Loose sensor", until = time.AddDays(7) });
        await Platform.PostAsync("readings/void", new { asset = Asset, indicator = "wear", time, reason = "Loose sensor" });

        await Platform.RecordAsync(WearAt(Asset, minutes: -1, 10.5));

        var alert = await Platform.OneAsync(LimitAlerts, Asset);
        Assert.Equal((true, null, false), (alert.Get<bool>("active"), alert["shelvedUntil"], alert.Get<bool>("historic")));
    }

    [Fact]
    public async Task An_acknowledgement_covers_hovering_but_not_a_new_breach_after_a_good_reading()
    {
        const string Asset = "Acknowledged";
        await Platform.AddAssetsAsync("track", Asset);
        await Platform.RecordAsync(WearAt(Asset, minutes: -60, 7.05));
        await Platform.PostAsync($"alerts/{(await Platform.OneAsync(LimitAlerts, Asset)).Text("id")}/acknowledge", new { });

        await Platform.RecordAsync(WearAt(Asset, minutes: -50, 6.95), WearAt(Asset, minutes: -40, 7.1));
        Assert.True((await Platform.OneAsync(LimitAlerts, Asset)).Get<bool>("acknowledged"));

        await Platform.RecordAsync(WearAt(Asset, minutes: -30, 1), WearAt(Asset, minutes: -20, 7.5));
        Assert.False((await Platform.OneAsync(LimitAlerts, Asset)).Get<bool>("acknowledged"));
    }

    [Fact]
    public async Task A_latched_alert_outlasts_good_readings_until_it_is_closed_with_a_reason()
    {
        const string Asset = "Flat wheel";
        var impact = new { name = "wear", unit = "kN", upper = new { alert = 200, failure = 350 }, latch = true };
        (await Platform.Http.PutAsJsonAsync("/api/v1/classes/impact", new { indicators = new[] { impact } })).EnsureSuccessStatusCode();
        await Platform.AddAssetsAsync("impact", Asset);
        await Platform.RecordAsync([WearAt(Asset, minutes: -60, 380), .. Enumerable.Range(-50, 10).Select(minutes => WearAt(Asset, minutes, 90))]);
        var alert = await Platform.OneAsync(LimitAlerts, Asset);
        Assert.Equal((true, true, "restore"), (alert.Get<bool>("active"), alert.Get<bool>("latched"), (await Platform.OneAsync("plans", Asset)).Text("task")));

        using var refused = await Platform.Http.PostAsJsonAsync($"/api/v1/alerts/{alert.Text("id")}/close", new { reason = " " });
        await Platform.PostAsync($"alerts/{alert.Text("id")}/close", new { reason = "No flat found" });
        await Platform.SettleAsync();

        Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode);
        var closed = await Platform.OneAsync(LimitAlerts, Asset);
        Assert.False(closed.Get<bool>("active"));
        Assert.Contains("No flat found", closed.Text("message"));
        Assert.NotEqual("restore", (await Platform.OneAsync("plans", Asset)).Text("task"));
    }

    [Fact]
    public async Task Recorded_failures_fail_their_system_until_they_are_repaired_and_old_ones_alarm_nobody()
    {
        HashSet<string> switches = [.. Enumerable.Range(1, 3).Select(number => $"Tunnel level switch {number}")];
        var now = DateTimeOffset.UtcNow;
        await Platform.RamsAsync("apply", Repository.PathOf("examples/tunnel-drainage.yaml"));

        await RecordAsync("failures", asset => new { asset, time = now.AddYears(-1), failureMode = "stuck-float" });
        Assert.Equal(("targetMet", 0, 0), await StateAsync());

        await RecordAsync("failures", asset => new { asset, time = now.AddHours(-2), failureMode = "stuck-float" });
        Assert.Equal(("failed", 3, 3), await StateAsync());

        await RecordAsync("maintenance", asset => new { asset, time = now.AddHours(-1), activity = "repair" });
        Assert.Equal(("targetMet", 0, 0), await StateAsync());

        async Task RecordAsync(string list, Func<string, object> record)
        {
            await Platform.PostAsync(list, switches.Select(record));
            await Platform.SettleAsync();
        }

        async Task<(string System, int Alerts, int Repairs)> StateAsync() => (
            (await Platform.GetAsync("/api/v1/systems/high-water-alarm/risk")).Text("state"),
            (await Platform.AllAsync("alerts?active=true&kind=failed", switches)).Count,
            (await Platform.AllAsync("plans?task=restore", switches)).Count);
    }

    private static object WearAt(string asset, int minutes, double value) => new { asset, indicator = "wear", time = DateTimeOffset.UtcNow.AddMinutes(minutes), value };
}
