using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rams.Contracts.Records;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Loads;

/// <summary>The writes that benchmarks make. Each fails unless its reply is a success.</summary>
internal static class PlatformCalls
{
    private static readonly JsonSerializerOptions WithoutNulls = new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static Task PutClassAsync(this Platform platform, SimulatedClass assetClass, CancellationToken cancellation) =>
        platform.Http.PutAsJsonAsync($"/api/v1/classes/{assetClass.Name}", assetClass.Definition, WithoutNulls, cancellation).SucceedAsync();

    public static Task PostAssetsAsync(this Platform platform, SimulatedClass assetClass, IEnumerable<string> tags, CancellationToken cancellation) =>
        platform.PostRowsAsync("assets", tags.Select(tag => new { tag, @class = assetClass.Name }), cancellation);

    public static async Task PostRowsAsync<T>(this Platform platform, string list, IEnumerable<T> rows, CancellationToken cancellation)
    {
        foreach (var batch in rows.Chunk(Workload.BatchSize))
        {
            await platform.Http.PostAsJsonAsync($"/api/v1/{list}", batch, WithoutNulls, cancellation).SucceedAsync();
        }
    }

    public static ValueTask PostReadingsAsync(this Platform platform, IEnumerable<Reading> readings, CancellationToken cancellation) =>
        platform.Http.PostAsync("/api/v1/readings", "application/json", Bodies.Json(readings), cancellation);
}
