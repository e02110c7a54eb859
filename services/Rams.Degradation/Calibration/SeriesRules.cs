using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Calibration;

/// <summary>All that turns the readings of one indicator of a class into conditions.</summary>
/// <param name="RestoredBy">The names by which maintenance restores the indicator: its own, and those of the failure modes it shows.</param>
internal sealed record SeriesRules(Indicator Indicator, IReadOnlyList<string> RestoredBy, FleetModel Model)
{
    public bool IsRestoredBy(IEnumerable<string> names) => names.Any(RestoredBy.Contains);

    /// <summary>Null while the fleet has too few readings.</summary>
    public WienerModel? Filter() => Model is { DriftMean: { } mean, DriftSd: { } sd, Diffusion: { } diffusion, Noise: { } noise }
        ? new WienerFit(new WienerModel(mean.Value, sd.Value, diffusion.Value, noise.Value), Model.DriftMeanError ?? 0, DriftSdIsDefault: false).Predictive()
        : null;
}
