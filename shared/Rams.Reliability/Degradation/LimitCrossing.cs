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

    private readonly double _distance;
    private readonly double _levelSd;
    private readonly double _drift;
    private readonly double _driftPerZ;
    private readonly double _driftVarianceGivenLevel;
    private readonly double _diffusionVariance;

    /// <param name="direction">1 for an upper limit, −1 for a lower one.</param>
    public LimitCrossing(in WienerState state, double diffusion, double limit, int direction)
    {
        _distance = direction * (limit - state.Level);
        _drift = direction * state.Drift;
        _levelSd = state.LevelSd;
        _driftPerZ = _levelSd > 0 ? state.Lag * state.DriftVariance / _levelSd : 0;
        _driftVarianceGivenLevel = state.DriftVariance * (_levelSd > 0 ? state.VarianceGivenDrift / (_levelSd * _levelSd) : 1);
        _diffusionVariance = diffusion * diffusion;
    }

    public bool IsPassed => _distance <= 0;

    /// <summary>The order of magnitude of a crossing time, and the relative spread about it. Infinite where nothing moves the level there.</summary>
    public (double Time, double Spread) Scale()
    {
        var reach = Math.Max(_distance, _levelSd);
        var driftSd = Math.Sqrt(_driftVarianceGivenLevel + (_driftPerZ * _driftPerZ));
        var time = Math.Min(reach / Math.Max(_drift, driftSd), reach * reach / _diffusionVariance);
        return (time, double.IsFinite(time) ? Math.Min(1, Hypot(ShiftPerZ(time), SpreadGivenLevel(time)) / reach) : 1);
    }

    public double Cdf(double time)
    {
        var spread = SpreadGivenLevel(time);
        if (spread == 0)
        {
            // Every path is a straight line, fixed by its level.
            var gap = Math.Min(_distance / _levelSd, (_distance - (_drift * time)) / ShiftPerZ(time));
            return _levelSd > 0 ? StandardNormal.Cdf(-gap) : _drift * time >= _distance ? 1 : 0;
        }

        return _distance > Clear * _levelSd ? CdfFromAfar(time, spread) : CdfFromNearby(time, spread);
    }

    // Paths that end past the limit have a closed form. The integrand for those that touched it and came back is
    // nearly the normal density of z given that the path ends on the limit, so three nodes placed by that density suffice.
    private double CdfFromAfar(double time, double spread)
    {
        var shift = ShiftPerZ(time);
        var total = Hypot(shift, spread);
        var score = ((_drift * time) - _distance) / total;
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
        var atLimit = _distance / _levelSd;
        var shift = ShiftPerZ(time);
        var (arriving, width) = ((_distance - (_drift * time)) / shift, Reach * spread / shift);
        var retreat = -(_drift + (_driftPerZ * atLimit));
        var returnLayer = retreat > 0 ? Reach * _diffusionVariance / (retreat * _levelSd) : 0;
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
        var gap = _distance - (_levelSd * z);
        if (_diffusionVariance == 0 || gap <= 0)
        {
            return 0;
        }

        var levelDrift = _drift + (_driftPerZ * z);
        var tilt = _driftVarianceGivenLevel * gap / _diffusionVariance;
        var mirror = (gap + ((levelDrift + (2 * tilt)) * time)) / spread;
        return mirror >= 0
            ? StandardNormal.Density(score) * StandardNormal.MillsRatio(mirror)
            : Math.Exp(2 * gap * (levelDrift + tilt) / _diffusionVariance) * StandardNormal.Cdf(-mirror);
    }

    private double ShiftPerZ(double time) => _levelSd + (_driftPerZ * time);

    private double SpreadGivenLevel(double time) => Math.Sqrt(time * (_diffusionVariance + (_driftVarianceGivenLevel * time)));

    private static double Hypot(double a, double b) => Math.Sqrt((a * a) + (b * b));
}
