using System.CommandLine;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.Benchmarks.Loads;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Pipeline;

/// <summary>The time from a breach to its alert under ordinary load, and while another class is given bulk work.</summary>
internal sealed class AlertsBenchmark(int assets, int floodRounds, int adjusted, int rate, int seconds, CancellationToken cancellation) : IPipelineBenchmark
{
    private const int HistoryRounds = 12;
    private const int BatchSize = 80;
    private const int WarmUpSeconds = 5;
    private const int KindsOfBulkWork = 4;
    private const int ProbesPerSpell = 3 * AlertProbes.PerSecond;
    private const int MaxProbesPerWork = 20 * ProbesPerSpell;

    private static readonly SimulatedClass Points = new("points", HasModel: true);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private int Adjusted => Math.Min(adjusted, assets);

    public string Load => $"Simulated breaches in one class, and bulk work on {assets:N0} assets of another";

    public static Command Command()
    {
        var assets = new CountOption("--assets", "Assets of the class that gets the bulk work", 10_000);
        var flood = new CountOption("--flood", "Readings of each of them in the flood", 40);
        var adjusted = new CountOption("--adjusted", "How many of them get distinct adjustments", 1500);
        var rate = new CountOption("--rate", "Series read a second under ordinary load", 400);
        var seconds = new CountOption("--seconds", "How long the ordinary load is measured", 20);
        return new Command("alerts", "Breach to alert under ordinary load, and during a class edit, a recalibration, a flood and many adjustments") { assets, flood, adjusted, rate, seconds }
            .Comparing((given, cancellation) => new AlertsBenchmark(
                given.GetValue(assets), given.GetValue(flood), given.GetValue(adjusted), given.GetValue(rate), given.GetValue(seconds), cancellation));
    }

    public async IAsyncEnumerable<Figure> MeasureAsync(Setup setup)
    {
        await using var deployment = await Deployment.StartAsync(setup.WithQuickWarmUp());
        var platform = deployment.Platform;
        var points = await LoadedPlatform.WithHistoryAsync(platform, Workload.Live(Points, Math.Max(1, assets / 5), HistoryRounds), cancellation);
        var history = new Workload(SimulatedClass.Track, assets, HistoryRounds) { End = Workload.HoursAgo(floodRounds + 1) };
        var track = await LoadedPlatform.WithHistoryAsync(platform, history, cancellation);
        var probesNeeded = ((WarmUpSeconds + seconds) * AlertProbes.PerSecond) + (KindsOfBulkWork * MaxProbesPerWork);
        await using var probes = await AlertProbes.OpenAsync(platform, Points, probesNeeded, cancellation);

        await ProbeOrdinaryLoadAsync(probes, points, WarmUpSeconds);
        foreach (var figure in FiguresOf("Ordinary load", await ProbeOrdinaryLoadAsync(probes, points, seconds)))
        {
            yield return figure;
        }

        // Too few readings to set off learning, but enough that a recalibration finds a new model for every series.
        await track.SendBurstAsync(Math.Max(1, assets / 4));
        var version = await ModelVersionAsync(platform);
        (string Name, Func<Task> Start)[] bulkWork =
        [
            ("Recalibration", track.CalibrateAsync),
            ("Class edit", () => EditClassAsync(platform)),
            ("Flood", () => track.SendBurstAsync((long)floodRounds * assets)),
            ($"{Adjusted:N0} distinct adjustments", () => AdjustAsync(platform, history.Assets)),
        ];
        foreach (var (name, start) in bulkWork)
        {
            foreach (var figure in FiguresOf(name, await ProbeDuringAsync(probes, start())))
            {
                yield return figure;
            }

            if (await ModelVersionAsync(platform) == version)
            {
                throw new InvalidOperationException("The recalibration left the model as it was, so it gave the platform no bulk work.");
            }
        }

        await Task.WhenAll(points.CheckSampleAsync(), track.CheckSampleAsync());
    }

    private static IEnumerable<Figure> FiguresOf(string load, Latencies latencies) =>
    [
        new($"{load}: p99, ms", latencies.Milliseconds(0.99)),
        new($"{load}: median, ms", latencies.Milliseconds(0.5)),
        new($"{load}: breaches timed", latencies.Count),
    ];

    // Breaches keep a platform from settling, so they come in spells, with pauses in which the work can be seen to be over.
    private async Task<Latencies> ProbeDuringAsync(AlertProbes probes, Task workUntilSettled)
    {
        for (var sent = 0; sent < MaxProbesPerWork && !workUntilSettled.IsCompleted; sent += ProbesPerSpell)
        {
            await probes.SendAsync(ProbesPerSpell);
            await Task.WhenAny(workUntilSettled, Task.Delay(Pause, cancellation));
        }

        await workUntilSettled;
        return await probes.CollectAsync();
    }

    private async Task<Latencies> ProbeOrdinaryLoadAsync(AlertProbes probes, LoadedPlatform fleet, int length)
    {
        await Task.WhenAll(fleet.SendAtRateAsync((long)rate * length, rate, BatchSize), probes.SendAsync(length * AlertProbes.PerSecond));
        return await probes.CollectAsync();
    }

    private async Task EditClassAsync(Platform platform)
    {
        await platform.PutClassAsync(SimulatedClass.Track with { FailureLimit = 9 }, cancellation);
        await platform.SettleAsync();
    }

    private async Task AdjustAsync(Platform platform, IEnumerable<string> tags)
    {
        var rows = tags.Take(Adjusted).Select((tag, index) => new
        {
            tag,
            @class = SimulatedClass.Track.Name,
            adjustments = new[] { new { failureCost = 1 + ((index + 1) / 1000.0) } },
        });
        await platform.PostRowsAsync("assets", rows, cancellation);
        await platform.SettleAsync();
    }

    private async Task<int> ModelVersionAsync(Platform platform)
    {
        var models = await platform.Http.GetFromJsonAsync<JsonNode>($"/api/v1/models?class={SimulatedClass.Track.Name}", cancellation);
        return (int)models!["items"]![0]!["version"]!;
    }
}
