using System.CommandLine;
using Rams.Benchmarks.Loads;

namespace Rams.Benchmarks.Pipeline;

/// <summary>How the cost of late readings, a class edit and a restart grows with the history in earlier lives.</summary>
internal sealed class HistoryBenchmark(int assets, int rounds, CancellationToken cancellation) : IPipelineBenchmark
{
    private const int Repeats = 3;

    private static readonly SimulatedClass Track = new("track", HasModel: true);

    public string Load => $"{assets:N0} simulated assets with {rounds:N0} readings in each life";

    public static Command Command()
    {
        var assets = new CountOption("--assets", "How many assets, each with one indicator", 300);
        var rounds = new CountOption("--rounds", "Readings of an asset in each life", 300);
        return new Command("history", "The cost of late readings, a class edit and a restart, after one earlier life and after ten") { assets, rounds }
            .Comparing((given, cancellation) => new HistoryBenchmark(given.GetValue(assets), given.GetValue(rounds), cancellation));
    }

    public async IAsyncEnumerable<Figure> MeasureAsync(Setup setup)
    {
        var young = await MeasureCostsAsync(setup, earlierLives: 1);
        var old = await MeasureCostsAsync(setup, earlierLives: 10);
        foreach (var (work, one) in young)
        {
            var ten = old[work];
            yield return new($"{work}, one earlier life: ms to settled", one.Elapsed.TotalMilliseconds);
            yield return new($"{work}, ten: ms to settled", ten.Elapsed.TotalMilliseconds);
            yield return new($"{work}, ten against one: time to settled", ten.Elapsed / one.Elapsed, Decimals: 2);
            yield return new($"{work}, one earlier life: processor ms", one.Total.TotalMilliseconds);
            yield return new($"{work}, ten: processor ms", ten.Total.TotalMilliseconds);
            yield return new($"{work}, ten against one: processor time", ten.Total / one.Total, Decimals: 2);
        }
    }

    // The first time is a warm-up.
    private static async Task<Cost> MedianCostAsync(Deployment deployment, Func<Task> work)
    {
        await work();
        List<Cost> costs = [];
        while (costs.Count < Repeats)
        {
            costs.Add(await Cost.OfAsync(deployment, work));
        }

        return costs.OrderBy(cost => cost.Total).ElementAt(Repeats / 2);
    }

    private async Task<Dictionary<string, Cost>> MeasureCostsAsync(Setup setup, int earlierLives)
    {
        await using var deployment = await Deployment.StartAsync(setup);
        var platform = deployment.Platform;
        var fleet = await LoadedPlatform.WithHistoryAsync(platform, Workload.Live(Track, assets, rounds, earlierLives), cancellation);
        var edited = Track;
        var costs = new Dictionary<string, Cost>
        {
            ["Late readings"] = await MedianCostAsync(deployment, fleet.SendLateRoundAsync),
            ["Class edit"] = await MedianCostAsync(deployment, EditClassAsync),
        };

        await Task.WhenAll(platform.Processes.Select(process => process.StopAsync()));
        costs["Restart"] = await Cost.OfAsync(deployment, StartAndReadAsync);
        await fleet.CheckAllAsync();
        return costs;

        async Task EditClassAsync()
        {
            edited = edited with { FailureLimit = edited.FailureLimit + 0.5 };
            await platform.PutClassAsync(edited, cancellation);
            await platform.SettleAsync();
        }

        // The round brings out whatever the platform loads only when it is first needed.
        async Task StartAndReadAsync()
        {
            await platform.StartAsync();
            await fleet.SendRoundAsync();
        }
    }
}
