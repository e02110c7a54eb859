using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>The readings of one asset between two restorations, in order.</summary>
public sealed class DegradationPath
{
    private readonly double[] clock;
    private readonly double[] values;
    private readonly bool[] inspected;

    /// <param name="clock">The time or usage of each reading. It may stand still, but not fall.</param>
    /// <param name="inspected">For each reading, whether it comes from an inspection and not a sensor. By default none does.</param>
    public DegradationPath(IEnumerable<double> clock, IEnumerable<double> values, IEnumerable<bool>? inspected = null)
    {
        this.clock = [.. clock];
        this.values = [.. values];
        this.inspected = inspected is null ? new bool[Count] : [.. inspected];
        if (Count == 0 || this.clock.Length != Count || this.inspected.Length != Count)
        {
            throw new ArgumentException(
                $"A path needs at least one value, and a clock and a flag for each, but has {Count}, {this.clock.Length} and {this.inspected.Length}.", nameof(values));
        }

        for (var i = 0; i < Count; i++)
        {
            Guard.Finite(Values[i], nameof(values));
            Guard.Finite(Clock[i], nameof(clock));
            if (i > 0 && Clock[i] < Clock[i - 1])
            {
                throw Guard.Refuse(nameof(clock), Clock[i], $"no less at index {i} than before it");
            }
        }
    }

    public int Count => values.Length;

    public ReadOnlySpan<double> Clock => clock;

    public ReadOnlySpan<double> Values => values;

    public ReadOnlySpan<bool> Inspected => inspected;

    /// <summary>When each reading was taken, in days since 1970. Null where the readings have no dates.</summary>
    internal double[]? Days { get; init; }

    /// <summary>The recorded maintenance among the readings, in order. With it, the path is an asset's whole history.</summary>
    internal IReadOnlyList<RecordedWork> Work { get; init; } = [];

    internal double Duration => clock[^1] - clock[0];

    /// <summary>What a daily or yearly swing follows: the date, or else the clock.</summary>
    internal double TimeAt(int index) => Days?[index] ?? clock[index];

    /// <param name="indices">Rising. Work keeps its place among them.</param>
    internal DegradationPath Pick(IReadOnlyList<int> indices) => new(indices.Select(i => clock[i]), indices.Select(i => values[i]), indices.Select(i => inspected[i]))
    {
        Days = Days is { } days ? [.. indices.Select(i => days[i])] : null,
        Work = Work.Count == 0 ? [] : [.. Work.Select(work => work with { ReadingsBefore = indices.Count(i => i < work.ReadingsBefore) })],
    };

    /// <summary>The first readings, and the work before the last of them.</summary>
    internal DegradationPath Take(int count) => count == Count ? this : new(clock[..count], values[..count], inspected[..count])
    {
        Days = Days?[..count],
        Work = [.. Work.Where(work => work.ReadingsBefore < count)],
    };

    /// <summary>Some readings in a row without the work among them, on a clock that starts anew.</summary>
    internal DegradationPath Slice(Range range, double startAge)
    {
        var start = clock[range.Start];
        return new(clock[range].Select(each => startAge + (each - start)), values[range], inspected[range]) { Days = Days?[range] };
    }

    internal DegradationPath WithValues(Func<int, double> valueAt) => new(clock, Enumerable.Range(0, Count).Select(valueAt), inspected) { Days = Days, Work = Work };

    internal DegradationPath WithClock(Func<double, double> map) => new(clock.Select(map), values, inspected) { Days = Days, Work = Work };

    /// <summary>At most so many readings, evenly picked, with the first and the last.</summary>
    internal DegradationPath Thin(int most) => Count <= most ? this : Pick([.. Enumerable.Range(0, most).Select(i => (int)((long)i * (Count - 1) / (most - 1)))]);
}
