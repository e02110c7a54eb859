namespace Rams.Reliability.Degradation;

/// <summary>What the readings so far say of one asset's true level and drift: a bivariate normal distribution.</summary>
/// <remarks>The covariance is kept in factors, so that no update subtracts variances and none can turn negative.</remarks>
/// <param name="Lag">How far the level would move if the drift were one unit greater. In clock units.</param>
/// <param name="VarianceGivenDrift">The variance that the level would keep if the drift were known.</param>
public readonly record struct WienerState(double Level, double Drift, double DriftVariance, double Lag, double VarianceGivenDrift)
{
    public double LevelSd => Math.Sqrt(VarianceGivenDrift + (Lag * Lag * DriftVariance));

    public double DriftSd => Math.Sqrt(DriftVariance);
}
