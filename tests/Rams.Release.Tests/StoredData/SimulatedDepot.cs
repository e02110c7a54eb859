using System.Net;
using System.Text.Json.Nodes;
using Rams.Hosting;
using Rams.Testing;
using Rams.Testing.Platforms;
using Rams.Testing.Receivers;

namespace Rams.Release.Tests.StoredData;

/// <summary>What a fixture holds. The tests count on these names and values in every release's, so add to them and change none.</summary>
internal static class SimulatedDepot
{
    /// <summary>Wears 0.01 mm a day, and was read every 30 days up to day 600. Its alert is acknowledged.</summary>
    public const string Worn = "Bergen–Voss / km 12,5 & ø";

    /// <summary>Defined, read, maintained and failed while no event could be delivered.</summary>
    public const string Late = "Late 1";

    private const string Sensor = "Sensor 1";

    private const string Track = """
        {
          "indicators": [{
            "name": "wear", "unit": "mm", "upper": {"alert": 5, "maintenance": 7, "failure": 10},
            "model": {"kind": "wiener", "drift": {"mean": 0.01, "sd": 0.003}, "diffusion": 0.02, "noise": 0.1}
          }],
          "failureModes": [{
            "name": "worn-out", "progression": "gradual", "indicator": "wear",
            "costs": {"inspection": 200, "preventive": 5000, "failure": 80000}
          }]
        }
        """;

    private const string Supply = """
        {
          "gates": [{"name": "no-power", "and": ["mains", "generator"]}],
          "events": [{"name": "mains", "failureRate": "0.2 /y", "meanDownTime": "6 h"}, {"name": "generator", "probability": 0.02}]
        }
        """;

