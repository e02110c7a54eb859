using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>The readings of one asset between two restorations, in order.</summary>
public sealed class DegradationPath
{
    private readonly double[] _clock;
    private readonly double[] _values;

    /// <param name="clock">The time or usage of each reading. It may stand still, but not fall.</param>
    public DegradationPath(IEnumerable<double> clock, IEnumerable<double> values)
    {
        _clock = [.. clock];
        _values = [.. values];
        if (Count == 0 || _clock.Length != Count)
        {
            throw new ArgumentException($"A path needs at least one value and a clock for each, but has {Count} and {_clock.Length}.", nameof(values));
        }

        for (var i = 0; i < Count; i++)
        {
            Guard.Finite(_values[i], nameof(values));
            Guard.Finite(_clock[i], nameof(clock));
            if (i > 0 && _clock[i] < _clock[i - 1])
            {
                throw Guard.Refuse(nameof(clock), _clock[i], $"no less at index {i} than before it");
            }
        }
    }

    public int Count => _values.Length;

    public ReadOnlySpan<double> Clock => _clock;

    public ReadOnlySpan<double> Values => _values;
}
