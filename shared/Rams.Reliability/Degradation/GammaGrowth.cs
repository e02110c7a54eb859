using MathNet.Numerics;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>
/// The growth of a gamma process whose scale differs between assets (Lawless and Crowder 2004), as a shifted gamma law
/// with matching moments. It is exact where level and drift are known.
/// </summary>
internal readonly record struct GammaGrowth(WienerState State, double Diffusion, int Direction)
{
    // From this shape the cube root of a gamma variable is as good as normal (Wilson and Hilferty 1931).
    private const double LargeShape = 30;
    private const double NormalShape = 1e12;

    // Wear cannot run backwards, whatever noisy readings suggest.
    private const double LeastPace = 0.01;

    /// <summary>An asset that wears faster than the fleet does so in larger jumps, so its scatter grows with its drift.</summary>
    public static GammaGrowth Of(WearModel model, in WienerState state, double diffusion, bool isFast)
    {
        var direction = model.DriftMean == 0 ? model.WearSign : Math.Sign(model.DriftMean);
        var drift = Math.Max(direction * state.Drift, LeastPace * Math.Abs(model.DriftMean));
        var typical = Math.Sqrt((model.DriftMean * model.DriftMean) + Math.Max(0, model.DriftVariance - state.DriftVariance));
        var pace = typical > 0 ? drift / typical : 1;
        var scaled = state with { Drift = direction * drift, DriftVariance = state.DriftVariance * (isFast ? 1 : pace * pace) };
        return new GammaGrowth(scaled, diffusion * pace, direction);
    }

    /// <summary>Probability that the level, or a reading of it, has moved more than a distance from the present estimate.</summary>
    public double Exceeds(double distance, double elapsed, double noiseVariance = 0)
    {
        var mean = Direction * State.Drift * elapsed;
        var sd = Math.Sqrt(Math.Pow(State.After(elapsed, Diffusion).LevelSd, 2) + noiseVariance);
        if (sd == 0 || !double.IsFinite(sd) || !double.IsFinite(distance))
        {
            return mean >= distance ? 1 : 0;
        }

        var own = elapsed * ((Diffusion * Diffusion) + (State.DriftVariance * elapsed)) / sd;
        var scale = mean > 0 ? own / mean * own : 0;
        var shape = Math.Pow(sd / scale, 2);
        if (shape > NormalShape)
        {
            return StandardNormal.Cdf((mean - distance) / sd);
        }

        var x = shape + ((distance - mean) / scale);
        return x <= 0 ? 1
            : shape < LargeShape ? SpecialFunctions.GammaUpperRegularized(shape, x)
            : StandardNormal.Cdf((1 - (1 / (9 * shape)) - Math.Cbrt(x / shape)) * 3 * Math.Sqrt(shape));
    }
}
