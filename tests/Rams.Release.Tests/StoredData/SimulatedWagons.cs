using System.Text.Json.Nodes;
using Rams.Testing.Platforms;
using static Rams.Release.Tests.StoredData.SimulatedDepot;

namespace Rams.Release.Tests.StoredData;

/// <summary>The depot's vehicles, from 0.3.0 on: a wheelset that has moved, readings by position, and changes to the register.</summary>
internal static class SimulatedWagons
{
    public static IEnumerable<string> Lists => ["fitments", "readings/waiting", "register-changes"];

    public static async Task AddAsync(Platform platform)
    {
        await platform.DefineFromTemplateAsync("wheelsets");
        await platform.PostAsync("assets", new object[]
        {
            new { tag = "Wagon A", @class = "wagon" },
            new { tag = "Wagon B", @class = "wagon" },
            new { tag = "Wagon C", @class = "wagon", retired = Day(10) },
            new { tag = "Set 1", @class = "wheelset" },
            new { tag = "Set 2", @class = "wheelset" },
            new { tag = "Set 1 lfet", @class = "wheel", parent = "Set 1", position = "L" },
            new { tag = "Set 1 right", @class = "wheel", parent = "Set 1", position = "R" },
            new { tag = "Set 2 left", @class = "wheel", parent = "Set 2", position = "L" },
        });
        await platform.PostAsync("fitments", new object[]
        {
            new { asset = "Set 1", parent = "Wagon A", position = "1", time = Day(0), parentUsage = 100_000 },
            new { asset = "Set 1", parent = "Wagon B", position = "1", time = Day(100), parentUsage = 500_000, previousParentUsage = 120_000 },
        });
        await platform.PostAsync("readings", new[]
        {
            Diameter("Wagon A", "1/L", day: 50, odometer: 110_000, 920),
            Diameter("Wagon A", "1/R", day: 50, odometer: 110_000, 919.5),
            Diameter("Wagon B", "1/L", day: 150, odometer: 510_000, 918),
            Diameter("Wagon B", "1/R", day: 150, odometer: 510_000, 917),

            // No wheel is known at this position, so it waits.
            Diameter("Wagon B", "2/L", day: 150, odometer: 510_000, 905),
        });
        await platform.SettleAsync();
        await platform.PostAsync("assets/rename", new { asset = "Set 1 lfet", to = "Set 1 left", reason = "misspelt" });
    }

    /// <summary>The former tag and the position still find their wheels, and a late fitment gives the waiting reading its own.</summary>
    public static async Task AssertWorkGoesOnAsync(Platform platform)
    {
        await platform.PostAsync("readings", new[] { Diameter("Set 1 lfet", position: null, day: 250, odometer: 530_000, 916), Diameter("Wagon B", "1/R", day: 250, odometer: 530_000, 914) });
        await platform.PostAsync("fitments", new[] { new { asset = "Set 2", parent = "Wagon B", position = "2", time = Day(120), parentUsage = 504_000 } });
        await platform.SettleAsync();

        Assert.Equal([920, 918, 916], await ValuesAsync(platform, "Set 1 left", "diameter"));
        Assert.Equal([0.5, 1, 2], await ValuesAsync(platform, "Set 1", "diameter-difference"));
        Assert.Equal([905], await ValuesAsync(platform, "Set 2 left", "diameter"));
        Assert.Empty(await platform.ListAsync("readings/waiting"));
    }

    private static object Diameter(string asset, string? position, double day, double odometer, double value) =>
        new { asset, position, indicator = "diameter", time = Day(day), usage = odometer, value };

    private static async Task<IEnumerable<double>> ValuesAsync(Platform platform, string asset, string indicator)
    {
        JsonArray readings = await platform.ListAsync($"readings?asset={Uri.EscapeDataString(asset)}&indicator={indicator}");
        return readings.Select(reading => (double)reading!["value"]!);
    }
}
