namespace Rams.Reliability.Degradation;

/// <summary>The parameters of a <see cref="WienerModel"/> that a fit must take as given. What is null is learned.</summary>
public readonly record struct KnownParameters(double? DriftMean = null, double? DriftSd = null, double? Diffusion = null, double? Noise = null)
{
    public bool IsComplete => this is { DriftMean: not null, DriftSd: not null, Diffusion: not null, Noise: not null };
}
