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

    internal double Duration => clock[^1] - clock[0];

    internal DegradationPath Pick(IReadOnlyList<int> indices) => new(indices.Select(i => clock[i]), indices.Select(i => values[i]), indices.Select(i => inspected[i]));

    /// <summary>At most so many readings, evenly picked, with the first and the last.</summary>
    internal DegradationPath Thin(int most) => Count <= most ? this : Pick([.. Enumerable.Range(0, most).Select(i => (int)((long)i * (Count - 1) / (most - 1)))]);
}
