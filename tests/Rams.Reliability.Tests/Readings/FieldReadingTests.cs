using Rams.Reliability.Readings;

namespace Rams.Reliability.Tests.Readings;

public sealed class FieldReadingTests
{
    [Theory]
    [InlineData(new[] { 5000.0, 6000, 300, 1300 }, new[] { 1000.0, 1000, 1000 })]
    [InlineData(new[] { 5000.0, 6000, 700, 8200 }, new[] { 1000.0, 1000, 1200 })]
    [InlineData(new[] { 5000.0, 5000, 5400 }, new[] { 0.0, 400 })]
    [InlineData(new[] { 5000.0, 0, 400 }, new[] { 0.0, 400 })]
    public void Reset_misread_and_repeated_counts_give_the_usage_between_readings(double[] counts, double[] expected)
    {
        var odometer = new Odometer(counts[0]);
        var steps = counts.Skip(1).Select(count =>
        {
            odometer = odometer.After(count, days: 10, out var elapsed);
            return elapsed;
        });

        Assert.Equal(expected, steps.ToList());
    }

    [Fact]
    public void Each_window_gives_its_mean_value_at_its_mean_clock()
    {
        var random = new Random(7);
        var clock = 0.0;
        var readings = Enumerable.Range(0, 500).Select(_ => (Clock: clock += random.NextDouble(), Value: random.NextDouble())).ToList();
        var windows = readings.GroupBy(reading => (long)(reading.Clock / 10), (_, rows) => (Clock: rows.Average(row => row.Clock), Value: rows.Average(row => row.Value))).ToList();

        var (condenser, previous, observed) = (default(Condenser), 0.0, new List<Observation?>());
        foreach (var (time, value) in readings)
        {
            condenser = condenser.After(new Observation(time - previous, value, Inspected: false), (long)(time / 10), count: 0, out var closed);
            observed.Add(closed);
            previous = time;
        }

        var observations = observed.OfType<Observation>().Append(condenser.Open).ToList();
        Assert.Equal(windows.Count, observations.Count);
        Assert.All(windows.Index().Skip(1), window =>
        {
            Assert.Equal(window.Item.Value, observations[window.Index].Value, 1e-9);
            Assert.Equal(window.Item.Clock - windows[window.Index - 1].Clock, observations[window.Index].Elapsed, 1e-9);
        });
        Assert.Equal(clock - windows[^1].Clock, condenser.Lag, 1e-9);
    }

    [Theory]
    [InlineData(1001, false, 2)]
    [InlineData(1001, true, 1)]
    [InlineData(2000, false, 1)]
    public void An_inspection_or_much_usage_opens_another_window(double count, bool inspected, int readings)
    {
        var first = default(Condenser).After(new Observation(0, 5, Inspected: false), window: 0, count: 1000, out _);

        Assert.Equal(readings, first.After(new Observation(count - 1000, 6, inspected), window: 0, count, out _).Readings);
    }
}
