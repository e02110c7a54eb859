using Rams.Reliability.Degradation;
using Rams.Reliability.Readings;

namespace Rams.Degradation.Estimation;

/// <summary>Follows a measured quantity with a Wiener or gamma model.</summary>
internal sealed class WearEstimator(WearModel model) : Estimator
{
    public override Belief After(in Belief belief, in Observation observation, long time)
    {
        var state = belief.Wear is { } before
            ? model.Update(before, observation.Elapsed, observation.Value, observation.Inspected)
            : model.Start(observation.Value, observation.Inspected);
        var doubted = state.Finding == WearFinding.Outlier;
        return state.Finding == WearFinding.SuspectedRestoration
            ? new Belief { Wear = state, SuspectedRestorationAt = time }
            : belief with { Wear = state, FastSince = state.IsFast ? belief.FastSince ?? time : null, Outliers = belief.Outliers + (doubted ? 1 : 0), Doubted = doubted };
    }

    public override Outlook Outlook(in Belief belief, double lag, double? upper, double? lower) => new Ahead(model.Outlook(belief.Wear.GetValueOrDefault(), upper, lower), lag);

    public override Belief? IfOutlierIsTrue(in Belief belief, double? upper, double? lower) =>
        model.IfOutlierIsTrue(belief.Wear.GetValueOrDefault(), upper, lower) is { } believed ? belief with { Wear = believed } : null;

    private sealed class Ahead(WearOutlook outlook, double lag) : Outlook
    {
        public override (double Value, double Sd) Level => (outlook.Level + (outlook.Drift * lag), outlook.LevelSd);

        public override (double Value, double? Sd) Drift => (outlook.Drift, outlook.DriftSd);

        public override double ReachProbability(double elapsed) => outlook.ReachProbability(lag + elapsed);

        protected override double? LifeQuantile(double probability) => outlook.LifeQuantile(probability) is { } life ? Math.Max(0, life - lag) : null;

        protected override double LevelQuantile(double elapsed, double probability) => outlook.LevelQuantile(lag + elapsed, probability);
    }
}
