using System.Net.Http.Json;

namespace Rams.Testing.Platforms;

/// <summary>
/// A simulated line of 200 m segments whose truth is known. Neighbours have alike ground, a tamping restores in part, and each speeds up later wear.
/// The same seed gives each segment the same chances, whatever is done to it.
/// </summary>
internal sealed class TampedLine
{
    public const double MaintenanceLimit = 2;
    public const double FailureLimit = 2.5;
    public const double TampingCost = 4000;
    public const double FailureCost = 40_000;
    public const int DaysBetweenRuns = 91;

    private readonly List<object> readings = [];
    private readonly List<object> work = [];

    /// <summary>It has been measured quarterly for some years up to a day, and tamped a month after each reading at the maintenance limit.</summary>
    public TampedLine(int seed, int segments, DateOnly until, int years, string name = "Main")
    {
        var (random, ground) = (new Random(seed), 0.0);
        Name = name;
        Segments = [.. Enumerable.Range(0, segments).Select(index => new Segment($"{name}/{index:000000}", index, ground = (0.75 * ground) + (0.3 * Normal(random)), random.Next()))];
        Today = until.AddDays(-4 * years * DaysBetweenRuns);
        for (Measure(); Today < until; Measure())
        {
            Advance(30);
            Segments.Where(segment => segment.Measured >= MaintenanceLimit).ToList().ForEach(Tamp);
            Advance(DaysBetweenRuns - 30);
        }
    }

    public string Name { get; }

    public IReadOnlyList<Segment> Segments { get; }

    public DateOnly Today { get; private set; }

    public void Advance(int days)
    {
        Today = Today.AddDays(days);
        foreach (var segment in Segments)
        {
            segment.Wear(days);
        }
    }

    public void Measure() => readings.AddRange(Segments.Select(segment => new { asset = segment.Tag, indicator = "level", time = $"{Today:O}T00:00:00Z", value = segment.Measure() }));

    public void Tamp(Segment segment)
    {
        segment.Tamp();
        work.Add(new { asset = segment.Tag, time = $"{Today:O}T12:00:00Z", activity = "tamping", restores = new[] { "level" } });
    }

    /// <summary>Goes on for some days, tamping each segment when it truly reaches the maintenance limit, and counts the tampings.</summary>
    public int TampAtTheLimit(int days) => Enumerable.Range(0, days).Sum(_ =>
    {
        var due = Segments.Where(segment => segment.Level >= MaintenanceLimit).ToList();
        due.ForEach(segment => segment.Tamp());
        Advance(1);
        return due.Count;
    });

    /// <summary>Sends a class that has the line's name, and its segments.</summary>
    /// <param name="hasLimit">False leaves the maintenance limit to the planner.</param>
    public async Task DefineAsync(Platform platform, double setup = 0, bool hasLimit = true)
    {
        var definition = new
        {
            indicators = new[] { new { name = "level", unit = "mm", upper = new { alert = 1.7, maintenance = hasLimit ? MaintenanceLimit : (double?)null, failure = FailureLimit } } },
            failureModes = new[]
            {
                new { name = "rough", progression = "gradual", indicator = "level", costs = new { inspection = 20, preventive = TampingCost, failure = FailureCost }, restorationSetup = new { cost = setup } },
            },
            renewal = new { cost = 100_000, setupCost = 20_000, serviceLife = "60 y" },
        };
        (await platform.Http.PutAsJsonAsync($"/api/v1/classes/{Name}", definition)).EnsureSuccessStatusCode();
        await PostAsync(platform, "assets", Segments.Select(segment => new
        {
            tag = segment.Tag,
            @class = Name,
            installed = $"{Today.AddYears(-15):O}",
            location = new { line = Name, fromKm = segment.Index / 5.0, toKm = (segment.Index + 1) / 5.0 },
        }));
    }

    /// <summary>Sends the work and the readings that are new, and waits for the results.</summary>
    public async Task SendAsync(Platform platform)
    {
        await PostAsync(platform, "maintenance", work);
        await PostAsync(platform, "readings", readings);
        work.Clear();
        readings.Clear();
        await platform.SettleAsync();
    }

    private static async Task PostAsync(Platform platform, string route, IEnumerable<object> rows)
    {
        foreach (var batch in rows.Chunk(5000))
        {
            HttpResponseMessage reply;
            while ((reply = await platform.Http.PostAsJsonAsync($"/api/v1/{route}", batch)).Headers.RetryAfter?.Delta is { } wait)
            {
                await Task.Delay(wait);
            }

            reply.EnsureSuccessStatusCode();
        }
    }

    private static double Normal(Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    internal sealed class Segment
    {
        private const double Harm = 1.05;

        private readonly Random wear;
        private readonly Random gauge;
        private readonly Random tamper;
        private readonly double best;
        private double perYear;

        public Segment(string tag, int index, double ground, int seed)
        {
            (Tag, Index, wear, gauge, tamper) = (tag, index, new Random(seed), new Random(seed ^ 0x5555), new Random(seed ^ 0x3333));
            (best, perYear) = (0.7 + (0.3 * wear.NextDouble()), 0.3 * Math.Exp(ground));
            Level = best + ((1.9 - best) * wear.NextDouble());
        }

        public string Tag { get; }

        public int Index { get; }

        public double Level { get; private set; }

        /// <summary>Its last reading; 0 where it has been tamped since.</summary>
        public double Measured { get; private set; }

        public int Tampings { get; private set; }

        internal void Wear(int days) => Level += (perYear * days / 365) + (0.002 * Math.Sqrt(days) * Normal(wear));

        internal double Measure() => Measured = Math.Round(Level + (0.04 * Normal(gauge)), 2);

        internal void Tamp()
        {
            Tampings++;
            (Level, Measured, perYear) = (Math.Min(0.9 * Level, best + (0.02 * Tampings) + (0.05 * Normal(tamper))), 0, Harm * perYear);
        }
    }
}
