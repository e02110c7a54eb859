using MathNet.Numerics;

namespace Rams.Reliability.Numerics;

/// <summary>The tails of a gamma distribution of rate 1, in log space. Math.NET's underflow, and its quantile floors at 1e-15.</summary>
internal static class IncompleteGamma
{
    // Beyond this shape the cube root is normal to within 1e-8, and the series would take too many terms.
    private const double NearlyNormal = 1e6;
    private const int MaxTerms = 20_000;

    /// <summary>ln of the probability below <paramref name="x"/>, and of that above it.</summary>
    public static (double Lower, double Upper) LogTails(double shape, double x)
    {
        if (x is 0 or double.PositiveInfinity)
        {
            return x == 0 ? (double.NegativeInfinity, 0) : (0, double.NegativeInfinity);
        }

        if (shape > NearlyNormal && Math.Abs((x / shape) - 1) < 0.01)
        {
            var score = (Math.Cbrt(x / shape) - 1 + (1 / (9 * shape))) * Math.Sqrt(9 * shape);
            return (StandardNormal.LogCdf(score), StandardNormal.LogCdf(-score));
        }

        var isLower = x < shape + 1;
        var tail = Math.Min(0, LogKernel(shape, x) + Math.Log(isLower ? Series(shape, x) : Fraction(shape, x)));
        return isLower ? (tail, LogSpace.Complement(tail)) : (LogSpace.Complement(tail), tail);
    }

    /// <summary>ln of x times the density.</summary>
    public static double LogKernel(double shape, double x)
    {
        if (shape < 100)
        {
            return (shape * Math.Log(x)) - x - SpecialFunctions.GammaLn(shape);
        }

        // Stirling's series, with the large terms cancelled beforehand.
        var (ratio, square) = (x / shape, shape * shape);
        var remainder = (1 - ((1 - (2 / (7 * square))) / (30 * square))) / (12 * shape);
        return (shape * (Math.Log(ratio) - (ratio - 1))) + (0.5 * Math.Log(shape)) - Constants.LogSqrt2Pi - remainder;
    }

    public static double Quantile(double shape, double probability)
    {
        // Bisection on the logarithm, by the nearer tail.
        var (low, high) = (-746.0, 709.0);
        var goal = probability < 0.5 ? Math.Log(probability) : LogSpace.LogP1(-probability);
        for (var i = 0; i < 64; i++)
        {
            var middle = (low + high) / 2;
            var (lower, upper) = LogTails(shape, Math.Exp(middle));
            (low, high) = (probability < 0.5 ? lower >= goal : upper <= goal) ? (low, middle) : (middle, high);
        }

        return Math.Exp(low);
    }

    private static double Series(double shape, double x)
    {
        var (term, sum) = (1 / shape, 1 / shape);
        for (var k = 1; k < MaxTerms && term > 1e-17 * sum; k++)
        {
            sum += term *= x / (shape + k);
        }

        return sum;
    }

    // Legendre's continued fraction, by Lentz's method.
    private static double Fraction(double shape, double x)
    {
        var denominator = x + 1 - shape;
        var (c, d, value) = (double.MaxValue, 1 / denominator, 1 / denominator);
        for (var k = 1; k < MaxTerms; k++)
        {
            var numerator = k * (shape - k);
            denominator += 2;
            (c, d) = (denominator + (numerator / c), 1 / (denominator + (numerator * d)));
            value *= c * d;
            if (Math.Abs((c * d) - 1) < 1e-15)
            {
                break;
            }
        }

        return value;
    }
}
