using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Degradation.Retention;
using Rams.Hosting.Series;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Retention;

public class RetentionTests
{
    [Fact]
    public async Task Old_sensor_readings_are_thinned_and_a_new_fold_keeps_the_count_the_breaches_and_the_estimate()
    {
        // Simulated: a reading every ten minutes for 200 days, with one short breach.
        var random = new Random(1);
        Sample[] samples = [.. Enumerable.Range(0, 200 * 144).Select(i => On(i / 144.0, i is >= 5000 and < 5010 ? 6 : (i * 0.01 / 144) + (0.3 * random.NextDouble())))];
        await using var host = await DegradationHost.StartAsync($"{RetentionPolicy.Setting}=30 d");
        await host.SettleAsync();
        await host.HandleAsync(Class("rail", 1, Configured), Assets("rail", 2, "A"), Readings("A", samples));
        var (before, bytes) = (Assert.Single(await host.ConditionsAsync()), await host.ChunkBytesAsync());

        await host.RestartAsync();
        Assert.True(RamsJson.AreSame(before, Assert.Single(await host.ConditionsAsync())));
        Assert.InRange(await host.ChunkBytesAsync(), 1, bytes / 20);

        await host.HandleAsync(Class("rail", 3, Configured with { Placeholders = [-9999] }));
        var after = Assert.Single(await host.ConditionsAsync());
        Assert.Equal((before.Readings, before.AsOf, before.LastValue), (after.Readings, after.AsOf, after.LastValue));
        Assert.Equal(Assert.Single(before.Breaches), Assert.Single(after.Breaches));
        Assert.Equal(before.RemainingLife.P50!.Value, after.RemainingLife.P50!.Value, tolerance: 0.05 * before.RemainingLife.P50.Value);
    }

    [Theory]
    [MemberData(nameof(RandomIndicator.Seeds), MemberType = typeof(RandomIndicator))]
    public void Thinning_changes_no_breach(int seed)
    {
        var random = new Random(seed);
        var wear = new RandomIndicator(random);
        var share = 0.45;
        Sample[] samples = [.. Enumerable.Range(0, 600).Select(i => On(i / 48.0, wear.At(share = Math.Clamp(share + (0.06 * (random.NextDouble() - 0.5)), 0.3, 0.8))))];

        var expiring = DegradationRetentionJob.ExpiringOf(samples, wear.Definition).ToHashSet();

        Assert.NotEmpty(expiring);
        Assert.Equal(Fold(wear.Definition, samples).Breaches, Fold(wear.Definition, Array.FindAll(samples, sample => !expiring.Contains(sample.Time))).Breaches);
    }
}
