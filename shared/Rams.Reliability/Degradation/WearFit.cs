namespace Rams.Reliability.Degradation;

/// <summary>A <see cref="WearModel"/> chosen for a fleet and fitted to it.</summary>
/// <param name="DriftSdIsDefault">True where too few paths show how drift varies, and a wide spread stands in.</param>
/// <param name="Notes">Why this model was chosen, in sentences for the user.</param>
public sealed record WearFit(WearModel Model, bool DriftSdIsDefault, IReadOnlyList<string> Notes)
{
    /// <summary>Learns what is not known. Null where the readings are too few.</summary>
    public static WearFit? Learn(IEnumerable<DegradationPath> fleet, KnownParameters known, double? upper, double? lower) =>
        WienerFit.Learn(fleet, known) is { Model: var plain } fit
            ? new WearFit(
                new WearModel
                {
                    DriftMean = plain.DriftMean,
                    DriftSd = plain.DriftSd,
                    DriftMeanError = fit.DriftMeanError,
                    Diffusion = plain.Diffusion,
                    Noise = plain.Noise,
                    InspectionNoise = known.InspectionNoise,
                },
                fit.DriftSdIsDefault,
                [])
            : null;
}
