using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>One asset's condition and future, in the user's units. The clock counts from its last reading.</summary>
public readonly struct WearOutlook
{
    private const int Halvings = 50;

    // No quantile of practical use lies more standard deviations than this from the mean.
    private const double Span = 50;

    // Beyond the levels seen, this share of what a learned curve adds to the pace is taken as its standard error.
    private const double CurveDoubt = 2.0 / 3;

    private readonly WearModel model;
    private readonly WearState wear;
    private readonly double? upper;
    private readonly double? lower;
    private readonly WienerState state;
    private readonly double slope;
    private readonly RemainingLife? life;

    internal WearOutlook(WearModel model, in WearState wear, double? upper, double? lower)
    {
        var (scale, estimate, factor) = (model.Scale, wear.Estimate, model.Widening * model.Widening);
        (this.model, this.wear, this.upper, this.lower) = (model, wear, upper, lower);
        state = estimate with { DriftVariance = estimate.DriftVariance * factor, VarianceGivenDrift = estimate.VarianceGivenDrift * factor };
        Level = scale.Value(state.Level);
        slope = scale.At(Level).Slope;

        double? Place(double? limit) => limit is { } value ? scale.Position(Guard.Finite(value, nameof(limit))) : null;
        var (above, below) = (Place(upper), Place(lower));
        if ((state.Drift < 0 ? below ?? above : above ?? below) is { } ahead)
        {
            var diffusion = DiffusionTo(ahead);
            var growth = Growth(diffusion);
            life = new RemainingLife((growth?.State ?? state).WithDriftDoubt(CurveDoubtTo(ahead)), growth?.Diffusion ?? diffusion, above, below, growth);
        }
    }

    /// <summary>The median of the true value.</summary>
    public double Level { get; }

    public double LevelSd => state.LevelSd / slope;

    /// <summary>The signed change per clock unit at the present level.</summary>
    public double Drift => (Growth(0)?.State ?? state).Drift / slope;

    public double DriftSd => (Growth(0)?.State ?? state).DriftSd / slope;

    /// <summary>Level and drift on the model's own scale.</summary>
    internal WienerState Estimate => state;

    /// <summary>The clock within which a limit is reached with probability <paramref name="p"/>; null where it never is.</summary>
    public double? LifeQuantile(double p) => life?.Quantile(p);

    /// <summary>Probability that a limit is reached within <paramref name="elapsed"/> clock units.</summary>
    public double ReachProbability(double elapsed) => life?.Cdf(elapsed) ?? 0;

    /// <summary>A quantile of the true value after some clock, if the asset is left alone.</summary>
    public double LevelQuantile(double elapsed, double p) => Quantile(Ahead(elapsed, noise: 0, restorations: null), p);

    /// <summary>A quantile of a reading after some clock. It allows for noise, and for restorations that nobody records.</summary>
    public double ReadingQuantile(double elapsed, double p, bool inspected = false) => Quantile(Ahead(elapsed, model.NoiseOf(inspected), model.Restorations), p);

    /// <summary>Probability that a reading after some clock is at most the value.</summary>
    internal double ReadingCdf(double elapsed, double value, bool inspected) =>
        Ahead(elapsed, model.NoiseOf(inspected), model.Restorations).Cdf(model.Scale.Position(value));

    /// <summary>The distribution function of a reading or of the true level, for a model that wears on a clock of its own.</summary>
    /// <param name="exposure">The same stretch on the asset's clock, by which restorations come.</param>
    internal Func<double, double> Distribution(double elapsed, double exposure, bool isReading)
    {
        var (future, scale) = (isReading ? Ahead(elapsed, model.Noise, model.Restorations, exposure) : Ahead(elapsed, noise: 0, restorations: null), model.Scale);
        return value => future.Cdf(scale.Position(value));
    }

    /// <summary>How far a reading after some clock lies from the forecast for an asset left alone, and that forecast's standard deviation at the reading.</summary>
    internal (double Score, double Sd) Miss(double elapsed, double value, bool inspected)
    {
        var future = Ahead(elapsed, model.NoiseOf(inspected), restorations: null);
        var (position, slopeThere, _) = model.Scale.At(value);
        return ((position - future.Mean) / future.Sd, future.Sd / slopeThere);
    }

    /// <inheritdoc cref="WearModel.IfOutlierIsTrue"/>
    internal WearOutlook? IfOutlierIsTrue() => model.IfOutlierIsTrue(wear, upper, lower) is { } believed ? model.Outlook(believed, upper, lower) : null;

    /// <param name="extra">On the model's own scale.</param>
    internal WearOutlook WithDriftAdded(double extra) =>
        model.Outlook(wear with { Estimate = wear.Estimate with { Drift = wear.Estimate.Drift + extra } }, upper, lower);

    private double DiffusionTo(double position) => model.Widening * model.Scale.DiffusionBetween(state.Level, position);

    // As a variance of the drift over the whole way.
    private double CurveDoubtTo(double position)
    {
        if (model.WorstSeen is not { } worst)
        {
            return 0;
        }

        var (edge, edgeSlope, _) = model.Scale.At(worst);
        var beyond = position - edge;
        if (!(beyond * model.DriftMean > 0) || !(state.Drift * (position - state.Level) > 0))
        {
            return 0;
        }

        var paceFactor = (model.Scale.Value(position) - worst) * edgeSlope / beyond;
        var share = Math.Min(1, beyond / (position - state.Level));
        return paceFactor > 0 ? Math.Pow(CurveDoubt * Math.Log(paceFactor) * share * state.Drift, 2) : 0;
    }

    private GammaGrowth? Growth(double diffusion) => model.Kind == WearKind.Gamma ? GammaGrowth.Of(model, state, diffusion, wear.IsFast) : null;

    private Future Ahead(double elapsed, double noise, UnrecordedRestorations? restorations, double? exposure = null)
    {
        var scale = model.Scale;
        var mean = state.Level + ((Growth(0)?.State ?? state).Drift * Guard.NonNegative(elapsed));
        var diffusion = DiffusionTo(mean);
        noise *= model.Widening * scale.At(scale.Value(mean)).Slope;
        var growth = Growth(diffusion);
        var sd = double.Hypot((growth?.State ?? state).WithDriftDoubt(CurveDoubtTo(mean)).After(elapsed, growth?.Diffusion ?? diffusion).LevelSd, noise);
        var future = new Future(elapsed, mean, sd, noise, growth, RestoredShare: 0, mean, sd);
        if (restorations is null)
        {
            return future;
        }

        // Small changes are not followed beyond the time in which a large one is due.
        var recovered = restorations.RecoveryAt(Level) * slope * Math.Min(exposure ?? elapsed, 1 / restorations.Rate);
        future = future with { Mean = mean + recovered };
        if (wear.Doubted is { } last)
        {
            // The outlier may be the first sign of a change that has already happened.
            var changed = new WienerState(last.Position, model.DriftMean, model.DriftVariance, 0, last.NoiseVariance).After(elapsed, diffusion);
            return future with { RestoredShare = restorations.BorneOut, RestoredMean = changed.Level, RestoredSd = double.Hypot(model.Widening * changed.LevelSd, noise) };
        }

        // On average a restoration comes half way, and wear goes on from there.
        var (position, restoredSlope, _) = scale.At(restorations.Level);
        var restored = new WienerState(position, model.DriftMean, model.DriftVariance, 0, Math.Pow(restorations.LevelSd * restoredSlope, 2)).After(elapsed / 2, diffusion);
        var restoredSd = double.Hypot(restored.LevelSd, model.DriftMean * elapsed / Math.Sqrt(12));
        var expected = restorations.RateAt(scale.Value((state.Level + mean) / 2)) * (exposure ?? elapsed);
        return future with { RestoredShare = 1 - Math.Exp(-expected), RestoredMean = restored.Level, RestoredSd = restoredSd };
    }

    private double Quantile(in Future future, double p)
    {
        Guard.OpenProbability(p);
        if (future is { Growth: null, RestoredShare: 0 })
        {
            return model.Scale.Value(future.Mean + (StandardNormal.Quantile(p) * future.Sd));
        }

        var reach = Span * Math.Max(future.Sd, future.RestoredSd);
        var (low, high) = (Math.Min(future.Mean, future.RestoredMean) - reach, Math.Max(future.Mean, future.RestoredMean) + reach);
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) / 2;
            (low, high) = future.Cdf(middle) < p ? (middle, high) : (low, middle);
        }

        return model.Scale.Value(high);
    }

    private readonly record struct Future(
        double Elapsed, double Mean, double Sd, double Noise, GammaGrowth? Growth, double RestoredShare, double RestoredMean, double RestoredSd)
    {
        public double Cdf(double position) => ((1 - RestoredShare) * Undisturbed(position)) + (RestoredShare * Normal(position - RestoredMean, RestoredSd));

        private static double Normal(double excess, double sd) => sd > 0 ? StandardNormal.Cdf(excess / sd) : excess < 0 ? 0 : 1;

        private double Undisturbed(double position)
        {
            if (Growth is not { } growth)
            {
                return Normal(position - Mean, Sd);
            }

            var beyond = growth.Exceeds(growth.Direction * (position - Mean + (growth.State.Drift * Elapsed)), Elapsed, Noise * Noise);
            return growth.Direction > 0 ? 1 - beyond : beyond;
        }
    }
}
