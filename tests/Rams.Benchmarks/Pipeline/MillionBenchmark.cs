using System.CommandLine;
using System.Diagnostics;
using Rams.Benchmarks.Loads;

namespace Rams.Benchmarks.Pipeline;

/// <summary>Whether the services keep up with a very large fleet that is read on a schedule, and in how much memory.</summary>
internal sealed class MillionBenchmark(int indicators, int perAsset, int period, int rounds, int replicas, CancellationToken cancellation) : IPipelineBenchmark
{
    /// <summary>A platform keeps up if it settles within this share of the load's length after its end.</summary>
    private const double ToleratedLag = 0.03;

    private int Assets => Math.Max(1, indicators / perAsset);

    public string Load => $"{Assets * perAsset:N0} simulated indicators on {Assets:N0} assets, each read once in {period} s";

    public static Command Command()
    {
        var indicators = new CountOption("--indicators", "How many series", 1_000_000);
        var perAsset = new CountOption("--per-asset", "Indicators of an asset", 16);
        var period = new CountOption("--period", "Seconds in which each is read once", 300);
        var rounds = new CountOption("--rounds", "Periods that are measured", 1);
        var replicas = new CountOption("--replicas", "Replicas of each service", 1);
        return new Command("million", "Whether the services keep up with a million indicators, and each replica's peak memory") { indicators, perAsset, period, rounds, replicas }
            .Comparing(
                (given, cancellation) => new MillionBenchmark(
                    given.GetValue(indicators), given.GetValue(perAsset), given.GetValue(period), given.GetValue(rounds), given.GetValue(replicas), cancellation),
                Mode.Services);
    }

    public async IAsyncEnumerable<Figure> MeasureAsync(Setup setup)
    {
        await using var deployment = await Deployment.StartAsync(setup with { Replicas = replicas });
        var workload = new Workload(new SimulatedClass("bogie", perAsset, HasModel: true), Assets, rounds: 1) { IsLive = true, IsLiveFromStart = true };
        var fleet = new LoadedPlatform(deployment.Platform, workload, cancellation);
        var clock = Stopwatch.StartNew();
        await fleet.DefineAsync();
        yield return new("Defining the assets, s", clock.Elapsed.TotalSeconds);

        var first = await fleet.SendRoundAsync();
        yield return new("The first reading of each series, at full speed, s", first.Settled.TotalSeconds);

        var rate = (double)workload.Series / period;
        var seconds = (double)period * rounds;
        var cost = await Cost.OfAsync(deployment, () => fleet.SendAtRateAsync((long)workload.Series * rounds, rate));
        var lag = cost.Elapsed.TotalSeconds - seconds;
        yield return new("Series read a second", rate);
        yield return new("Settled after the schedule's end, s", lag, Decimals: 1);
        yield return new("Keeps up (1 is yes)", lag <= ToleratedLag * seconds ? 1 : 0);
        yield return new("Cores in use, with the servers", cost.Total / cost.Elapsed, Decimals: 2);
        foreach (var process in deployment.Platform.Processes)
        {
            yield return new($"Peak memory of {process.Name}, MB", process.PeakMemory / 1e6);
        }

        await fleet.CheckSampleAsync();
    }
}
