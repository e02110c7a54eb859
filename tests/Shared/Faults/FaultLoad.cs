using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Testing.Platforms;
using Rams.Testing.Receivers;

namespace Rams.Testing.Faults;

/// <summary>Seeded, simulated wear up to the present, under a configured model.</summary>
internal sealed class FaultLoad
{
    private const int DaysBetweenRounds = 10;

    // One while replicas are frozen, one while the clock is ahead, and one after it is set back.
    private const int BreachGroupsPerCycle = 3;

    private const string Class = """
        {
          "indicators": [{
            "name": "wear", "unit": "mm", "upper": {"alert": 5, "maintenance": 7, "failure": 10},
            "model": {"kind": "wiener", "drift": {"mean": 0.01, "sd": 0.003}, "diffusion": 0.02, "noise": 0.1}
          }],
          "failureModes": [{
            "name": "worn-out", "progression": "gradual", "indicator": "wear",
            "costs": {"inspection": 200, "preventive": 5000, "failure": 80000}
          }]
        }
        """;

    public FaultLoad(int seed, int indicators, int rounds, int cycles)
    {
        var random = new Random(seed);
        var end = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds() - 60);
        var assets = Enumerable.Range(1, indicators).Select(number => $"Track {number:00000}").ToArray();
        var paths = Array.ConvertAll(assets, asset => (Asset: asset, Last: 1 + (10 * Math.Pow(random.NextDouble(), 3)), Drift: 0.004 + (0.012 * random.NextDouble())));
        Reading[] wear =
        [
            .. from round in Enumerable.Range(0, rounds)
               let daysAgo = (rounds - 1 - round) * DaysBetweenRounds
               from path in paths
               select new Reading(path.Asset, "wear", end.AddDays(-daysAgo), Math.Round(path.Last - (path.Drift * daysAgo) + (0.2 * (random.NextDouble() - 0.5)), 3)),
        ];

        // Every other round is one batch that touches every series. The rest come in small batches.
        Batches =
        [
            .. wear.Chunk(indicators)
                .SelectMany((round, number) => round.Chunk(number % 2 == 0 ? indicators : Math.Max(1, indicators / 10)))
                .Select(BatchOf),
        ];
        Breaches = [.. Enumerable.Range(1, BreachGroupsPerCycle * cycles).Select(group => new BreachGroup(group, end))];
        Readings = [.. wear, .. Breaches.SelectMany(group => group.Readings)];
    }

    /// <summary>Those of the batches and of the breaches.</summary>
    public IReadOnlyList<Reading> Readings { get; }

    public IReadOnlyList<byte[]> Batches { get; }

    /// <summary>These are sent by the faults, to see that the pipeline still works.</summary>
    public IReadOnlyList<BreachGroup> Breaches { get; }

    public static byte[] BatchOf(IEnumerable<Reading> readings) =>
        JsonSerializer.SerializeToUtf8Bytes(readings.Select(reading => new { reading.Asset, reading.Indicator, reading.Time, reading.Value }), RamsJson.Options);

    public Task SendAllAsync(Platform platform) =>
        new PatientClient(platform).SendReadingsAsync(Batches.Concat(Breaches.Select(group => group.Batch)).ToAsyncEnumerable());

    public async Task DefineAsync(Platform platform, WebhookReceiver receiver)
    {
        (await platform.Http.PutAsJsonAsync("/api/v1/classes/track", JsonNode.Parse(Class))).EnsureSuccessStatusCode();
        var assets = Readings.Select(reading => reading.Asset).Distinct();
        (await platform.Http.PostAsJsonAsync("/api/v1/assets", assets.Select(tag => new { tag, @class = "track" }))).EnsureSuccessStatusCode();
        var route = new { targets = new[] { receiver.Target("control") }, groupWait = "0 s", groupInterval = "0 s" };
        (await platform.Http.PutAsJsonAsync("/api/v1/routes/all", route)).EnsureSuccessStatusCode();
    }
}
