using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Throughput;

/// <summary>The time from the first request to the last reply, and to settled.</summary>
internal sealed record PlatformRun(TimeSpan Accepted, TimeSpan Settled)
{
    /// <summary>Starts the platform and defines the assets, then times the readings.</summary>
    public static async Task<PlatformRun> TimeAsync(Platform platform, Workload workload, CancellationToken cancellation)
    {
        await platform.StartAsync();
        await SucceedAsync(platform.Http.PutAsJsonAsync("/api/v1/classes/track", JsonNode.Parse(Workload.Class), cancellation));
        foreach (var tags in workload.Assets.Chunk(Workload.BatchSize))
        {
            await SucceedAsync(platform.Http.PostAsJsonAsync("/api/v1/assets", tags.Select(tag => new { tag, @class = "track" }), cancellation));
        }

        await platform.SettleAsync();
        var bodies = workload.Batches
            .Select(batch => JsonSerializer.SerializeToUtf8Bytes(batch.Select(reading => new { reading.Asset, reading.Indicator, reading.Time, reading.Value }), RamsJson.Options))
            .ToList();

        var clock = Stopwatch.StartNew();
        await Workload.SendAsync(bodies, PostAsync, cancellation);
        var accepted = clock.Elapsed;
        await platform.SettleAsync();
        var run = new PlatformRun(accepted, clock.Elapsed);

        var folded = await CountFoldedAsync(platform, cancellation);
        return folded == workload.Readings ? run : throw new InvalidOperationException($"The estimates rest on {folded} of {workload.Readings} readings.");

        async ValueTask PostAsync(byte[] body, CancellationToken token)
        {
            using var content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
            await SucceedAsync(platform.Http.PostAsync("/api/v1/readings", content, token));
        }
    }

    private static async Task<long> CountFoldedAsync(Platform platform, CancellationToken cancellation)
    {
        long readings = 0;
        for (var after = ""; after is not null;)
        {
            var page = (await platform.Http.GetFromJsonAsync<JsonNode>($"/api/v1/conditions?limit=5000{after}", cancellation))!;
            readings += page["items"]!.AsArray().Sum(condition => (long)condition!["readings"]!);
            after = page["next"] is { } next ? $"&after={Uri.EscapeDataString((string)next!)}" : null;
        }

        return readings;
    }

    private static async Task SucceedAsync(Task<HttpResponseMessage> call)
    {
        using var reply = await call;
        if (!reply.IsSuccessStatusCode)
        {
            throw new InvalidOperationException($"{reply.RequestMessage?.RequestUri} gave {reply.StatusCode}: {await reply.Content.ReadAsStringAsync()}");
        }
    }
}
