using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Testing;
using Rams.Testing.Platforms;
using static Rams.Release.Tests.StoredData.SimulatedDepot;

namespace Rams.Release.Tests.StoredData;

/// <summary>The depot's signals, from 0.3.0 on: peers with an anomaly, bad values, scored forecasts and live systems.</summary>
internal static class SimulatedSensors
{
    private const string Stiff = "Motor 1";
    private const string Pump = "Tunnel pump 1";
    private const int Days = 80;

    private const string Motor = """
        {
          "indicators": [
            {"name": "current", "unit": "A", "behaviour": "fluctuates", "peers": "site", "explainedBy": ["ambient"], "placeholders": [-999], "upper": {"alert": 9}},
            {"name": "ambient", "unit": "°C", "behaviour": "fluctuates", "falseAlarms": "0 /y"}
          ]
        }
        """;

    private static readonly string[] Motors = [Stiff, "Motor 2", "Motor 3", "Motor 4"];

    public static IEnumerable<string> Lists =>
    [
        "alerts?kind=anomaly", "readings/bad-values", "alerts/out-of-service", "systems/tunnel-flooding",
        $"forecast-record/forecasts?asset={Uri.EscapeDataString(Pump)}&indicator=vibration",
    ];

    public static async Task AddAsync(Platform platform)
    {
        await platform.PutAsync("classes/motor", JsonNode.Parse(Motor)!);
        await platform.PostAsync("assets", Motors.Select(tag => new { tag, @class = "motor", location = new { site = "Yard" } }));
        await platform.PostAsync("readings", Enumerable.Range(0, Days).SelectMany(day => Round(day, stiffness: day >= Days - 6 ? 2 : 0)));
        using var placeholder = await platform.Http.PostAsJsonAsync("/api/v1/readings", new[] { new { asset = "Motor 2", indicator = "current", time = Day(Days), value = -999 } });
        await platform.PostAsync("alerts/out-of-service", new { asset = "Motor 3", reason = "overhaul" });
        await platform.PostAsync("alerts/in-service", new { asset = "Motor 3" });
        await platform.PostAsync("alerts/out-of-service", new { asset = "Motor 4", reason = "spare", until = Day(36_500) });

        // The second reading scores the forecast that was kept after the first.
        await platform.RamsAsync("apply", Repository.PathOf("examples/tunnel-drainage.yaml"));
        await SendVibrationAsync(platform, day: 0, 2);
        await SendVibrationAsync(platform, day: 50, 2.4);
    }

    /// <summary>The motor returns to its peers, the kept forecast is scored, and the system follows its pump.</summary>
    public static async Task AssertWorkGoesOnAsync(Platform platform)
    {
        var riskBefore = await FloodsPerYearAsync(platform);
        Assert.Equal(true, (bool?)(await platform.OneAsync("alerts?kind=anomaly&", Stiff))["active"]);

        await platform.PostAsync("readings", Enumerable.Range(Days + 1, 300).SelectMany(day => Round(day, stiffness: 0)));
        await SendVibrationAsync(platform, day: 100, 2.8);

        Assert.Equal(false, (bool?)(await platform.OneAsync("alerts?kind=anomaly&", Stiff))["active"]);
        var scored = await platform.ListAsync($"forecast-record/forecasts?asset={Uri.EscapeDataString(Pump)}&indicator=vibration");
        Assert.Equal([2.4, 2.8], scored.Select(forecast => (double)forecast!["value"]!).Order());

        await platform.PostAsync("failures", new[] { new { asset = Pump, time = Day(101), failureMode = "bearing-seizure" } });
        await platform.SettleAsync();
        Assert.True(await FloodsPerYearAsync(platform) > riskBefore);
    }

    private static IEnumerable<object> Round(int day, double stiffness)
    {
        var ambient = Math.Round(10 + (5 * Math.Sin(day * day * 0.3)), 1);
        foreach (var (number, asset) in Motors.Index())
        {
            var noise = 0.05 * Math.Sin((day + (100 * number)) * day * 0.7);
            yield return new { asset, indicator = "ambient", time = Day(day), value = ambient };
            yield return new { asset, indicator = "current", time = Day(day), value = Math.Round(4 - (0.02 * ambient) + noise + (asset == Stiff ? stiffness : 0), 2) };
        }
    }

    private static async Task SendVibrationAsync(Platform platform, double day, double value)
    {
        await platform.PostAsync("readings", new[] { new { asset = Pump, indicator = "vibration", time = Day(day), value } });
        await platform.SettleAsync();
    }

    private static async Task<double> FloodsPerYearAsync(Platform platform) =>
        (double)(await platform.ListAsync("systems/tunnel-flooding/risk"))[0]!["present"]!["failuresPerYear"]!;
}
