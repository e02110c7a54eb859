using MathNet.Numerics;

namespace Rams.Reliability.Numerics;

/// <summary>Minimises a deviance over the logarithm of a variance, or of a ratio of variances, whose natural size is 1.</summary>
internal static class LogScaleSearch
{
    // Too slight to move a minimum that the data shows. Where the data cannot tell, it picks the natural size instead of rounding error.
    private const double TieBreak = 1e-5;
    private const double Tolerance = 1e-4;

    // A coarse scan comes first, because a deviance is flat at both ends and may dip twice.
    private static readonly double[] Grid = [-32, -24, -18, -14, -11, -8, -6, -4, -2, 0, 2, 4, 7, 11, 16, 23, 32];

    public static double Minimum(Func<double, double> deviance)
    {
        double Objective(double x) => deviance(x) + (TieBreak * x * x);

        var best = Enumerable.Range(0, Grid.Length).MinBy(i => Objective(Grid[i]));
        return best == 0 || best == Grid.Length - 1
            ? Grid[best]
            : GoldenSection(Objective, Grid[best - 1], Grid[best + 1]);
    }

    // Math.NET's version throws unless its first probe is below both ends, which a flat deviance does not promise.
    private static double GoldenSection(Func<double, double> objective, double low, double high)
    {
        const double Share = 1 / Constants.GoldenRatio;
        var inner = low + (Share * (high - low));
        var least = objective(inner);
        while (Math.Abs(high - low) > Tolerance)
        {
            // The inner point lies nearer to the end called high; the probe mirrors it.
            var probe = high - (Share * (high - low));
            var value = objective(probe);
            (low, high, inner, least) = value < least ? (low, inner, probe, value) : (high, probe, inner, least);
        }

        return inner;
    }
}
