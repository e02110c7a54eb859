using MathNet.Numerics;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Backtesting;

/// <summary>The least-squares line through an asset's own readings.</summary>
/// <param name="Level">Its value at the last of them.</param>
internal readonly record struct StraightLine(double Level, double Slope)
{
    public static StraightLine Through(DegradationPath path, int readings)
    {
        var (now, values) = (path.Clock[readings - 1], path.Values[..readings].ToArray());
        if (now == path.Clock[0])
        {
            return new(values.Average(), 0);
        }

        var (level, slope) = Fit.Line([.. path.Clock[..readings].ToArray().Select(clock => clock - now)], values);
        return new(level, slope);
    }

    public double? LifeTo(Limit limit) => limit.IsReachedBy(Level) ? 0 : limit.Sign * Slope > 0 ? (limit.Value - Level) / Slope : null;
}
