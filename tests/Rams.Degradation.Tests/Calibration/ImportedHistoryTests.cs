using Rams.Contracts;
using Rams.Contracts.Records;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests.Calibration;

public class ImportedHistoryTests
{
    [Fact]
    public async Task A_large_import_waits_for_its_model_and_ends_as_a_fleet_that_came_before_its_class()
    {
        string[] tags = [.. Enumerable.Range(0, 300).Select(number => $"A{number:000}")];
        var history = Readings(tags, tag => Path(Array.IndexOf(tags, tag)));
        await using var imported = await DegradationHost.StartAsync();
        await imported.HandleAsync(Class("rail", 1, Learned), Assets("rail", 2, tags));
        var early = (await imported.HandleAsync(history)).Sum(conditions => conditions.Count);

        await using var definedLate = await DegradationHost.StartAsync();
        await definedLate.HandleAsync(Assets("rail", 2, tags), history);
        await definedLate.HandleAsync(Class("rail", 1, Learned));

        // The first 100 series bring the 10,000 readings up to which a fleet is small. Its definition may still count as one.
        Assert.InRange(early, 99, 100);
        var (expected, actual) = (await definedLate.ConditionsAsync(), await imported.ConditionsAsync());
        Assert.Equal(300, actual.Count(condition => condition is { Readings: 100, Drift: > 0 }));
        Assert.True(RamsJson.AreSame(expected.Select(condition => condition with { ModelVersion = 0 }), actual.Select(condition => condition with { ModelVersion = 0 })));

        static Sample[] Path(int seed)
        {
            var random = new Random(seed);
            var drift = 0.01 + (0.01 * random.NextDouble());
            return Daily([.. Enumerable.Range(0, 100).Select(day => (drift * day) + (0.1 * random.NextDouble()))]);
        }
    }
}
