using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>
/// Degradation as a Wiener process (Vatn 2007, section 7.3.1) whose drift differs between assets and which is measured with noise.
/// <see cref="Start"/> and <see cref="Update"/> are its Kalman filter. The clock may count time or usage.
/// </summary>
/// <param name="driftMean">The signed change per clock unit of an average asset.</param>
/// <param name="driftSd">The standard deviation of the drift between assets.</param>
/// <param name="diffusion">Standard deviation per square root of a clock unit.</param>
/// <param name="noise">Standard deviation of one measurement.</param>
public sealed class WienerModel(double driftMean, double driftSd, double diffusion, double noise)
{
    public double DriftMean { get; } = Guard.Finite(driftMean);

    public double DriftSd { get; } = Guard.NonNegative(driftSd);

    public double Diffusion { get; } = Guard.NonNegative(diffusion);

    public double Noise { get; } = Guard.NonNegative(noise);

    /// <summary>The state after a first reading. Nothing is assumed of the level before it, so a path may begin in mid-life.</summary>
    public WienerState Start(double value) => new(Guard.Finite(value), DriftMean, DriftSd * DriftSd, Lag: 0, Noise * Noise);

    /// <summary>The state after some clock has passed with no reading.</summary>
    public WienerState Predict(in WienerState state, double elapsed) => state.After(Guard.NonNegative(elapsed), Diffusion);

    /// <summary>The state after a reading taken <paramref name="elapsed"/> clock units, possibly none, after the one before.</summary>
    public WienerState Update(in WienerState state, double elapsed, double value) =>
        Predict(state, elapsed).Given(Guard.Finite(value), Noise * Noise);

    /// <summary>The state after all the readings of a path.</summary>
    public WienerState Estimate(DegradationPath path)
    {
        var state = Start(path.Values[0]);
        for (var i = 1; i < path.Count; i++)
        {
            state = Update(state, path.Clock[i] - path.Clock[i - 1], path.Values[i]);
        }

        return state;
    }

    /// <summary>The clock from the state's last reading until the true level first reaches a limit. At least one limit is needed.</summary>
    public RemainingLife RemainingLife(in WienerState state, double? upper = null, double? lower = null) => new(state, Diffusion, upper, lower);
}
