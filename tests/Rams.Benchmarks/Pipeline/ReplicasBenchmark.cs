using System.CommandLine;
using Rams.Benchmarks.Loads;

namespace Rams.Benchmarks.Pipeline;

/// <summary>The sustained rate with several replicas of each service against one, where each replica has the same share of a core.</summary>
internal sealed class ReplicasBenchmark(int assets, int replicas, int percent, CancellationToken cancellation) : IPipelineBenchmark
{
    private const int HistoryRounds = 8;

    public string Load => $"{assets:N0} simulated assets with one indicator, and each replica held to {percent}% of a core";

    public static Command Command()
    {
        var assets = new CountOption("--assets", "How many assets, each with one indicator", 24_000);
        var replicas = new CountOption("--replicas", "Replicas of each service, to compare with one", 3);
        var percent = new CountOption("--percent", "Each replica's share of a core", 10);
        return new Command("replicas", "The sustained rate of several replicas against one, each held to a share of a core") { assets, replicas, percent }
            .Comparing((given, cancellation) => new ReplicasBenchmark(given.GetValue(assets), given.GetValue(replicas), given.GetValue(percent), cancellation), Mode.Services);
    }

    public async IAsyncEnumerable<Figure> MeasureAsync(Setup setup)
    {
        // Compiling hot code a second time would go on in the background, and use up so small a share.
        await using var deployment = await Deployment.StartAsync(setup with { Replicas = replicas, Runtime = new() { ["DOTNET_TieredCompilation"] = "0" } });
        var platform = deployment.Platform;
        var workload = Workload.Live(new SimulatedClass("track", HasModel: true), assets, HistoryRounds);
        var fleet = await LoadedPlatform.WithHistoryAsync(platform, workload, cancellation);
        await fleet.CalibrateAsync();

        var several = await MeasureRoundAsync(deployment, fleet);
        foreach (var figure in FiguresOf($"{replicas} replicas", several))
        {
            yield return figure;
        }

        await Task.WhenAll(platform.Processes.Where(process => process.Replica > 1).Select(process => process.StopAsync()));
        var one = await MeasureRoundAsync(deployment, fleet);
        foreach (var figure in FiguresOf("One replica", one))
        {
            yield return figure;
        }

        await fleet.CheckSampleAsync();
        yield return new($"{replicas} replicas against one", one.Elapsed / several.Elapsed, Decimals: 2);
    }

    private IEnumerable<Figure> FiguresOf(string name, Cost round) =>
    [
        new($"{name}: updates a second", assets / round.Elapsed.TotalSeconds),
        new($"{name}: cores in use, with the servers", round.Total / round.Elapsed, Decimals: 2),
        .. round.Services.Select(service => new Figure($"{name}: % of a core in {service.Key}", 100 * (service.Value / round.Elapsed))),
    ];

    // A first round, at full speed, warms the replicas up and lets them share out the work.
    private async Task<Cost> MeasureRoundAsync(Deployment deployment, LoadedPlatform fleet)
    {
        await fleet.SendRoundAsync();
        var platform = deployment.Platform;
        var behindGateway = platform.Processes.Where(process => process.IsRunning && process.Address != platform.Address);
        using var quota = new ProcessorQuota(behindGateway, percent);
        return await Cost.OfAsync(deployment, fleet.SendRoundAsync);
    }
}
