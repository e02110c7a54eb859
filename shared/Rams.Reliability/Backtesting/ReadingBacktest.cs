using Rams.Reliability.Cycles;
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
        var all = fleet.Where(path => path.Count >= 2).Select(TrialOf).ToList();
        var trials = all.FindAll(trial => !double.IsNaN(trial.Truth));
        if (trials.Count == 0 || learn([.. all.Select(trial => trial.Known)]) is not { } forecaster)
        {
            return null;
        }

        var cycles = Cycle.Paths(trials.Select(trial => trial.Known));
        var span = cycles.Sum(cycle => cycle.Duration);
        var drift = span > 0 ? cycles.Sum(cycle => cycle.Values[^1] - cycle.Values[0]) / span : 0;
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

    // No forecast can know of later work, so the last reading before any is scored. The truth is NaN where there is none.
    private static Trial TrialOf(DegradationPath path)
    {
        var half = path.Count / 2;
        while (half < path.Count - 1 && path.Work.Any(work => work.ReadingsBefore == half))
        {
            half++;
        }

        var last = (path.Work.FirstOrDefault(work => work.ReadingsBefore >= half)?.ReadingsBefore ?? path.Count) - 1;
        return new Trial(path.Take(half), path.Clock[last] - path.Clock[half - 1], last >= half ? path.Values[last] : double.NaN);
    }

    private static double AlongLine(Trial trial)
    {
        var cycle = Cycle.Paths([trial.Known])[^1];
        var line = StraightLine.Through(cycle, cycle.Count);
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
