using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Rams.Contracts.Records;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Loads;

/// <summary>Assets that each get one reading past a limit, which is timed from its sending to its alert on the stream.</summary>
internal sealed class AlertProbes : IAsyncDisposable
{
    public const int PerSecond = 10;

    private const double Breach = 7.5;

    private readonly Platform platform;
    private readonly Queue<string> unused;
    private readonly Dictionary<string, TaskCompletionSource<long>> alerted;
    private readonly List<Task<TimeSpan>> underWay = [];
    private readonly CancellationTokenSource stop;
    private readonly Task listening;

    private AlertProbes(Platform platform, List<string> assets, Stream stream, CancellationToken cancellation)
    {
        this.platform = platform;
        unused = new(assets);
        alerted = assets.ToDictionary(asset => asset, _ => new TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously));
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        listening = ListenAsync(stream);
    }

    /// <summary>Adds the assets to a class that is defined already, and opens the stream.</summary>
    public static async Task<AlertProbes> OpenAsync(Platform platform, SimulatedClass assetClass, int count, CancellationToken cancellation)
    {
        var assets = Enumerable.Range(1, count).Select(number => $"probe-{number}").ToList();
        await platform.PostAssetsAsync(assetClass, assets, cancellation);
        await platform.SettleAsync();
        return new AlertProbes(platform, assets, await platform.Http.GetStreamAsync("/api/v1/alerts/stream", cancellation), cancellation);
    }

    /// <summary>Sends breaches on a fixed schedule, without waiting for their alerts.</summary>
    public async Task SendAsync(int count)
    {
        using var ticks = new PeriodicTimer(TimeSpan.FromSeconds(1.0 / PerSecond));
        for (var sent = 0; sent < count; sent++)
        {
            await ticks.WaitForNextTickAsync(stop.Token);
            underWay.Add(ProbeAsync(unused.Dequeue()));
        }
    }

    /// <summary>Waits for the alerts of the breaches that were sent since the last call.</summary>
    public async Task<Latencies> CollectAsync()
    {
        var times = await Task.WhenAll(underWay);
        underWay.Clear();
        return new Latencies(times);
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await listening.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
    }

    private async Task<TimeSpan> ProbeAsync(string asset)
    {
        var sent = Stopwatch.GetTimestamp();
        await platform.PostReadingsAsync([new Reading(asset, "wear", DateTimeOffset.UtcNow, Breach)], stop.Token);
        var alert = alerted[asset].Task;
        if (await Task.WhenAny(alert, listening).WaitAsync(platform.Timeout, stop.Token) != alert)
        {
            throw platform.Failure($"The alert stream ended. {listening.Exception?.InnerException?.Message}");
        }

        return Stopwatch.GetElapsedTime(sent, await alert);
    }

    private async Task ListenAsync(Stream stream)
    {
        await using (stream)
        {
            await foreach (var item in SseParser.Create(stream).EnumerateAsync(stop.Token))
            {
                if (item.Data.Length > 0 && JsonNode.Parse(item.Data) is { } alert && (string?)alert["kind"] == "limit")
                {
                    alerted.GetValueOrDefault((string)alert["asset"]!)?.TrySetResult(Stopwatch.GetTimestamp());
                }
            }
        }
    }
}
