namespace Rams.Reliability.Degradation;

/// <summary>Drift, diffusion and noise fitted on the scale of a draft model, whose shape, bands and ratio of noises stand.</summary>
/// <param name="Deviance">In the user's units, so that fits of the same readings on different scales compare.</param>
internal sealed record ScaledFit(WearModel Model, double Deviance, int Steps, int Paths, bool DriftSdIsDefault)
{
    /// <summary>Null where the readings are too few.</summary>
    public static ScaledFit? Of(IReadOnlyList<DegradationPath> paths, WearModel draft, KnownParameters known)
    {
        var scale = draft.Scale;
        var (logSlopes, count) = LogSlopes(paths, scale);
        var slope = count > 0 ? Math.Exp(logSlopes / count) : 1;
        var ratio = draft is { InspectionNoise: { } inspection, Noise: > 0 } ? inspection / draft.Noise : 1;
        FleetSteps.Reading Place(double value, bool inspected)
        {
            var at = scale.At(value);
            var (noise, diffusion) = (at.Slope / slope * (inspected ? ratio : 1), draft.Diffusion > 0 ? at.Diffusion / draft.Diffusion : 1);
            return new FleetSteps.Reading(at.Position, noise * noise, diffusion * diffusion);
        }

        var scaled = known with { Noise = known.Noise * slope };
        var steps = new FleetSteps(paths, scaled, Place);
        if (WienerFit.Learn(steps, scaled) is not { Model: var plain } fit)
        {
            return null;
        }

        var (pace, scatter) = (plain.DriftMean / draft.DriftMean, draft.Diffusion > 0 ? plain.Diffusion / draft.Diffusion : 1);
        var model = draft with
        {
            DriftMean = plain.DriftMean,
            DriftSd = plain.DriftSd,
            DriftMeanError = fit.DriftMeanError,
            Diffusion = plain.Diffusion,
            NoiseMemory = 0,
            Noise = known.Noise ?? plain.Noise / slope,
            InspectionNoise = known.InspectionNoise ?? (draft.InspectionNoise is null ? null : ratio * plain.Noise / slope),
            Bands = known.Bands is null ? [.. draft.Bands.Select(band => new WearBand(band.From, band.Drift * pace, band.Diffusion * scatter))] : draft.Bands,
        };
        return new ScaledFit(model, fit.Deviance - (2 * logSlopes), steps.Count, steps.MovingPaths, fit.DriftSdIsDefault);
    }

    // The Jacobian, by the slope across each step: unlike the slope at a reading, it cannot be made huge by a reading near the origin.
    private static (double Sum, int Count) LogSlopes(IReadOnlyList<DegradationPath> paths, WearScale scale)
    {
        var (sum, count) = (0.0, 0);
        foreach (var path in paths)
        {
            var before = scale.Position(path.Values[0]);
            for (var i = 1; i < path.Count; i++)
            {
                var (after, slope, _) = scale.At(path.Values[i]);
                if (after != before || path.Clock[i] > path.Clock[i - 1])
                {
                    sum += Math.Log(after == before ? slope : Math.Abs((after - before) / (path.Values[i] - path.Values[i - 1])));
                    count++;
                }

                before = after;
            }
        }

        return (sum, count);
    }
}
