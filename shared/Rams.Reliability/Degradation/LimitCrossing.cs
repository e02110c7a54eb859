using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>
/// The first passage of a Wiener process through one limit, when its level and drift are known only as a bivariate normal.
/// Given the level, the inverse Gaussian law (Vatn 2007, eq. 44) has a closed average over the drift; the level is integrated numerically.
/// </summary>
/// <remarks>Signs are turned so that the limit lies above. <c>z</c> is the true level in standard deviations from its estimate.</remarks>
internal readonly struct LimitCrossing
{
    // A level this many standard deviations short of the limit is taken not to have passed it.
    private const double Clear = 4.5;

    // A normal density is ignored beyond this many standard deviations.
    private const double Reach = 5.5;

    private static readonly (double Node, double Weight)[] Hermite = [(-Constants.Sqrt3, 1.0 / 6), (0, 2.0 / 3), (Constants.Sqrt3, 1.0 / 6)];
    private static readonly GaussLegendreRule Legendre = new(0, 1, order: 8);

    private readonly double distance;
    private readonly double levelSd;
    private readonly double drift;
    private readonly double driftPerZ;
    private readonly double driftVarianceGivenLevel;
    private readonly double diffusionVariance;

    /// <param name="direction">1 for an upper limit, −1 for a lower one.</param>
    public LimitCrossing(in WienerState state, double diffusion, double limit, int direction)
    {
        distance = direction * (limit - state.Level);
        drift = direction * state.Drift;
        levelSd = state.LevelSd;
        driftPerZ = levelSd > 0 ? state.Lag * state.DriftVariance / levelSd : 0;
        driftVarianceGivenLevel = state.DriftVariance * (levelSd > 0 ? state.VarianceGivenDrift / (levelSd * levelSd) : 1);
        diffusionVariance = diffusion * diffusion;
    }

    public bool IsPassed => distance <= 0;

    /// <summary>The order of magnitude of a crossing time, and the relative spread about it. Infinite where nothing moves the level there.</summary>
    public (double Time, double Spread) Scale()
    {
        var reach = Math.Max(distance, levelSd);
        var driftSd = Math.Sqrt(driftVarianceGivenLevel + (driftPerZ * driftPerZ));
        var time = Math.Min(reach / Math.Max(drift, driftSd), reach * reach / diffusionVariance);
        return (time, double.IsFinite(time) ? Math.Min(1, Hypot(ShiftPerZ(time), SpreadGivenLevel(time)) / reach) : 1);
    }

    public double Cdf(double time)
    {
        var spread = SpreadGivenLevel(time);
        if (spread == 0)
        {
            // Every path is a straight line, fixed by its level.
            var gap = Math.Min(distance / levelSd, (distance - (drift * time)) / ShiftPerZ(time));
            return levelSd > 0 ? StandardNormal.Cdf(-gap) : drift * time >= distance ? 1 : 0;
        }

        return distance > Clear * levelSd ? CdfFromAfar(time, spread) : CdfFromNearby(time, spread);
    }

    // Paths that end past the limit have a closed form. The integrand for those that touched it and came back is
    // nearly the normal density of z given that the path ends on the limit, so three nodes placed by that density suffice.
    private double CdfFromAfar(double time, double spread)
    {
        var shift = ShiftPerZ(time);
        var total = Hypot(shift, spread);
        var score = ((drift * time) - distance) / total;
        var (centre, width) = (-score * shift / total, spread / total);
        var returned = 0.0;
        foreach (var (node, weight) in Hermite)
        {
            var z = centre + (width * node);
            var densityRatio = width * Math.Exp((node - z) * (node + z) / 2);
            returned += weight * densityRatio * Returned(z, time, spread, score: (score * width) + (node * shift / total));
        }

        return StandardNormal.Cdf(score) + returned;
    }

    // Integrates over the levels short of the limit, in panels that end where the integrand turns sharply.
    private double CdfFromNearby(double time, double spread)
    {
        var atLimit = distance / levelSd;
        var shift = ShiftPerZ(time);
        var (arriving, width) = ((distance - (drift * time)) / shift, Reach * spread / shift);
        var retreat = -(drift + (driftPerZ * atLimit));
        var returnLayer = retreat > 0 ? Reach * diffusionVariance / (retreat * levelSd) : 0;
        Span<double> edges = [-Reach, 0, arriving - width, arriving, arriving + width, atLimit - returnLayer, atLimit];
        edges.Sort();

        var probability = StandardNormal.Cdf(-atLimit);
        for (var panel = 1; panel < edges.Length; panel++)
        {
            var from = Math.Max(edges[panel - 1], -Reach);
            var length = Math.Min(edges[panel], atLimit) - from;
            for (var i = 0; length > 0 && i < Legendre.Order; i++)
            {
                var z = from + (length * Legendre.GetAbscissa(i));
                var score = (z - arriving) * shift / spread;
                var crossed = StandardNormal.Cdf(score) + Returned(z, time, spread, score);
                probability += length * Legendre.GetWeight(i) * StandardNormal.Density(z) * crossed;
            }
        }

        return probability;
    }

    // The second term of eq. 44, in whichever of two equal forms cannot overflow.
    private double Returned(double z, double time, double spread, double score)
    {
        var gap = distance - (levelSd * z);
        if (diffusionVariance == 0 || gap <= 0)
        {
            return 0;
        }

        var levelDrift = drift + (driftPerZ * z);
        var tilt = driftVarianceGivenLevel * gap / diffusionVariance;
        var mirror = (gap + ((levelDrift + (2 * tilt)) * time)) / spread;
        return mirror >= 0
            ? StandardNormal.Density(score) * StandardNormal.MillsRatio(mirror)
            : Math.Exp(2 * gap * (levelDrift + tilt) / diffusionVariance) * StandardNormal.Cdf(-mirror);
    }

    private double ShiftPerZ(double time) => levelSd + (driftPerZ * time);

    private double SpreadGivenLevel(double time) => Math.Sqrt(time * (diffusionVariance + (driftVarianceGivenLevel * time)));

    private static double Hypot(double a, double b) => Math.Sqrt((a * a) + (b * b));
}
