using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Pages;

/// <summary>Half its assets are segments on ten lines, and half are wagons with four wheels. Segment S0 has a long series, and the rest a reading each.</summary>
internal sealed class LargeRailway(Platform platform, CancellationToken cancellation)
{
    private const int BatchSize = 10_000;
    private const int Lines = 10;
    private const int WheelsPerWagon = 4;

    private const string Worn = """
        {"indicators": [{"name": "wear", "unit": "mm", "upper": {"alert": 5, "maintenance": 7, "failure": 10},
                         "model": {"drift": {"mean": 0.01, "sd": 0.003}, "diffusion": 0.02, "noise": 0.1}}],
         "failureModes": [{"name": "worn-out", "progression": "gradual", "indicator": "wear", "costs": {"inspection": 200, "preventive": 5000, "failure": 80000}}],
         "renewal": {"cost": 100000, "serviceLife": "30 y"}}
        """;

    public async Task LoadAsync(int assets, int longSeries)
    {
        var (now, random) = (DateTimeOffset.UtcNow, new Random(1));
        foreach (var (name, definition) in new[] { ("rail", Worn), ("wheel", Worn), ("wagon", """{"vehicle": true}""") })
        {
            (await platform.Http.PutAsJsonAsync($"/api/v1/classes/{name}", JsonNode.Parse(definition), cancellation)).EnsureSuccessStatusCode();
        }

        var segments = Enumerable.Range(0, assets / 2)
            .Select(i => new { tag = $"S{i}", @class = "rail", location = new { line = $"L{i % Lines}", fromKm = i / Lines / 5.0, toKm = ((i / Lines) + 1) / 5.0 } }).ToList();
        var wagons = Enumerable.Range(0, assets / 2 / (1 + WheelsPerWagon)).Select(i => new { tag = $"W{i}", @class = "wagon" }).ToList();
        var wheels = wagons.SelectMany(_ => Enumerable.Range(1, WheelsPerWagon), (wagon, at) => new { tag = $"{wagon.tag}/{at}", @class = "wheel", parent = wagon.tag, position = $"{at}" }).ToList();
        await PostAsync("assets", segments);
        await PostAsync("assets", wagons);
        await PostAsync("assets", wheels);

        var measured = segments.Skip(1).Select(segment => segment.tag).Concat(wheels.Select(wheel => wheel.tag));
        await PostAsync("readings", measured.Select(tag => new Reading(tag, "wear", now.AddDays(-30 * random.NextDouble()), 5.5 * random.NextDouble())));
        await PostAsync("readings", Enumerable.Range(0, longSeries)
            .Select(i => new Reading("S0", "wear", now.AddSeconds(10.0 * (i - longSeries)), ((double)i / longSeries) + (0.1 * random.NextDouble()))));
        await platform.SettleAsync();
    }

    /// <summary>Reads one segment and one wheel.</summary>
    public async Task MeasureAgainAsync()
    {
        await PostAsync<Reading>("readings", [new("S7", "wear", DateTimeOffset.UtcNow, 3), new("W0/1", "wear", DateTimeOffset.UtcNow, 3)]);
        await platform.SettleAsync();
    }

    private async Task PostAsync<T>(string route, IEnumerable<T> rows)
    {
        foreach (var batch in rows.Chunk(BatchSize))
        {
            using var reply = await platform.Http.PostAsJsonAsync($"/api/v1/{route}", batch, RamsJson.Options, cancellation);
            reply.EnsureSuccessStatusCode();
        }
    }
}
