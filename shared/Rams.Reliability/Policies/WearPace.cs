using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>The wear of the assets whose drift lies near one value. Distance counts from 0 at the start to 1 at failure, and time in typical lives.</summary>
/// <param name="Weight">Their share of the fleet.</param>
/// <param name="DriftVariance">The spread of drift left among them.</param>
internal readonly record struct WearPace(double Weight, double Drift, double DriftVariance, bool IsGamma)
{
    // From this shape the cube root of a gamma variable is as good as normal (Wilson and Hilferty 1931).
    private const double LargeShape = 100;
    private const double Reach = 6;
    private const double Forever = 1e6;
    private const double Negligible = 1e-5;

    private static readonly GaussLegendreRule Legendre = new(0, 1, order: 8);

    /// <param name="variance">The fleet's, per unit of time. Faster gamma wear comes in larger jumps.</param>
    public double StepVariance(double time, double variance) => time * ((IsGamma ? variance * Drift * Drift : variance) + (DriftVariance * time));

    /// <summary>The mean amount by which a step goes beyond a distance.</summary>
    public double Excess(double distance, double time, double stepVariance)
    {
        var (mean, sd) = (Drift * time, Math.Sqrt(stepVariance));
        var shape = mean * mean / stepVariance;
        if (IsGamma && shape < LargeShape)
        {
            return (mean * GammaTail(shape + 1, distance * shape / mean)) - (distance * GammaTail(shape, distance * shape / mean));
        }

        var score = (mean - distance) / sd;
        return sd * (StandardNormal.Density(score) + (score * StandardNormal.Cdf(score)));
    }

    /// <summary>Probability of covering a gap at any moment within a time.</summary>
    public double Crossing(double gap, double time, double variance)
    {
        if (IsGamma)
        {
            var rate = Drift * time / StepVariance(time, variance);
            return GammaTail(Drift * time * rate, gap * rate);
        }

        var (beyond, returned) = Passage(gap, time, variance);
        return Math.Min(1, beyond + returned);
    }

    /// <summary>The mean of the time to cover a gap, cut off at a time.</summary>
    public double TimeInService(double gap, double time, double variance)
    {
        var typical = gap / Drift;
        if (!IsGamma)
        {
            var (beyond, returned) = Passage(gap, time, variance);
            return Math.Min(time, (time * Math.Max(0, 1 - beyond - returned)) + (typical * Math.Max(0, beyond - returned)));
        }

        if (Crossing(gap, time, variance) < Negligible)
        {
            return time;
        }

        var spread = Reach * Math.Sqrt(StepVariance(typical, variance)) / Drift;
        var (from, to) = (Math.Clamp(typical - spread, 0, time), Math.Min(time, typical + spread + (Reach * variance)));
        var total = from;
        for (var i = 0; i < Legendre.Order; i++)
        {
            total += (to - from) * Legendre.GetWeight(i) * (1 - Crossing(gap, from + ((to - from) * Legendre.GetAbscissa(i)), variance));
        }

        return total;
    }

    public double MeanLife(double variance) =>
        IsGamma ? TimeInService(1, Forever, variance) : (1 + (DriftVariance / (Drift * Drift))) / Drift;

    private static double GammaTail(double shape, double x) =>
        x <= 0 ? 1
        : shape < LargeShape + 1 ? SpecialFunctions.GammaUpperRegularized(shape, x)
        : StandardNormal.Cdf((1 - (1 / (9 * shape)) - Math.Cbrt(x / shape)) * 3 * Math.Sqrt(shape));

    // The two terms of Vatn's eq. 44, averaged over the drift: paths that end past the limit, and those that touched it and came back.
    private (double Beyond, double Returned) Passage(double gap, double time, double variance)
    {
        var sd = Math.Sqrt(StepVariance(time, variance));
        var score = ((Drift * time) - gap) / sd;
        var mirror = (gap + ((Drift + (2 * DriftVariance * gap / variance)) * time)) / sd;
        return (StandardNormal.Cdf(score), StandardNormal.Density(score) * StandardNormal.MillsRatio(mirror));
    }
}
