using Rams.Contracts.Records;

namespace Rams.Benchmarks.Loads;

/// <summary>Seeded, simulated wear: every series is read once a round, and some pass their limits. Readings are numbered, and made when asked for.</summary>
internal sealed class Workload
{
    public const int BatchSize = 1000;
    public const int Connections = 4;

    private const int DaysOfLife = 300;

    // A prime length, so that no series meets the same noise twice.
    private const int NoiseLength = 1_000_003;

    private readonly int rounds;
    private readonly (double Level, double Drift)[] paths;
    private readonly double[] noise;

    /// <param name="rounds">How often each series is read in a life.</param>
    public Workload(SimulatedClass assetClass, int assets, int rounds)
    {
        var random = new Random(1);
        this.rounds = rounds;
        Class = assetClass;
        Assets = [.. Enumerable.Range(1, assets).Select(number => $"{assetClass.Name}-{number:000000}")];
        paths = [.. Enumerable.Range(0, Series).Select(_ => (2 * random.NextDouble(), 0.004 + (0.008 * random.NextDouble())))];
        noise = [.. Enumerable.Range(0, NoiseLength).Select(_ => 0.3 * (random.NextDouble() - 0.5))];
    }

    public SimulatedClass Class { get; }

    public IReadOnlyList<string> Assets { get; }

    public int Series => Assets.Count * Class.Indicators;

    /// <summary>Lives before the present one, each as long and read as often.</summary>
    public int EarlierLives { get; init; }

    /// <summary>When the history ends.</summary>
    public DateTimeOffset End { get; init; } = new(2025, 10, 28, 0, 0, 0, TimeSpan.Zero);

    /// <summary>True where readings after the history carry the time at which they are made. Otherwise they go on from its end, a round an hour.</summary>
    public bool IsLive { get; init; }

    /// <summary>True where the first round is made now too, so that the next follows it as closely as it is sent.</summary>
    public bool IsLiveFromStart { get; init; }

    public long ReadingsPerLife => (long)rounds * Series;

    /// <summary>How many readings the history holds.</summary>
    public long Readings => (EarlierLives + 1) * ReadingsPerLife;

    public Reading this[long number]
    {
        get
        {
            var life = (int)Math.Min(number / ReadingsPerLife, EarlierLives);
            var (round, series) = Math.DivRem(number - (life * ReadingsPerLife), Series);
            var (asset, indicator) = Math.DivRem((int)series, Class.Indicators);
            var isHistory = round < rounds && !IsLiveFromStart;
            var day = isHistory ? (double)DaysOfLife * round / rounds : DaysOfLife + ((round - rounds) / 24.0);
            var time = IsLive && !isHistory ? DateTimeOffset.UtcNow : StartOf(life).AddSeconds(Math.Round(day * 86_400));
            var value = paths[series].Level + (paths[series].Drift * day) + noise[number % NoiseLength];
            return new Reading(Assets[asset], Class.IndicatorNames[indicator], time, Math.Round(value, 3));
        }
    }

    /// <summary>A history up to the present, and then readings as a sensor sends them.</summary>
    public static Workload Live(SimulatedClass assetClass, int assets, int rounds, int earlierLives = 0) =>
        new(assetClass, assets, rounds) { End = HoursAgo(0), IsLive = true, EarlierLives = earlierLives };

    /// <summary>To a whole second.</summary>
    public static DateTimeOffset HoursAgo(long hours) => DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds() - (hours * 3600));

    /// <param name="life">Counts from 0.</param>
    public DateTimeOffset StartOf(int life) => End.AddDays(-DaysOfLife * (EarlierLives + 1 - life));

    /// <summary>Takes batches in order, with one in flight on each connection.</summary>
    public Task SendAsync(long first, long count, int batchSize, int connections, Func<IEnumerable<Reading>, CancellationToken, ValueTask> send, CancellationToken cancellation) =>
        Parallel.ForAsync(
            0,
            (count + batchSize - 1) / batchSize,
            new ParallelOptions { MaxDegreeOfParallelism = connections, CancellationToken = cancellation },
            (batch, token) => send(Range(first + (batch * batchSize), (int)Math.Min(batchSize, count - (batch * batchSize))), token));

    /// <summary>Sends the history in the standard batches.</summary>
    public Task SendAsync(Func<IEnumerable<Reading>, CancellationToken, ValueTask> send, CancellationToken cancellation) => SendAsync(0, Readings, BatchSize, Connections, send, cancellation);

    public IEnumerable<Reading> Range(long first, int count) => Enumerable.Range(0, count).Select(offset => this[first + offset]);
}
