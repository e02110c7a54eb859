using MathNet.Numerics;

namespace Rams.Reliability.Numerics;

/// <summary>The standard normal distribution, accurate far into its tails.</summary>
internal static class StandardNormal
{
    // Beyond this the tail nears underflow, and its asymptotic series is exact to rounding.
    private const double FarTail = 30;
    private const int SeriesTerms = 8;

    public static double Density(double z) => Constants.InvSqrt2Pi * Math.Exp(-0.5 * z * z);

    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z * Constants.Sqrt1Over2);

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    public static double LogCdf(double z) => z switch
    {
        < -FarTail => (-0.5 * z * z) - Constants.LogSqrt2Pi + Math.Log(MillsRatio(-z)),
        > 0 => LogSpace.LogP1(-Cdf(-z)),
        _ => Math.Log(Cdf(z)),
    };

    /// <summary>The upper tail over the density, Φ(−z)/φ(z), for z of 0 or more. Finite where both underflow.</summary>
    public static double MillsRatio(double z)
    {
        if (z <= FarTail)
        {
            return Cdf(-z) / Density(z);
        }

        var inverseSquare = 1 / (z * z);
        var series = 1.0;
        for (var k = SeriesTerms; k >= 1; k--)
        {
            series = 1 - (((2 * k) - 1) * inverseSquare * series);
        }

        return series / z;
    }
}
