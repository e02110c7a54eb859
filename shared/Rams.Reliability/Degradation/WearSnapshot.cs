namespace Rams.Reliability.Degradation;

/// <summary>As much of a <see cref="WearState"/> as remaining life depends on, as a few numbers that can travel.</summary>
/// <param name="Age">The clock that has passed since the estimate.</param>
public readonly record struct WearSnapshot(WienerState Estimate, bool IsFast, double Age)
{
    /// <returns>Null where the numbers are not those of <see cref="ToNumbers"/>.</returns>
    public static WearSnapshot? From(IReadOnlyList<double>? numbers) => numbers is [var level, var drift, var driftVariance, var lag, var variance, var fast, var age]
        ? new WearSnapshot(new WienerState(level, drift, driftVariance, lag, variance), fast != 0, age)
        : null;

    public double[] ToNumbers() => [Estimate.Level, Estimate.Drift, Estimate.DriftVariance, Estimate.Lag, Estimate.VarianceGivenDrift, IsFast ? 1 : 0, Age];

    public WearState ToState() => new() { Estimate = Estimate, IsFast = IsFast };
}
