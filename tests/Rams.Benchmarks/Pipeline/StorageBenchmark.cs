using System.CommandLine;
using Rams.Benchmarks.Loads;

namespace Rams.Benchmarks.Pipeline;

/// <summary>By how many bytes a further reading makes all databases grow, for each way of arriving.</summary>
internal sealed class StorageBenchmark(int series, int rounds, int rate, TimeSpan quiet, CancellationToken cancellation) : IPipelineBenchmark
{
    private const int HistoryRounds = 8;
    private const int SeriesPerSensor = 4;
    private const int BurstFactor = 25;
    private const int SensorConnections = 16;

    public string Load => $"{series * rounds:N0} simulated readings at {rate:N0} a second, and {BurstFactor} times as many in a burst";

    public static Command Command()
    {
        var series = new CountOption("--series", "Series that are read in rounds; a quarter as many send singly", 100);
        var rounds = new CountOption("--rounds", "Slow rounds that are measured", 100);
        var rate = new CountOption("--rate", "Readings a second, in slow rounds and from single sensors", 400);
        var quiet = new CountOption("--quiet", "Seconds for which the size must not fall before it counts", 6);
        return new Command("storage", "Bytes a reading over all databases, for a burst, slow rounds and single sensors") { series, rounds, rate, quiet }
            .Comparing((given, cancellation) =>
                new StorageBenchmark(given.GetValue(series), given.GetValue(rounds), given.GetValue(rate), TimeSpan.FromSeconds(given.GetValue(quiet)), cancellation));
    }

    public async IAsyncEnumerable<Figure> MeasureAsync(Setup setup)
    {
        var readings = (long)series * rounds;
        Arrival[] arrivals =
        [
            new("Burst", series, BurstFactor * readings, (fleet, count) => fleet.SendBurstAsync(count)),
            new("Slow rounds", series, readings, (fleet, count) => fleet.SendAtRateAsync(count, rate, batchSize: Math.Min(series, rate))),
            new("Single sensors", Math.Max(1, series / SeriesPerSensor), readings, (fleet, count) => fleet.SendAtRateAsync(count, rate, batchSize: 1, SensorConnections)),
        ];
        foreach (var arrival in arrivals)
        {
            var growth = await MeasureGrowthAsync(setup, arrival);
            yield return new($"{arrival.Name}: bytes a reading", growth.Values.Sum() / (double)arrival.Readings, Decimals: 1);
            foreach (var (database, bytes) in growth.Where(part => part.Value != 0).OrderBy(part => part.Key))
            {
                yield return new($"{arrival.Name}: of those in {database}", bytes / (double)arrival.Readings, Decimals: 1);
            }
        }
    }

    // Each way has a platform of its own, or the compaction of one's readings would count for the next.
    private async Task<Dictionary<string, long>> MeasureGrowthAsync(Setup setup, Arrival arrival)
    {
        await using var deployment = await Deployment.StartAsync(setup);
        var hourlyRounds = (arrival.Readings / arrival.Series) + 1;
        var workload = new Workload(new SimulatedClass("track", HasModel: true), arrival.Series, HistoryRounds) { End = Workload.HoursAgo(hourlyRounds) };
        var fleet = await LoadedPlatform.WithHistoryAsync(deployment.Platform, workload, cancellation);
        await arrival.SendAsync(fleet, arrival.Series);
        var before = await DatabaseSize.AtRestAsync(deployment, quiet, cancellation);

        await arrival.SendAsync(fleet, arrival.Readings);
        var after = await DatabaseSize.AtRestAsync(deployment, quiet, cancellation);
        await fleet.CheckSampleAsync();
        return after.ToDictionary(part => part.Key, part => part.Value - before.GetValueOrDefault(part.Key));
    }

    private sealed record Arrival(string Name, int Series, long Readings, Func<LoadedPlatform, long, Task> SendAsync);
}
