namespace Rams.Reliability.Degradation;

/// <summary>The parameters of a <see cref="WearModel"/> that a fit must take as given. What is null is learned.</summary>
/// <remarks>A drift or diffusion given without a shape is in the user's units, so it fixes the shape at 1.</remarks>
public readonly record struct KnownParameters(
    double? DriftMean = null,
    double? DriftSd = null,
    double? Diffusion = null,
    double? Noise = null,
    WearKind? Kind = null,
    double? Shape = null,
    double? Offset = null,
    double? InspectionNoise = null,
    IReadOnlyList<WearBand>? Bands = null)
{
    public bool IsComplete => this is { DriftMean: not null, DriftSd: not null, Diffusion: not null, Noise: not null };
}
