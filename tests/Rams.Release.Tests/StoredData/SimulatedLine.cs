using Rams.Testing.Platforms;
using static Rams.Release.Tests.StoredData.SimulatedDepot;

namespace Rams.Release.Tests.StoredData;

/// <summary>The depot's track, from 0.3.0 on: segments, dated changes, runs, defects and restrictions.</summary>
internal static class SimulatedLine
{
    public const string Line = "Quarry";

    private const string Middle = "Quarry/1/000.200";
    private const double DipKm = 0.3;

    public static IEnumerable<string> Lists => ["lines", "runs", "defects", "restrictions"];

    public static async Task AddAsync(Platform platform)
    {
        await platform.DefineFromTemplateAsync("track-geometry");
        await platform.PostAsync("lines/cut", new { line = Line, track = "1", fromKm = 0, toKm = 0.6, @class = "track-geometry", attributes = new { speed = "160" } });
        await platform.PostAsync("assets/changes", new { line = Line, fromKm = 0.4, toKm = 0.6, from = Day(50), attributes = new { speed = "120" } });
        await platform.PostAsync("assets/changes", new { line = Line, fromKm = 0, toKm = 0.2, from = Day(36_500), attributes = new { speed = "80" } });
        await SendRunAsync(platform, day: 0, dip: 10.5);
        await SendRunAsync(platform, day: 100, dip: 11.5);
        await SendRunAsync(platform, day: 200, dip: 12.5);
        await platform.PostAsync($"runs/{await SendRunAsync(platform, day: 250, dip: 18)}/void", new { reason = "loose sensor" });
        await platform.PostAsync("defects", new[] { new { line = Line, track = "1", km = 0.512, kind = "crack", time = Day(30), size = 6, unit = "mm" } });
        await platform.PostAsync("maintenance/ranges", new[] { new { line = Line, track = "1", fromKm = 0, toKm = 0.2, time = Day(150), activity = "tamping", restores = new[] { "level-sd" }, cost = 900 } });

        var closure = await platform.PostAsync("restrictions", new { asset = Middle, what = "Closed to freight", reason = "soft ground", since = Day(10), costPerDay = 500 });
        await platform.PostAsync($"restrictions/{closure["id"]}/lift", new { reason = "drained", time = Day(20) });
        await platform.PostAsync("restrictions", new { line = Line, track = "1", fromKm = 0.2, toKm = 0.4, speedKmh = 80, reason = "dip", since = Day(200) });
    }

    /// <summary>A run that reports its positions 8 m too far is aligned with the stored ones, and adds to the stored defect.</summary>
    public static async Task AssertWorkGoesOnAsync(Platform platform)
    {
        await SendRunAsync(platform, day: 300, dip: 13.5, offsetKm: 0.008);
        var inForce = Assert.Single(await platform.ListAsync($"restrictions?line={Line}"), restriction => restriction!["lifted"] is null);
        await platform.PostAsync($"restrictions/{inForce!["id"]}/lift", new { reason = "tamped" });
        await platform.SettleAsync();

        var dip = Assert.Single(await platform.ListAsync($"defects?line={Line}"), defect => (string?)defect!["kind"] == "level-peak")!;
        Assert.Equal(DipKm, (double)dip["km"]!, tolerance: 0.002);
        Assert.Equal([10.5, 11.5, 12.5, 13.5], dip["sizes"]!.AsArray().Select(size => (double)size!["size"]!).Order());
        Assert.Equal("maintenance", (string?)(await platform.OneAsync("alerts?kind=limit&indicator=level-peak&", Middle))["severity"]);
        Assert.All(await platform.ListAsync($"restrictions?line={Line}"), restriction => Assert.NotNull(restriction!["lifted"]));
    }

    /// <returns>The run's id.</returns>
    private static async Task<string> SendRunAsync(Platform platform, double day, double dip, double offsetKm = 0)
    {
        // Roughness that never repeats, and is the same in every run and on every runtime.
        double Level(int metre) => metre == DipKm * 1000 ? dip : Math.Round(Math.Sin(metre * metre * 0.7), 2);

        var points = Enumerable.Range(0, 590).Select(metre => new { km = Math.Round((metre / 1000.0) + offsetKm, 3), values = new { level = Level(metre) } });
        var stored = await platform.PostAsync("runs", new { line = Line, track = "1", time = Day(day), points });
        return $"{stored["run"]!["id"]}";
    }
}
