namespace Rams.EndToEnd.Fixtures;

/// <summary>
/// A simulated class and its assets' histories, with what the field adds: assets that hardly wear, spikes, recorded and unrecorded restorations,
/// inspections without a value, and clocks that run ahead. Wear is worked out as a share of the way from new to failed.
/// </summary>
internal sealed class RandomFleet
{
    private const int Rounds = 12;

    private readonly Random random;
    private readonly double start;
    private readonly double span;

    public RandomFleet(int seed)
    {
        random = new Random(seed);
        span = (1 + (30 * random.NextDouble())) * (seed % 2 == 0 ? 1 : -1);
        start = span > 0 ? 0 : -3 * span;
        Name = $"random-{seed}";
        Assets = [.. Enumerable.Range(1, 40).Select(number => $"Random {seed}.{number}")];
        var limits = new { alert = At(0.5), maintenance = seed % 3 == 0 ? (double?)null : At(0.6 + (0.3 * random.NextDouble())), failure = At(1) };
        var costs = new { inspection = random.Next(20, 300), preventive = 5000, failure = random.Next(30_000, 900_000) };
        object mode = seed % 5 == 0
            ? new { name = "broken", progression = "random", mttf = "20 y" }
            : new { name = "worn-out", progression = "gradual", indicator = "wear", costs };
        Class = new
        {
            indicators = new[] { new { name = "wear", upper = span > 0 ? limits : null, lower = span > 0 ? null : limits, latch = seed % 4 == 0 } },
            failureModes = new[] { mode },
        };
        var roundDays = random.Next(10, 120);
        foreach (var asset in Assets)
        {
            Simulate(asset, roundDays);
        }
    }

    public string Name { get; }

    public object Class { get; }

    public HashSet<string> Assets { get; }

    public List<object> Work { get; } = [];

    /// <summary>The history, and then the last two rounds of readings one at a time.</summary>
    public List<object>[] Deliveries { get; } = [[], [], []];

    private double At(double share) => start + (share * span);

    private void Simulate(string asset, int roundDays)
    {
        var (share, pace) = (0.4 * random.NextDouble(), random.Next(5) == 0 ? 0 : 0.08 * random.NextDouble());
        for (var round = 0; round < Rounds; round++)
        {
            var time = DateTimeOffset.UtcNow.AddDays((round + 1 - Rounds) * roundDays).AddHours(random.Next(8) == 0 ? 2 : -2);
            share += pace * (0.5 + random.NextDouble());
            if (share > 0.6 && random.Next(4) == 0)
            {
                share = 0.02;
                Work.Add(new { asset, time = time.AddDays(-1), activity = random.Next(2) == 0 ? "repair" : "inspection", restores = new[] { "wear" } });
            }

            var error = random.Next(15) == 0 ? random.NextDouble() - 0.3 : 0.02 * (random.NextDouble() - 0.5);
            Deliveries[Math.Max(0, round + 3 - Rounds)].Add(new { asset, indicator = "wear", time, value = At(share + error) });
        }
    }
}
