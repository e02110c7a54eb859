namespace Rams.Reliability.Degradation;

/// <summary>A range of levels with a pace of its own (Vatn 2007, section 7.3.1). It runs, in the direction of wear, up to the next band.</summary>
/// <param name="From">The level at which the band begins, in the user's units.</param>
/// <param name="Drift">The signed drift of an average asset within the band.</param>
/// <param name="Diffusion">The diffusion within the band; where null, the model's, in proportion to the drift.</param>
public sealed record WearBand(double From, double Drift, double? Diffusion = null);
