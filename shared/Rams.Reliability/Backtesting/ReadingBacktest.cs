using Rams.Reliability.Degradation;

namespace Rams.Reliability.Backtesting;

/// <param name="BrierScore">For grades: the mean summed squared error of their probabilities. Lower is better.</param>
public sealed record ReadingScore(ForecastMethod Method, double MeanAbsoluteError, IntervalScore? Interval = null, double? BrierScore = null);

/// <summary>Learns from the first half of every asset's readings, and forecasts its last one.</summary>
/// <param name="Assets">How many were scored.</param>
public sealed record ReadingBacktest(int Assets, IReadOnlyList<ReadingScore> Methods)
{
    /// <summary>Null where the first halves are too little to learn from.</summary>
    public static ReadingBacktest? Run(IReadOnlyList<DegradationPath> fleet, Func<IReadOnlyList<DegradationPath>, Forecaster?> learn)
    {
        var trials = fleet.Where(path => path.Count >= 2).Select(path => new Trial(FirstHalf(path), path.Clock[^1] - path.Clock[(path.Count / 2) - 1], path.Values[^1])).ToList();
        if (trials.Count == 0 || learn([.. trials.Select(trial => trial.Known)]) is not { } forecaster)
        {
            return null;
        }

        var span = trials.Sum(trial => trial.Known.Clock[^1] - trial.Known.Clock[0]);
        var drift = span > 0 ? trials.Sum(trial => trial.Last - trial.Known.Values[0]) / span : 0;
        var model = Score([.. trials.Select(trial => (trial, forecaster.Follow(trial.Known, trial.Known.Count)))]);
        double? unchanged = model.BrierScore is null ? null : trials.Average(trial => trial.Last == trial.Truth ? 0.0 : 2);
        return new(trials.Count,
        [
            model,
            new(ForecastMethod.LastValue, Error(trial => trial.Last), BrierScore: unchanged),
            new(ForecastMethod.StraightLine, Error(AlongLine)),
            new(ForecastMethod.FleetMean, Error(trial => trial.Last + (drift * trial.Ahead))),
        ]);

        double Error(Func<Trial, double> forecast) => trials.Average(trial => Math.Abs(forecast(trial) - trial.Truth));
    }

    private static DegradationPath FirstHalf(DegradationPath path)
    {
        var half = path.Count / 2;
        return new(path.Clock[..half].ToArray(), path.Values[..half].ToArray(), path.Inspected[..half].ToArray());
    }

    private static double AlongLine(Trial trial)
    {
        var line = StraightLine.Through(trial.Known, trial.Known.Count);
        return line.Level + (line.Slope * trial.Ahead);
    }

    private static ReadingScore Score(List<(Trial Trial, Prospect Prospect)> cases) => new(
        ForecastMethod.Model,
        cases.Average(each => Math.Abs(each.Prospect.ReadingQuantile(each.Trial.Ahead, 0.5) - each.Trial.Truth)),
        IntervalScore.Of([.. cases.Select(each => (
            each.Prospect.ReadingQuantile(each.Trial.Ahead, IntervalScore.Tail),
            each.Prospect.ReadingQuantile(each.Trial.Ahead, 1 - IntervalScore.Tail),
            each.Trial.Truth))]),
        cases.Average(each => each.Prospect.Grades is { } grades ? Brier(grades(each.Trial.Ahead), each.Trial.Truth) : (double?)null));

    // Expanded, so that a grade which the model never saw counts as a full miss.
    private static double Brier(IReadOnlyList<GradeChance> grades, double truth) =>
        1 + grades.Sum(chance => chance.Probability * (chance.Probability - (chance.Grade == truth ? 2 : 0)));

    private sealed record Trial(DegradationPath Known, double Ahead, double Truth)
    {
        public double Last => Known.Values[^1];
    }
}
