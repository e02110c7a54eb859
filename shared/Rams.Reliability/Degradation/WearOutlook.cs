using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>One asset's condition and future, in the user's units. The clock counts from its last reading.</summary>
public readonly struct WearOutlook
{
    private readonly WienerModel model;
    private readonly WienerState state;
    private readonly RemainingLife? life;

    internal WearOutlook(WienerModel model, WienerState state, double? upper, double? lower) =>
        (this.model, this.state, life) = (model, state, (upper ?? lower) is null ? null : model.RemainingLife(state, upper, lower));

    public double Level => state.Level;

    public double LevelSd => state.LevelSd;

    public double Drift => state.Drift;

    public double DriftSd => state.DriftSd;

    /// <summary>The clock within which a limit is reached with the given probability; null where it never is.</summary>
    public double? LifeQuantile(double p) => life?.Quantile(p);

    public double ReachProbability(double elapsed) => life?.Cdf(elapsed) ?? 0;

    public double LevelQuantile(double elapsed, double p) => Quantile(elapsed, p, 0);

    public double ReadingQuantile(double elapsed, double p) => Quantile(elapsed, p, model.Noise);

    private double Quantile(double elapsed, double p, double noise)
    {
        var ahead = model.Predict(state, elapsed);
        return ahead.Level + (StandardNormal.Quantile(p) * double.Hypot(ahead.LevelSd, noise));
    }
}
