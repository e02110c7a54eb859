using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Pages;

/// <summary>How long the dashboard's pages wait for their data, with a large fleet and one long series.</summary>
internal static class PagesBenchmark
{
    private const int BatchSize = 10_000;
    private const int Repeats = 3;

    private const string Class = """
        {"indicators": [{"name": "wear", "unit": "mm", "upper": {"alert": 5, "maintenance": 7, "failure": 10},
                         "model": {"drift": {"mean": 0.01, "sd": 0.003}, "diffusion": 0.02, "noise": 0.1}}],
         "failureModes": [{"name": "worn-out", "progression": "gradual", "indicator": "wear", "costs": {"inspection": 200, "preventive": 5000, "failure": 80000}}],
         "renewal": {"cost": 100000, "serviceLife": "30 y"}}
        """;

    private static readonly (string Page, string Route)[] Calls =
    [
        ("Overview", "alerts/summary"), ("Overview", "conditions?order=life&limit=25"), ("Overview", "conditions?order=life&line=L7&limit=25"),
        ("Alerts", "alerts?order=urgency&limit=25"), ("Assets", "assets?search=9999&limit=25"), ("Renewals", "renewals?limit=25"),
        ("Plan", "plans?order=due&overdue=true&limit=25"), ("Plan", "schedule?limit=25"), ("Plan", "schedule?line=L7&limit=25"),
        ("Asset", "readings/summary?asset=A0&indicator=wear"), ("Asset", "forecasts?asset=A0"), ("Asset", "plans?asset=A0"),
    ];

    public static Command Command()
    {
        var assets = new Option<int>("--assets") { Description = "Assets, with one reading each", DefaultValueFactory = _ => 100_000 };
        var readings = new Option<int>("--readings") { Description = "Readings of the long series", DefaultValueFactory = _ => 1_000_000 };
        var command = new Command("pages", "Milliseconds for the calls behind the dashboard's pages") { assets, readings };
        command.SetAction((given, cancellation) => RunAsync(Math.Max(1, given.GetValue(assets)), Math.Max(1, given.GetValue(readings)), cancellation));
        return command;
    }

    private static async Task RunAsync(int assets, int readings, CancellationToken cancellation)
    {
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>());
        await platform.StartAsync();
        var (now, random) = (DateTimeOffset.UtcNow, new Random(1));
        (await platform.Http.PutAsJsonAsync("/api/v1/classes/rail", JsonNode.Parse(Class), cancellation)).EnsureSuccessStatusCode();
        await PostAsync("assets", Enumerable.Range(0, assets).Select(i => new { tag = $"A{i}", @class = "rail", location = new { line = $"L{i % 50}", fromKm = i / 500.0 } }));
        await PostAsync("readings", Enumerable.Range(1, assets - 1).Select(i => new Reading($"A{i}", "wear", now.AddDays(-30 * random.NextDouble()), 5.5 * random.NextDouble())));
        await PostAsync("readings", Enumerable.Range(0, readings).Select(i => new Reading("A0", "wear", now.AddSeconds(10.0 * (i - readings)), ((double)i / readings) + (0.1 * random.NextDouble()))));
        await platform.SettleAsync();

        Console.WriteLine("| Page | Call | First, ms | Again, ms |\n|---|---|---:|---:|");
        foreach (var (page, route) in Calls)
        {
            var times = new List<long>();
            while (times.Count < Repeats)
            {
                var clock = Stopwatch.StartNew();
                await platform.Http.GetStringAsync($"/api/v1/{route}", cancellation);
                times.Add(clock.ElapsedMilliseconds);
            }

            Console.WriteLine($"| {page} | `{route}` | {times[0]:N0} | {times[^1]:N0} |");
        }

        async Task PostAsync<T>(string route, IEnumerable<T> rows)
        {
            foreach (var batch in rows.Chunk(BatchSize))
            {
                using var reply = await platform.Http.PostAsJsonAsync($"/api/v1/{route}", batch, RamsJson.Options, cancellation);
                reply.EnsureSuccessStatusCode();
            }
        }
    }
}
