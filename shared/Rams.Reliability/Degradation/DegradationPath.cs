using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>The readings of one asset between two restorations, in order.</summary>
public sealed class DegradationPath
{
    private readonly double[] clock;
    private readonly double[] values;

    /// <param name="clock">The time or usage of each reading. It may stand still, but not fall.</param>
    public DegradationPath(IEnumerable<double> clock, IEnumerable<double> values)
    {
        this.clock = [.. clock];
        this.values = [.. values];
        if (Count == 0 || this.clock.Length != Count)
        {
            throw new ArgumentException($"A path needs at least one value and a clock for each, but has {Count} and {this.clock.Length}.", nameof(values));
        }

        for (var i = 0; i < Count; i++)
        {
            Guard.Finite(this.values[i], nameof(values));
            Guard.Finite(this.clock[i], nameof(clock));
            if (i > 0 && this.clock[i] < this.clock[i - 1])
            {
                throw Guard.Refuse(nameof(clock), this.clock[i], $"no less at index {i} than before it");
            }
        }
    }

    public int Count => values.Length;

    public ReadOnlySpan<double> Clock => clock;

    public ReadOnlySpan<double> Values => values;
}
