using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Readings;
using Rams.Reliability.Signals;

namespace Rams.Degradation.Estimation;

/// <summary>Follows a measured quantity that wears.</summary>
internal sealed class WearEstimator(SignalModel model) : SignalEstimator(model)
{
    public override bool CarriesPace => true;

    public override Belief After(in Belief belief, in Observation observation, long time)
    {
        var signal = Follow(belief, observation, time);
        var wear = signal.Wear.GetValueOrDefault();
        var doubted = wear.Finding == WearFinding.Outlier;
        return wear.Finding == WearFinding.SuspectedRestoration
            ? new Belief { Signal = signal, SuspectedRestorationAt = time }
            : belief with { Signal = signal, FastSince = wear.IsFast ? belief.FastSince ?? time : null, Outliers = belief.Outliers + (doubted ? 1 : 0), Doubted = doubted };
    }

    public override double? StepOf(string activity) => Model.ConsumptionBy(activity)?.Step;

    public override Outlook Outlook(in Belief belief, double lag, double? upper, double? lower)
    {
        var signal = belief.Signal;
        var asset = belief.IsFeared
            ? new AssetWear(SignalEstimate.OfLead(signal.Wear.GetValueOrDefault(), signal.Time, lag), signal.Restorations, signal.RestoredTo)
            : AssetWear.Of(Model, signal, lag);
        var summary = new Summary(asset.Estimate.ToNumbers(), asset.Restorations, asset.RestoredTo, IsLikelyRestored: asset.Restorations > signal.Restorations);
        return new Ahead(new SignalOutlook(Model, asset.Estimate, upper, lower), summary, hasSwings: Model.Swings.Count > 0);
    }

    public override Belief? IfOutlierIsTrue(in Belief belief, double? upper, double? lower) =>
        Model.AsWear().IfOutlierIsTrue(belief.Signal.Wear.GetValueOrDefault(), upper, lower) is { } believed
            ? belief with { Signal = belief.Signal with { Wear = believed }, IsFeared = true }
            : null;

    public override Summary AfterRestoration(in Belief belief) =>
        new(SignalEstimate.AfterRestoration(Model, belief.Signal)?.ToNumbers(), belief.Signal.Restorations);

    private sealed class Ahead(SignalOutlook outlook, Summary summary, bool hasSwings) : Outlook
    {
        public override (double Value, double Sd) Level => (outlook.Level, outlook.LevelSd);

        public override (double Value, double? Sd)? Drift => (outlook.Drift, outlook.DriftSd);

        public override double? Trend => hasSwings ? outlook.Trend : null;

        public override Summary Summary => summary;

        public override double ReachProbability(double elapsed) => outlook.ReachProbability(elapsed);

        protected override double? LifeQuantile(double probability) => outlook.LifeQuantile(probability);

        protected override double LevelQuantile(double elapsed, double probability, double shortestSwing) => outlook.LevelQuantile(elapsed, probability, shortestSwing);
    }
}
