using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;
using Rams.Reliability.Readings;

namespace Rams.Degradation.Estimation;

/// <summary>A fleet model at work on one series, whatever its kind.</summary>
internal abstract class Estimator
{
    /// <summary>Null while the fleet has too few readings.</summary>
    public static Estimator? For(FleetModel model) => model.Kind == ModelKind.Markov
        ? model is { Grades: { } grades } && model.Parameters?.Deserialize<GradeChain>(RamsJson.Compact) is { } chain ? new GradeEstimator(chain, grades) : null
        : model.Parameters?.Deserialize<WearModel>(RamsJson.Compact) is { } wear ? new WearEstimator(wear) : null;

    /// <param name="time">When the observation's last reading was measured.</param>
    public abstract Belief After(in Belief belief, in Observation observation, long time);

    /// <param name="lag">The clock from the belief's last observation to the last reading, from which the outlook counts.</param>
    public abstract Outlook Outlook(in Belief belief, double lag, double? upper, double? lower);

    /// <summary>What follows if the last observation is true, where it was set aside as too bad to be; else null.</summary>
    public virtual Belief? IfOutlierIsTrue(in Belief belief, double? upper, double? lower) => null;
}

/// <summary>What the observations since a restoration say. The default value knows none. Times are Unix microseconds.</summary>
/// <param name="Doubted">True where the last observation was set aside as an outlier.</param>
internal readonly record struct Belief(WearState? Wear, double[]? Grades, long? SuspectedRestorationAt, long? FastSince, int Outliers, bool Doubted)
{
    public Belief WithoutDoubt() => this with { Wear = Wear is { } wear ? wear with { Doubted = null } : null, Doubted = false };
}

/// <summary>One series' true level now and to come, in the user's units, against some limits.</summary>
internal abstract class Outlook
{
    public abstract (double Value, double Sd) Level { get; }

    public abstract (double Value, double? Sd) Drift { get; }

    public Quantiles Life() => new(LifeQuantile(0.05), LifeQuantile(0.5), LifeQuantile(0.95));

    public Quantiles LevelAt(double elapsed) => new(Finite(LevelQuantile(elapsed, 0.05)), Finite(LevelQuantile(elapsed, 0.5)), Finite(LevelQuantile(elapsed, 0.95)));

    public abstract double ReachProbability(double elapsed);

    public virtual IReadOnlyList<GradeProbability>? GradesAt(double elapsed) => null;

    protected abstract double? LifeQuantile(double probability);

    protected abstract double LevelQuantile(double elapsed, double probability);

    // Accelerating wear has no bound far enough ahead.
    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
