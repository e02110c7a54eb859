using System.Text.Json.Serialization;

namespace Rams.Reliability.Degradation;

/// <summary>What the readings so far say of one asset's true level and drift: a bivariate normal distribution.</summary>
/// <remarks>The covariance is kept in factors, so that no update subtracts variances and none can turn negative.</remarks>
/// <param name="Lag">How far the level would move if the drift were one unit greater. In clock units.</param>
/// <param name="VarianceGivenDrift">The variance that the level would keep if the drift were known.</param>
public readonly record struct WienerState(double Level, double Drift, double DriftVariance, double Lag, double VarianceGivenDrift)
{
    [JsonIgnore]
    public double LevelSd => Math.Sqrt(VarianceGivenDrift + (Lag * Lag * DriftVariance));

    [JsonIgnore]
    public double DriftSd => Math.Sqrt(DriftVariance);

    /// <summary>The prediction step of the Kalman filter.</summary>
    internal WienerState After(double elapsed, double diffusion) =>
        new(Level + (Drift * elapsed), Drift, DriftVariance, Lag + elapsed, VarianceGivenDrift + (diffusion * diffusion * elapsed));

    /// <summary>The same level, with more doubt about the drift from here on.</summary>
    internal WienerState WithDriftDoubt(double variance)
    {
        if (variance <= 0)
        {
            return this;
        }

        var kept = DriftVariance / (DriftVariance + variance);
        return new(Level, Drift, DriftVariance + variance, Lag * kept, VarianceGivenDrift + (Lag * Lag * DriftVariance * (1 - kept)));
    }

    /// <summary>How many standard deviations a reading lies above the level; 0 where the model allows no surprise at all.</summary>
    internal double Score(double value, double noiseVariance) =>
        VarianceGivenDrift + (Lag * Lag * DriftVariance) + noiseVariance is > 0 and var variance ? (value - Level) / Math.Sqrt(variance) : 0;

    /// <summary>The correction step of the Kalman filter.</summary>
    internal WienerState Given(double value, double noiseVariance)
    {
        var surprise = value - Level;
        var scatter = VarianceGivenDrift + noiseVariance;
        var variance = scatter + (Lag * Lag * DriftVariance);
        if (variance == 0)
        {
            // The model allows no surprise at all, and no noise: the reading is the level.
            return this with { Level = value, Lag = 0 };
        }

        var kept = scatter > 0 ? noiseVariance / scatter : 0;
        return new WienerState(
            Level: value - (surprise * (noiseVariance / variance)),
            Drift: Drift + (surprise * (Lag * DriftVariance / variance)),
            DriftVariance: DriftVariance * (scatter / variance),
            Lag: Lag * kept,
            VarianceGivenDrift: VarianceGivenDrift * kept);
    }
}
