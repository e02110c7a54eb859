using Rams.Contracts.Records;

namespace Rams.Benchmarks.Throughput;

/// <summary>Seeded, simulated wear: every indicator is read once a round, and some pass their limits.</summary>
internal sealed class Workload
{
    public const int BatchSize = 1000;
    public const int Connections = 4;

    /// <summary>No model is given, so the time includes learning it from the fleet.</summary>
    public const string Class = """
        {
          "indicators": [{"name": "wear", "unit": "mm", "clock": "time", "upper": {"alert": 5, "maintenance": 7, "failure": 10}}],
          "failureModes": [{
            "name": "worn-out", "progression": "gradual", "indicator": "wear",
            "costs": {"inspection": 200, "preventive": 5000, "failure": 80000}
          }]
        }
        """;

    private const int DaysObserved = 300;

    public Workload(int indicators, int rounds)
    {
        var random = new Random(1);
        var start = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);
        Assets = [.. Enumerable.Range(1, indicators).Select(number => $"Track {number:00000}")];
        var paths = Assets.Select(asset => (Asset: asset, Level: 2 * random.NextDouble(), Drift: 0.004 + (0.008 * random.NextDouble()))).ToList();
        var readings =
            from round in Enumerable.Range(0, rounds)
            let day = (double)DaysObserved * round / rounds
            from path in paths
            select new Reading(path.Asset, "wear", start.AddDays(day), Math.Round(path.Level + (path.Drift * day) + (0.3 * (random.NextDouble() - 0.5)), 3));
        Batches = [.. readings.Chunk(BatchSize)];
    }

    public IReadOnlyList<string> Assets { get; }

    public IReadOnlyList<Reading[]> Batches { get; }

    public long Readings => Batches.Sum(batch => (long)batch.Length);

    /// <summary>Takes the batches in order, with one in flight on each connection.</summary>
    public static Task SendAsync<T>(IEnumerable<T> batches, Func<T, CancellationToken, ValueTask> send, CancellationToken cancellation) =>
        Parallel.ForEachAsync(batches, new ParallelOptions { MaxDegreeOfParallelism = Connections, CancellationToken = cancellation }, send);
}
