using Rams.Contracts.Records;
using Rams.Testing.Platforms;

namespace Rams.Testing.Faults;

/// <summary>Assets that each get one reading past a limit. There are enough to reach all of the pipeline, so their alerts show that it works.</summary>
internal sealed class BreachGroup
{
    private const int Size = 64;

    public BreachGroup(int group, DateTimeOffset time)
    {
        Readings = [.. Enumerable.Range(1, Size).Select(number => new Reading($"Breach {group}-{number}", "wear", time, 7.5))];
        Batch = FaultLoad.BatchOf(Readings);
    }

    public IReadOnlyList<Reading> Readings { get; }

    public byte[] Batch { get; }

    /// <summary>Sends the readings, and waits for all their alerts.</summary>
    public async Task RaiseAsync(Platform platform, PatientClient client, string when)
    {
        await client.WriteAsync(HttpMethod.Post, "readings", Batch);
        await platform.WaitUntilAsync($"breaches raise their alerts {when}", async () =>
        {
            var alerts = await client.ReadAsync("alerts?active=true&kind=limit&limit=10000");
            var alerted = alerts["items"]!.AsArray().Select(alert => (string)alert!["asset"]!).ToHashSet();
            return Readings.All(reading => alerted.Contains(reading.Asset));
        });
    }
}
