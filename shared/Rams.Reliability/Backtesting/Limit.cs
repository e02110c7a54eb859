using Rams.Reliability.Degradation;

namespace Rams.Reliability.Backtesting;

/// <summary>The value at which life ends, and the side from which it is reached.</summary>
public readonly record struct Limit(double Value, bool Falling)
{
    /// <summary>The direction of wear: 1 or −1.</summary>
    public int Sign => Falling ? -1 : 1;

    public bool IsReachedBy(double value) => Sign * (value - Value) >= 0;

    /// <summary>The clock from a path's start to its first crossing, interpolated. Null where it starts beyond the limit or never gets there.</summary>
    public double? LifeOf(DegradationPath path)
    {
        for (var i = 0; i < path.Count; i++)
        {
            if (IsReachedBy(path.Values[i]))
            {
                return i == 0 ? null : double.Lerp(path.Clock[i - 1], path.Clock[i], (Value - path.Values[i - 1]) / (path.Values[i] - path.Values[i - 1])) - path.Clock[0];
            }
        }

        return null;
    }
}
