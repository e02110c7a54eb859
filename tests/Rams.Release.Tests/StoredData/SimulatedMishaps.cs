using Rams.Testing.Platforms;
using static Rams.Release.Tests.StoredData.SimulatedDepot;

namespace Rams.Release.Tests.StoredData;

/// <summary>What went wrong at the depot, from 0.3.0 on: an open failure, fast wear, a latched false alarm, a misread odometer and a rejected line.</summary>
internal static class SimulatedMishaps
{
    private const string Broken = "Broken 1";
    private const string Fast = "Fast 1";
    private const string Misjudged = "Misjudged 1";

    public static IEnumerable<string> Lists => ["rejections", "alerts?kind=fastProgression"];

    public static async Task AddAsync(Platform platform)
    {
        await platform.PutAsync("classes/latching", new { indicators = new[] { new { name = "wear", latch = true, upper = new { alert = 5, failure = 10 } } } });
        await platform.PostAsync("assets", new[] { new { tag = Broken, @class = "track" }, new { tag = Fast, @class = "track" }, new { tag = Misjudged, @class = "latching" } });
        await platform.PostAsync("failures", new[] { new { asset = Broken, time = Day(40), failureMode = "worn-out", downTimeHours = 800_000 } });
        await platform.PostAsync("readings", Enumerable.Range(0, 15).Select(step => Wear(Fast, step * 10, (step + (6 * Math.Max(0, step - 10))) / 10.0)));
        await platform.PostAsync("readings", new[] { Wear(Misjudged, 0, 5.2), Wear(Misjudged, 10, 5.3) });
        await platform.PostAsync(
            "readings?correct=true&reason=odometer", new[] { new { asset = "Wheel 1", indicator = "flange", time = Day(60), value = 31.6, usage = 9100, source = "inspection" } });
        using var line = new StringContent("wear,asset=Nowhere value=1 1704067200000000000");
        using var rejected = await platform.Http.PostAsync("/api/v1/write", line);
        await platform.SettleAsync();
        await platform.PostAsync($"alerts/{(await platform.OneAsync("alerts?kind=limit&", Misjudged))["id"]}/close", new { reason = "wrong gauge" });
    }
}
