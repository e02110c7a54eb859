using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Replan;

/// <summary>The time from a change of a class until the plans of all its assets are stored and published.</summary>
internal static class ReplanBenchmark
{
    private const int BatchSize = 5000;

    private static readonly DateTimeOffset Start = DateTimeOffset.UtcNow;

    public static Command Command()
    {
        var assets = new Option<int>("--assets") { Description = "Assets of the class", DefaultValueFactory = _ => 100_000 };
        var command = new Command("replan", "Seconds from a class change until every asset is replanned") { assets };
        command.SetAction((given, cancellation) => RunAsync(Math.Max(1, given.GetValue(assets)), cancellation));
        return command;
    }

    private static async Task RunAsync(int count, CancellationToken cancellation)
    {
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>());
        await platform.StartAsync();
        await DefineAsync(platform, failureCost: 80_000, cancellation);
        foreach (var numbers in Enumerable.Range(0, count).Chunk(BatchSize))
        {
            var assets = numbers.Select(number => new { tag = $"A{number}", @class = "rail", installed = Start.AddHours(-(number % 2000)) });
            using var reply = await platform.Http.PostAsJsonAsync("/api/v1/assets", assets, cancellation);
            reply.EnsureSuccessStatusCode();
        }

        await platform.SettleAsync();
        var before = platform.PeakMemory;
        var clock = Stopwatch.StartNew();
        await DefineAsync(platform, failureCost: 240_000, cancellation);
        await platform.SettleAsync();
        Console.WriteLine($"{count:N0} simulated assets with 2 plans each; {Environment.ProcessorCount} cores, {Executable.Configuration} build");
        Console.WriteLine($"Replanned in {clock.Elapsed.TotalSeconds:0.0} s; peak memory {before >> 20} MiB before, {platform.PeakMemory >> 20} MiB after");

        var history = await platform.Http.GetStringAsync($"/api/v1/plans/history?asset=A{count - 1}&limit=1", cancellation);
        if (!history.Contains("\"before\":{", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"The last asset was not replanned: {history}");
        }

        foreach (var query in (string[])["order=due", "order=due", "order=due&task=inspect", "order=due&task=restore", "order=due&overdue=true"])
        {
            clock.Restart();
            await platform.Http.GetStringAsync($"/api/v1/plans?{query}", cancellation);
            Console.WriteLine($"plans?{query}: {clock.ElapsedMilliseconds} ms");
        }
    }

    private static async Task DefineAsync(Platform platform, int failureCost, CancellationToken cancellation)
    {
        var json = $$$"""
            {"indicators": [{"name": "wear", "unit": "mm", "upper": {"failure": 10},
                             "model": {"kind": "wiener", "drift": {"mean": 0.01, "sd": 0.003}, "diffusion": 0.02, "noise": 0.1, "shape": 1}}],
             "failureModes": [
               {"name": "rail-break", "progression": "pf", "initiationRate": "0.05 /y", "pfInterval": {"mean": "4 y", "sd": "2 y"}, "detection": 0.9,
                "costs": {"inspection": 500, "preventive": 15000, "failure": {{{failureCost}}} }},
               {"name": "worn-out", "progression": "gradual", "indicator": "wear", "costs": {"inspection": 200, "preventive": 5000, "failure": {{{failureCost}}} }}]}
            """;
        using var body = new StringContent(json, Encoding.UTF8, "application/json");
        using var reply = await platform.Http.PutAsync("/api/v1/classes/rail", body, cancellation);
        reply.EnsureSuccessStatusCode();
    }
}