    public static DateTimeOffset Day(double day) => new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero).AddDays(day);

    public static object Wear(string asset, double day, double value) => new { asset, indicator = "wear", time = Day(day), value };

    /// <summary>The definitions, and the readings that will lie in chunks.</summary>
    public static async Task BeginAsync(Platform platform)
    {
        await platform.RamsAsync("apply", Repository.PathOf("examples/depot.yaml"));
        await platform.RamsAsync("apply", Repository.PathOf("examples/wagon-wheels.yaml"));
        await platform.RamsAsync("import", Repository.PathOf("examples/depot-maintenance.csv"));
        await platform.RamsAsync("import", Repository.PathOf("examples/depot-readings.csv"));
        await platform.PutAsync("classes/track", JsonNode.Parse(Track)!);
        await platform.PostAsync("assets", new[] { Worn, Sensor, "Restored 1" }.Select(tag => new { tag, @class = "track" }));
        await platform.PostAsync("assets", new[] { new { tag = "Wheel 1", @class = "wagon-wheel" } });
        await platform.PostAsync("readings", Enumerable.Range(0, 8).Select(step =>
            new { asset = "Wheel 1", indicator = "flange", time = Day(step * 60), value = 32 - (step * 0.4), usage = step * 9000, source = "inspection" }));
        await platform.PostAsync("readings", Enumerable.Range(0, 10).Select(month => Wear(Worn, month * 30, month * 0.3)));
    }

    /// <summary>One reading to a commit is the smallest load that makes the journal move into chunks.</summary>
    public static async Task FillJournalAsync(Platform platform, Storage storage)
    {
        for (var hour = 0; hour % 100 != 0 || await storage.CountAsync(ServiceNames.Ingestion, "reading_chunks") == 0; hour++)
        {
            Assert.True(hour < 9_000, "The journal was not moved into chunks. Fill it in another way.");
            await platform.PostAsync("readings", new[] { Wear(Sensor, hour / 24.0, Math.Round((hour / 2400.0) + (hour % 5 * 0.05), 2)) });
        }
    }

    public static async Task FinishAsync(Platform platform)
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        object[] targets = [receiver.Target("desk"), receiver.Target("monitor", "alertmanager")];
        Task RouteAsync(object match) => platform.PutAsync("routes/branch", new { match, targets, groupWait = "0 s", groupInterval = "0 s" });
        await RouteAsync(new { classes = new[] { "track" }, kinds = new[] { "limit" } });
        await platform.PutAsync("systems/supply", JsonNode.Parse(Supply)!);
        await platform.PutAsync("codes/cause", new { open = true, codes = new[] { new { code = "frost" } } });
        await platform.PostAsync("readings?correct=true&reason=misread", new[] { Wear(Sensor, 1, 0.02) });
        await platform.PostAsync("readings/void", new { asset = Sensor, indicator = "wear", time = Day(2), reason = "loose sensor" });

        // These stay in the journal, so that one series lies in both places.
        await platform.PostAsync("readings", Enumerable.Range(10, 11).Select(month => Wear(Worn, month * 30, month * 0.3)));
        await FailAndRestoreAsync(platform, "Restored 1");
        var failure = new { asset = Sensor, time = Day(3), failureMode = "worn-out" };
        await platform.PostAsync("failures", new[] { failure });
        await platform.PostAsync("failures/amend", new { record = failure, withdraw = true, reason = "wrong asset" });
        await platform.SettleAsync();
        await receiver.NextAsync();
        var alert = Assert.Single(await platform.ListAsync($"alerts?kind=limit&asset={Uri.EscapeDataString(Worn)}"));
        await platform.PostAsync($"alerts/{alert!["id"]}/acknowledge", new { });

        // It now matches no asset and has nothing to deliver, so whoever opens the fixture sends nothing to this address.
        await RouteAsync(new { lines = new[] { "Branch" } });
        await platform.SettleAsync();
        await WaitForDeliveriesAsync(platform);
    }

    /// <summary>A route to a chat channel that has answered 410, and is stopped.</summary>
    public static async Task AddStoppedRouteAsync(Platform platform)
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        receiver.Status = (int)HttpStatusCode.Gone;
        var channel = new { name = "channel", format = "slack", url = receiver.Url("channel") };
        await platform.PutAsync("routes/chat", new { match = new { lines = new[] { "Branch" } }, targets = new[] { channel } });
        await platform.PostAsync("routes/chat/test", new { });
        await WaitForDeliveriesAsync(platform);
    }

    /// <returns>A key that may read this depot, and opens nothing else.</returns>
    public static async Task<string> AddKeysAsync(Platform platform)
    {
        await platform.PostAsync("keys", new { name = "measurement car", role = "send", classes = new[] { "track-geometry" }, lines = new[] { SimulatedLine.Line } });
        return $"{(await platform.PostAsync("keys", new { name = "reader", role = "read" }))["key"]}";
    }

    public static async Task AddLateAssetAsync(Platform platform)
    {
        await platform.PutAsync("classes/late-track", JsonNode.Parse(Track)!);
        await platform.PostAsync("assets", new[] { new { tag = Late, @class = "late-track" } });
        await FailAndRestoreAsync(platform, Late);
    }

    /// <summary>The lists that tell what is stored. Those that age, such as deliveries and the schedule, are left out.</summary>
    public static async Task<List<string>> ListsAsync(Platform platform) =>
    [
        "classes", "assets", "maintenance", "failures", "models", "conditions", "plans", "routes", "alerts?kind=limit",
        "systems/supply", "codes/cause", "readings/corrections", "keys",
        .. SimulatedLine.Lists, .. SimulatedWagons.Lists, .. SimulatedSensors.Lists, .. SimulatedMishaps.Lists, .. await SimulatedWork.ListsAsync(platform),
        .. (await platform.ListAsync("alerts?kind=limit")).Select(alert => $"alerts/{alert!["id"]}/history"),
        .. (await platform.ListAsync("conditions")).Select(series => $"readings?asset={Uri.EscapeDataString($"{series!["asset"]}")}&indicator={series["indicator"]}"),
    ];

    private static Task WaitForDeliveriesAsync(Platform platform) =>
        platform.WaitUntilAsync("no delivery waits", async () => (await platform.ListAsync("deliveries?state=pending")).Count == 0);

    private static async Task FailAndRestoreAsync(Platform platform, string asset)
    {
        await platform.PostAsync("readings", new[] { Wear(asset, 0, 9), Wear(asset, 100, 10.5), Wear(asset, 110, 0.1), Wear(asset, 210, 1.1), Wear(asset, 310, 2.1) });
        await platform.PostAsync("failures", new[] { new { asset, time = Day(101), failureMode = "worn-out", note = "simulated" } });
        await platform.PostAsync("maintenance", new[] { new { asset, time = Day(105), activity = "renewal", restores = new[] { "wear" } } });
    }
}
