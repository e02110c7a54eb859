using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;
using Rams.Reliability.Readings;
using Rams.Reliability.Signals;

namespace Rams.Degradation.Estimation;

/// <summary>A fleet model at work on one series, whatever its kind.</summary>
internal abstract class Estimator
{
    /// <summary>The other indicators whose part is taken out of each reading.</summary>
    public virtual Factors? Factors => null;

    /// <summary>False where a restoration leaves nothing of the estimate.</summary>
    public virtual bool CarriesPace => false;

    /// <summary>Null while the fleet has too few readings.</summary>
    public static Estimator? For(FleetModel model)
    {
        if (model.Kind == ModelKind.Markov)
        {
            return model is { Grades: { } grades } && model.Parameters?.Deserialize<GradeChain>(RamsJson.Compact) is { } chain ? new GradeEstimator(chain, grades) : null;
        }

        var signal = SignalModel.Read(model.Details, model.Parameters, RamsJson.Compact);
        return signal is null ? null : signal.Fluctuation is null ? new WearEstimator(signal) : new FluctuationEstimator(signal);
    }

    /// <param name="observation">For the first of a cycle, its elapsed clock is its age.</param>
    /// <param name="time">When the observation's last reading was measured.</param>
    public abstract Belief After(in Belief belief, in Observation observation, long time);

    public virtual Belief AfterWork(in Belief belief, string activity, WorkRole role) => role == WorkRole.Other ? belief : default;

    /// <summary>The signed step that an activity makes in an indicator which it does not restore; null for none.</summary>
    public virtual double? StepOf(string activity) => null;

    /// <param name="lag">The clock from the belief's last observation to the last reading, from which the outlook counts.</param>
    public abstract Outlook Outlook(in Belief belief, double lag, double? upper, double? lower);

    /// <summary>What follows if the last observation is true, where it was set aside as too bad to be; else null.</summary>
    public virtual Belief? IfOutlierIsTrue(in Belief belief, double? upper, double? lower) => null;

    /// <summary>The reading to expect some clock after the last.</summary>
    public virtual Quantiles ReadingAt(in Belief belief, double lag, double lastValue, double elapsed) => Outlook(belief, lag, null, null).LevelAt(elapsed);

    /// <summary>What other services are told of an asset that has been restored and not read since.</summary>
    public virtual Summary? AfterRestoration(in Belief belief) => null;
}

/// <summary>What a series' observations say. The default value knows none. Times are Unix microseconds.</summary>
/// <param name="Doubted">True where the last observation was set aside as an outlier.</param>
internal readonly record struct Belief(SignalState Signal, double[]? Grades, long? SuspectedRestorationAt, long? FastSince, int Outliers, bool Doubted)
{
    /// <summary>When the readings departed from their baseline, while they do.</summary>
    public long? DepartedSince { get; init; }

    /// <summary>True where the last observation was set aside, and is taken as true all the same.</summary>
    public bool IsFeared { get; init; }

    public Belief WithoutDoubt() => this with { Signal = Signal with { Wear = Signal.Wear is { } wear ? wear with { Doubted = null } : null }, Doubted = false };
}

/// <param name="State">See <see cref="Condition.State"/>.</param>
/// <param name="IsLikelyRestored">True where the last observation alone is taken to show a restoration.</param>
internal sealed record Summary(IReadOnlyList<double>? State, int Restorations = 0, double? RestoredTo = null, bool IsLikelyRestored = false);
