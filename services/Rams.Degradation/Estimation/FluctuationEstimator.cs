using MathNet.Numerics.Distributions;
using Rams.Reliability.Readings;
using Rams.Reliability.Signals;

namespace Rams.Degradation.Estimation;

/// <summary>Follows a measured quantity that has no lasting trend. Its level is the asset's baseline, with any departure from it and the fleet's swings.</summary>
internal sealed class FluctuationEstimator(SignalModel model) : SignalEstimator(model)
{
    public override Belief After(in Belief belief, in Observation observation, long time)
    {
        var signal = Follow(belief, observation, time);
        return new Belief { Signal = signal, DepartedSince = signal.Fluctuation is { Departure: not 0 } ? belief.DepartedSince ?? time : null };
    }

    public override Outlook Outlook(in Belief belief, double lag, double? upper, double? lower) => new Ahead(Model, belief.Signal, lag);

    private sealed class Ahead(SignalModel model, SignalState state, double lag) : Outlook
    {
        public override (double Value, double Sd) Level => (Centre + model.SwingAt(state.Time), model.Fluctuation!.Sd);

        public override (double Value, double? Sd)? Drift => null;

        public override double? Trend => model.Swings.Count > 0 ? Centre : null;

        public override Summary Summary => new(State: null);

        private double Centre => state.Fluctuation!.Centre();

        public override double ReachProbability(double elapsed) => 0;

        protected override double? LifeQuantile(double probability) => null;

        // The range in which its readings will lie.
        protected override double LevelQuantile(double elapsed, double probability, double shortestSwing)
        {
            var (mean, sd) = model.Fluctuation!.Ahead(state.Fluctuation!, lag + elapsed);
            var swings = model.Swings.ToLookup(swing => swing.Period >= shortestSwing && !model.SwingsAreOffClock);
            var spread = Math.Sqrt((sd * sd) + swings[false].Sum(swing => swing.Variance()));
            return mean + swings[true].Sum(swing => swing.At(state.Time + elapsed)) + (spread * Normal.InvCDF(0, 1, probability));
        }
    }
}
