using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Readings;
using Rams.Reliability.Signals;

namespace Rams.Degradation.Estimation;

/// <summary>Follows a measured quantity.</summary>
internal abstract class SignalEstimator(SignalModel model) : Estimator
{
    public override Factors? Factors => model.Factors;

    protected SignalModel Model => model;

    public override Belief AfterWork(in Belief belief, string activity, WorkRole role)
    {
        var signal = model.AfterWork(belief.Signal, activity, role);
        return role == WorkRole.Other ? belief with { Signal = signal, Doubted = false } : new Belief { Signal = signal };
    }

    public override Quantiles ReadingAt(in Belief belief, double lag, double lastValue, double elapsed)
    {
        var forecast = new ReadingForecast(model, belief.Signal, lastValue);
        return Estimation.Outlook.Of(probability => forecast.Quantile(lag + elapsed, probability));
    }

    protected SignalState Follow(in Belief belief, in Observation observation, long time) =>
        model.After(belief.Signal, new SignalReading(observation.Elapsed, observation.Value, observation.Inspected, time / UnixMicroseconds.PerDay));
}
