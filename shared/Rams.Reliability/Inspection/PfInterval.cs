using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Inspection;

/// <summary>The random time from a detectable defect (P) to the failure (F) (Vatn 2007, section 7.3.2). Any one unit of time or usage will do.</summary>
public abstract class PfInterval
{
    // A gamma distribution narrower than this share of its mean loses more to rounding than a fixed length does by ignoring the spread.
    private const double LeastRelativeSpread = 1e-4;

    private PfInterval()
    {
    }

    /// <summary>The order of size of the longer PF intervals, which bounds the search for an inspection interval.</summary>
    internal abstract double Scale { get; }

    /// <summary>The gamma distribution of Vatn's appendix A. A standard deviation of 0 gives <see cref="Fixed"/>.</summary>
    public static PfInterval Gamma(double mean, double standardDeviation) =>
        Guard.NonNegative(standardDeviation) < LeastRelativeSpread * Guard.Positive(mean)
            ? Fixed(mean)
            : new GammaLength(mean, standardDeviation * standardDeviation);

    public static PfInterval Fixed(double length) => new FixedLength(Guard.Positive(length));

    /// <summary>Any other distribution, such as a degradation model's time between two limits. It is integrated numerically.</summary>
    /// <param name="cdf">Probability that the failure has come within a given time of the defect. It must rise to 1.</param>
    /// <param name="typicalLength">The mean or the median, roughly.</param>
    public static PfInterval FromCdf(Func<double, double> cdf, double typicalLength)
    {
        ArgumentNullException.ThrowIfNull(cdf);
        return new GeneralLength(cdf, Guard.Positive(typicalLength));
    }

    /// <summary>Probability that the failure comes before a moment drawn evenly between two times after the defect.</summary>
    internal abstract double MeanCdf(double from, double to);

    private sealed class FixedLength(double length) : PfInterval
    {
        internal override double Scale => length;

        internal override double MeanCdf(double from, double to) => Math.Clamp((to - length) / (to - from), 0, 1);
    }

    private sealed class GammaLength(double mean, double variance) : PfInterval
    {
        private readonly double _shape = mean * mean / variance;
        private readonly double _rate = mean / variance;

        internal override double Scale => mean + (1 / _rate);

        internal override double MeanCdf(double from, double to) => Math.Clamp((IntegratedCdf(to) - IntegratedCdf(from)) / (to - from), 0, 1);

        private double IntegratedCdf(double time) =>
            (time * SpecialFunctions.GammaLowerRegularized(_shape, _rate * time)) - (mean * SpecialFunctions.GammaLowerRegularized(_shape + 1, _rate * time));
    }

    private sealed class GeneralLength(Func<double, double> cdf, double typicalLength) : PfInterval
    {
        private const double RelativeError = 1e-8;
        private const int MostHalvings = 12;

        internal override double Scale => typicalLength;

        internal override double MeanCdf(double from, double to)
        {
            // Split at the typical length: a steep rise there could otherwise fall between all the rule's nodes.
            var split = Math.Clamp(typicalLength, from, to);
            return Math.Clamp((Integral(from, split) + Integral(split, to)) / (to - from), 0, 1);
        }

        private double Integral(double from, double to) =>
            from < to ? GaussKronrodRule.Integrate(cdf, from, to, out _, out _, RelativeError, MostHalvings, order: 15) : 0;
    }
}
