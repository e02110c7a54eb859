using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>
/// The distribution of the clock until an asset's true level first reaches a limit. It may be defective: some paths never get there.
/// It is 0 once the estimated level is at or past a limit.
/// </summary>
/// <remarks>
/// With two limits the chances of reaching each are added. That counts a path which reaches both twice,
/// so where the level wanders between them the upper quantiles err early, never late.
/// </remarks>
public readonly struct RemainingLife
{
    // A quantile beyond e^14, about a million, times the typical crossing time counts as never reached.
    private const double LogHorizon = 14;
    private const double ScoreTolerance = 1e-6;
    private const double LogTimeTolerance = 1e-12;
    private const double SmallestTail = 1e-15;
    private const int MaxSteps = 100;

    private readonly LimitCrossing? above;
    private readonly LimitCrossing? below;

    private readonly GammaGrowth? growth;
    private readonly double distance;

    /// <param name="growth">For a gamma process. Its level never turns back, so it has reached a limit exactly when it is past it.</param>
    internal RemainingLife(in WienerState state, double diffusion, double? upper, double? lower, GammaGrowth? growth = null)
    {
        if (upper is null && lower is null)
        {
            throw new ArgumentException("A remaining life needs an upper or a lower limit, but both are null.", nameof(upper));
        }

        if (upper <= lower)
        {
            throw Guard.Refuse(nameof(upper), upper.Value, "above the lower limit");
        }

        above = upper is null ? null : new LimitCrossing(state, diffusion, Guard.Finite(upper.Value, nameof(upper)), direction: 1);
        below = lower is null ? null : new LimitCrossing(state, diffusion, Guard.Finite(lower.Value, nameof(lower)), direction: -1);
        this.growth = growth;
        distance = growth?.Direction > 0 ? (upper - state.Level) ?? double.PositiveInfinity : (state.Level - lower) ?? double.PositiveInfinity;
    }

    /// <summary>Probability that a limit is reached within <paramref name="elapsed"/> clock units.</summary>
    public double Cdf(double elapsed)
    {
        Guard.NonNegative(elapsed);
        return above is { IsPassed: true } || below is { IsPassed: true }
            ? 1
            : growth?.Exceeds(distance, elapsed) ?? Math.Min(1, (above?.Cdf(elapsed) ?? 0) + (below?.Cdf(elapsed) ?? 0));
    }

    /// <summary>The clock within which a limit is reached with the given probability; null where it never is.</summary>
    public double? Quantile(double probability)
    {
        if (Cdf(0) >= Guard.OpenProbability(probability))
        {
            return 0;
        }

        var ((typical, spread), longest) = Scale();
        if (!double.IsFinite(typical) || typical == 0)
        {
            return typical == 0 ? 0 : null;
        }

        if (spread == 0)
        {
            return typical;
        }

        // On a logarithmic clock the normal score of the CDF is nearly a straight line, so few steps find the root.
        var target = StandardNormal.Quantile(probability);
        var horizon = Math.Log(longest) + LogHorizon;
        var near = Probe(Math.Log(typical) + (target * spread), target);
        var stride = (near.Excess < 0 ? 1 : -1) * Math.Max(spread / 2, LogTimeTolerance);
        for (var step = 0; step < MaxSteps && near.LogTime < horizon; step++, stride *= 2)
        {
            var far = Probe(Math.Min(near.LogTime + stride, horizon), target);
            if (far.Excess < 0 != near.Excess < 0)
            {
                return Math.Exp(Narrow(near, far, target));
            }

            near = far;
        }

        return near.Excess < 0 ? null : 0;
    }

    private ((double Time, double Spread) Nearer, double Longest) Scale()
    {
        var rising = above?.Scale() ?? (Time: double.PositiveInfinity, Spread: 1);
        var falling = below?.Scale() ?? (Time: double.PositiveInfinity, Spread: 1);
        var (nearer, farther) = rising.Time <= falling.Time ? (rising, falling) : (falling, rising);
        return (nearer, double.IsFinite(farther.Time) ? farther.Time : nearer.Time);
    }

    // False position with the Illinois rule.
    private double Narrow(Point older, Point newer, double target)
    {
        for (var step = 0; step < MaxSteps; step++)
        {
            var width = newer.LogTime - older.LogTime;
            if (Math.Abs(newer.Excess) < ScoreTolerance || Math.Abs(width) < LogTimeTolerance)
            {
                break;
            }

            var next = Probe(newer.LogTime - (width * newer.Excess / (newer.Excess - older.Excess)), target);
            older = next.Excess < 0 == newer.Excess < 0 ? older with { Excess = older.Excess / 2 } : newer;
            newer = next;
        }

        return newer.LogTime;
    }

    private Point Probe(double logTime, double target)
    {
        var probability = Cdf(Math.Min(Math.Exp(logTime), double.MaxValue));
        return new Point(logTime, StandardNormal.Quantile(Math.Clamp(probability, SmallestTail, 1 - SmallestTail)) - target);
    }

    private readonly record struct Point(double LogTime, double Excess);
}
