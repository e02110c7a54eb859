using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Backtesting;

public enum ForecastModel
{
    Wiener,
    Gamma,
    Markov,
}

/// <summary>One asset's future in the units of its readings. The clock counts from its last reading.</summary>
/// <param name="LifeQuantile">From a probability to the clock within which the limit is reached; null where it never is.</param>
/// <param name="ReadingQuantile">From a clock and a probability to the reading, its noise included.</param>
/// <param name="Grades">From a clock to the probability of each grade; null for a measured quantity.</param>
public sealed record Prospect(
    double Level,
    Func<double, double?> LifeQuantile,
    Func<double, double, double> ReadingQuantile,
    int SuspectedRestorations = 0,
    Func<double, IReadOnlyList<GradeChance>>? Grades = null)
{
    /// <summary>True where the last reading is too bad for the estimate to take in. The life is then the one that follows if it is true.</summary>
    public bool IsUnconfirmed { get; init; }
}

public sealed record GradeChance(double Grade, double Probability);

/// <summary>A model of any kind, learned from a fleet and ready to follow its assets.</summary>
public abstract class Forecaster
{
    public abstract ForecastModel Model { get; }

    /// <summary>Why this model was chosen, and what the data could not tell.</summary>
    public abstract IReadOnlyList<string> Notes { get; }

    /// <summary>What was learned, for display as JSON.</summary>
    public abstract object Parameters { get; }

    /// <summary>Null where the readings are too few.</summary>
    /// <param name="model">Null lets the data choose.</param>
    public static Forecaster? Learn(IReadOnlyList<DegradationPath> fleet, Limit limit, ForecastModel? model = null) => model switch
    {
        ForecastModel.Markov => GradeForecaster.Learn(Cycle.Paths(fleet), limit, "The Markov model was asked for."),
        null when Cycle.Paths(fleet) is var cycles && GradeScale.Suits(cycles, limit) =>
            GradeForecaster.Learn(cycles, limit, "The values are a few whole numbers that often stay and seldom improve, so they are taken as condition grades."),
        _ => WearForecaster.Learn(fleet, limit, model switch { ForecastModel.Wiener => WearKind.Wiener, ForecastModel.Gamma => WearKind.Gamma, _ => null }),
    };

    /// <summary>False for a signal with no lasting trend, which has no remaining life.</summary>
    internal virtual bool Wears => true;

    /// <summary>For an asset that has been restored since its last reading, counted from that work. Null where nothing shows the level that it led to.</summary>
    internal virtual Prospect? FollowRestored(DegradationPath path) => null;

    /// <param name="readings">How many of the path's first readings are known; at least one.</param>
    public abstract Prospect Follow(DegradationPath path, int readings);
}
