namespace Rams.Reliability.Degradation;

/// <summary>
/// Tells disturbances that fade, such as weather, from wear that stays. From one reading to the next both look like diffusion,
/// and only long strides show that the level comes back.
/// </summary>
internal static class CorrelatedNoise
{
    private const int StrideReadings = 24;
    private const int LeastThinning = 4;
    private const int MaxPaths = 300;

    // Long strides must show at most this share of the diffusion, and save this much deviance by it.
    private const double GreatestDiffusionShare = 0.5;
    private const double Penalty = 12;

    /// <returns>The fit with its diffusion and noise from long strides; null where single steps give the same.</returns>
    public static ScaledFit? Explaining(IReadOnlyList<DegradationPath> paths, ScaledFit fine, KnownParameters known)
    {
        var steps = fine.Model;
        if ((known.Diffusion ?? known.Noise) is not null || steps.Kind == WearKind.Gamma || fine.Steps < LeastThinning * StrideReadings * fine.Paths)
        {
            return null;
        }

        var strides = FleetHistory.Thinned(paths, MaxPaths, StrideReadings);
        if (ScaledFit.Of(strides, steps, known) is not { } coarse
            || !(coarse.Model.Diffusion < GreatestDiffusionShare * steps.Diffusion && coarse.Model.Noise > steps.Noise)
            || !(ScaledFit.Of(strides, steps, known with { Diffusion = steps.Diffusion })?.Deviance - coarse.Deviance > Penalty))
        {
            return null;
        }

        // A disturbance of variance s² that fades over a time τ has the diffusion √(2s²/τ), and weighs on a mean as noise of variance 2τs²/Δ would.
        var slope = steps.Scale.At(paths[0].Values[0]).Slope;
        var (total, white) = (Math.Pow(coarse.Model.Noise * slope, 2), Math.Pow(steps.Noise * slope, 2));
        var memory = 4 * Math.Pow(total - white, 2) / (steps.Diffusion * steps.Diffusion * total);
        return double.IsFinite(memory) ? coarse with { Model = coarse.Model with { NoiseMemory = memory } } : null;
    }
}
