using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Rams.Contracts.Records;
using Rams.Testing.Mqtt;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Loads;

/// <summary>A running platform that is sent a workload's readings in order, in one way after another.</summary>
/// <param name="sent">How many it already has.</param>
internal sealed class LoadedPlatform(Platform platform, Workload workload, CancellationToken cancellation, long sent = 0)
{
    public const int HttpSenders = 128;
    public const int MqttSenders = 16;

    private const int AssetsSampled = 20;
    private const int HistoryBatchSize = 5000;

    private int lateRounds;

    public Platform Platform => platform;

    public Workload Workload => workload;

    /// <summary>A platform that has the workload's class, assets and history, and is settled.</summary>
    public static async Task<LoadedPlatform> WithHistoryAsync(Platform platform, Workload workload, CancellationToken cancellation)
    {
        var loaded = new LoadedPlatform(platform, workload, cancellation);
        await loaded.DefineAsync();
        await loaded.SendHistoryAsync();
        return loaded;
    }

    public async Task DefineAsync()
    {
        await platform.PutClassAsync(workload.Class, cancellation);
        await platform.PostAssetsAsync(workload.Class, workload.Assets, cancellation);
        await platform.SettleAsync();
    }

    /// <summary>Sends the standard batches as fast as they are accepted.</summary>
    public Task<Timing> SendBurstAsync(long count) =>
        TimeAsync(count, () => workload.SendAsync(sent, count, Workload.BatchSize, Workload.Connections, platform.PostReadingsAsync, cancellation));

    /// <summary>Reads each series once, so that no two readings can share an update.</summary>
    public Task<Timing> SendRoundAsync() => SendBurstAsync(workload.Series);

    public Task<Timing> SendSinglyAsync(int count) =>
        TimeAsync(count, () => workload.SendAsync(sent, count, batchSize: 1, HttpSenders, platform.PostReadingsAsync, cancellation));

    /// <summary>A message counts as accepted once the platform has stored it, not when the broker has.</summary>
    public async Task<Timing> PublishSinglyAsync(Mosquitto broker, int count)
    {
        var stored = (await platform.StatusAsync()).Readings + count;
        var messages = workload.Range(sent, count).Index().ToLookup(item => item.Index % MqttSenders, item => Encoding.UTF8.GetString(Bodies.Json([item.Item])));
        return await TimeAsync(count, async () =>
        {
            await Task.WhenAll(messages.Select(sender => broker.PublishAsync(sender)));
            await platform.WaitUntilAsync("every message is stored", async () => (await platform.StatusAsync()).Readings == stored);
        });
    }

    /// <summary>Sends batches on a fixed schedule.</summary>
    public Task<Timing> SendAtRateAsync(long count, double perSecond, int batchSize = Workload.BatchSize, int connections = Workload.Connections)
    {
        var clock = Stopwatch.StartNew();
        var scheduled = 0L;
        return TimeAsync(count, () => workload.SendAsync(sent, count, batchSize, connections, PostWhenDueAsync, cancellation));

        async ValueTask PostWhenDueAsync(IEnumerable<Reading> batch, CancellationToken token)
        {
            var readingsDue = Math.Min(count, Interlocked.Add(ref scheduled, batchSize));
            var wait = TimeSpan.FromSeconds(readingsDue / perSecond) - clock.Elapsed;
            await Task.Delay(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, token);
            await platform.PostReadingsAsync(batch, token);
        }
    }

    /// <summary>Sends each series a reading from the middle of its present life, and waits until the platform is settled.</summary>
    public async Task SendLateRoundAsync()
    {
        var shift = TimeSpan.FromSeconds(++lateRounds);
        var middle = workload.Range(workload.Readings - (workload.ReadingsPerLife / 2), workload.Series);
        foreach (var batch in middle.Select(reading => reading with { Time = reading.Time + shift }).Chunk(Workload.BatchSize))
        {
            await platform.PostReadingsAsync(batch, cancellation);
        }

        await platform.SettleAsync();
    }

    /// <summary>Asks for the class's models to be learned again, and waits until they have reached every series.</summary>
    public async Task CalibrateAsync()
    {
        await platform.Http.PostAsync($"/api/v1/models/calibrate?class={workload.Class.Name}", content: null, cancellation).SucceedAsync();
        await platform.SettleAsync();
    }

    /// <summary>Fails unless the estimates together count every reading of the present life.</summary>
    public async Task CheckAllAsync() =>
        Check(await CountEstimatedAsync($"class={workload.Class.Name}"), Enumerable.Range(0, workload.Assets.Count));

    /// <summary>The same for a few assets, spread over the fleet.</summary>
    public async Task CheckSampleAsync()
    {
        var stride = Math.Max(1, workload.Assets.Count / AssetsSampled);
        for (var asset = workload.Assets.Count - 1; asset >= 0; asset -= stride)
        {
            Check(await CountEstimatedAsync($"asset={workload.Assets[asset]}"), [asset]);
        }
    }

    // In order of time, each life ended by a recorded replacement.
    private async Task SendHistoryAsync()
    {
        for (var life = 0; life <= workload.EarlierLives; life++)
        {
            if (life > 0)
            {
                var time = workload.StartOf(life).AddSeconds(-1);
                var replacements = workload.Assets.Select(asset => new { asset, time, activity = "replacement", restores = workload.Class.IndicatorNames });
                await platform.PostRowsAsync("maintenance", replacements, cancellation);
            }

            await workload.SendAsync(sent, workload.ReadingsPerLife, HistoryBatchSize, connections: 1, platform.PostReadingsAsync, cancellation);
            sent += workload.ReadingsPerLife;
        }

        await platform.SettleAsync();
    }

    private async Task<Timing> TimeAsync(long count, Func<Task> send)
    {
        var clock = Stopwatch.StartNew();
        await send();
        var accepted = clock.Elapsed;
        await platform.SettleAsync();
        sent += count;
        return new Timing(count, accepted, clock.Elapsed);
    }

    private void Check(long estimated, IEnumerable<int> assets)
    {
        var indicators = workload.Class.Indicators;
        var (rounds, rest) = Math.DivRem(sent - (workload.EarlierLives * workload.ReadingsPerLife), workload.Series);
        var expected = assets.Sum(asset => ((rounds + lateRounds) * indicators) + Math.Clamp(rest - ((long)asset * indicators), 0, indicators));
        if (estimated != expected)
        {
            throw new InvalidOperationException($"The estimates of {workload.Class.Name} rest on {estimated} of {expected} readings.");
        }
    }

    private async Task<long> CountEstimatedAsync(string filter)
    {
        var assets = workload.Assets.ToHashSet();
        var readings = 0L;
        for (var after = ""; after is not null;)
        {
            var page = (await platform.Http.GetFromJsonAsync<JsonNode>($"/api/v1/conditions?{filter}&limit=500{after}", cancellation))!;
            readings += page["items"]!.AsArray().Where(condition => assets.Contains((string)condition!["asset"]!)).Sum(condition => (long)condition!["readings"]!);
            after = page["next"] is { } next ? $"&after={Uri.EscapeDataString((string)next!)}" : null;
        }

        return readings;
    }
}
