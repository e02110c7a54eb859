using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Inspection;

/// <summary>The random time from a detectable defect (P) to the failure (F) (Vatn 2007, section 7.3.2). Any one unit of time or usage will do.</summary>
public abstract class PfInterval
{
    // A gamma distribution narrower than this share of its mean loses more to rounding than a fixed length does by ignoring the spread.
    private const double LeastRelativeSpread = 1e-4;

    // A path that needs this many times the typical length never arrives.
    private const double Never = 1e6;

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

    /// <summary>The time that a fleet's assets take from one level to a worse one. Those that never arrive are left out.</summary>
    public static PfInterval Between(WearModel model, double warningLimit, double failureLimit)
    {
        ArgumentNullException.ThrowIfNull(model);
        var typical = model.TimeBetween(warningLimit, failureLimit);
        var rises = failureLimit > warningLimit;
        var outlook = model.Outlook((model with { Noise = 0 }).Start(warningLimit), rises ? failureLimit : null, rises ? null : failureLimit);
        var arriving = outlook.ReachProbability(Never * typical);
        return Tabulated(elapsed => outlook.ReachProbability(Math.Min(elapsed, Never * typical)) / arriving, typical);
    }

    /// <summary>The time that a fleet's assets take from entering one grade to entering a worse one.</summary>
    public static PfInterval Between(GradeChain chain, int warningGrade, int failureGrade)
    {
        ArgumentNullException.ThrowIfNull(chain);
        if (failureGrade <= warningGrade)
        {
            throw Guard.Refuse(nameof(failureGrade), failureGrade, "worse than the warning grade");
        }

        var state = chain.WithMisclassification(null).Start(warningGrade);
        return Tabulated(elapsed => chain.ReachProbability(state, failureGrade, elapsed), chain.MeanLife(state, failureGrade));
    }

    /// <summary>Probability that the failure comes before a moment drawn evenly between two times after the defect.</summary>
    internal abstract double MeanCdf(double from, double to);

    private static TabulatedLength Tabulated(Func<double, double> cdf, double typical) => new(cdf, typical);

    // A model's CDF is dear, so it is sampled once, densely about the typical length, and taken as linear in between.
    private sealed class TabulatedLength : PfInterval
    {
        private const int Side = 300;
        private const double Finest = 1e-3;
        private const double LogReach = 9;

        private readonly double[] times = new double[(2 * Side) + 2];
        private readonly double[] values = new double[(2 * Side) + 2];
        private readonly double[] areas = new double[(2 * Side) + 2];

        public TabulatedLength(Func<double, double> cdf, double typical)
        {
            Scale = typical;
            for (var i = 1; i < times.Length; i++)
            {
                times[i] = typical * Math.Exp(Finest * Math.Sinh(Math.Asinh(LogReach / Finest) * (i - 1 - Side) / Side));
                values[i] = i == times.Length - 1 ? 1 : Math.Clamp(cdf(times[i]), values[i - 1], 1);
                areas[i] = areas[i - 1] + ((times[i] - times[i - 1]) * (values[i] + values[i - 1]) / 2);
            }
        }

        internal override double Scale { get; }

        internal override double MeanCdf(double from, double to) => Math.Clamp((Area(to) - Area(from)) / (to - from), 0, 1);

        private double Area(double time)
        {
            var found = Array.BinarySearch(times, time);
            var i = found >= 0 ? found : ~found - 1;
            var slope = i + 1 < times.Length ? (values[i + 1] - values[i]) / (times[i + 1] - times[i]) : 0;
            var past = time - times[i];
            return areas[i] + (past * (values[i] + (slope * past / 2)));
        }
    }

    private sealed class FixedLength(double length) : PfInterval
    {
        internal override double Scale => length;

        internal override double MeanCdf(double from, double to) => Math.Clamp((to - length) / (to - from), 0, 1);
    }

    private sealed class GammaLength(double mean, double variance) : PfInterval
    {
        private readonly double shape = mean * mean / variance;
        private readonly double rate = mean / variance;

        internal override double Scale => mean + (1 / rate);

        internal override double MeanCdf(double from, double to) => Math.Clamp((IntegratedCdf(to) - IntegratedCdf(from)) / (to - from), 0, 1);

        private double IntegratedCdf(double time) =>
            (time * SpecialFunctions.GammaLowerRegularized(shape, rate * time)) - (mean * SpecialFunctions.GammaLowerRegularized(shape + 1, rate * time));
    }

    private sealed class GeneralLength(Func<double, double> cdf, double typicalLength) : PfInterval
    {
        private const double RelativeError = 1e-8;
        private const int MaxHalvings = 12;

        internal override double Scale => typicalLength;

        internal override double MeanCdf(double from, double to)
        {
            // Split at the typical length: a steep rise there could otherwise fall between all the rule's nodes.
            var split = Math.Clamp(typicalLength, from, to);
            return Math.Clamp((Integral(from, split) + Integral(split, to)) / (to - from), 0, 1);
        }

        private double Integral(double from, double to) =>
            from < to ? GaussKronrodRule.Integrate(cdf, from, to, out _, out _, RelativeError, MaxHalvings, order: 15) : 0;
    }
}
