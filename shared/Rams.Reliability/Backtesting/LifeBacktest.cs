using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Backtesting;

/// <summary>The share of assets whose forecast, made at the share <paramref name="Lambda"/> of their life, is within α of the remaining life.</summary>
public sealed record AlphaLambda(double Lambda, double Accuracy);

/// <param name="MeanRelativeError">At half life, over the assets that got an answer.</param>
/// <param name="Unanswered">Assets for which the method saw no end of life at half life.</param>
/// <param name="PrognosticHorizon">The mean share of life that is left when forecasts come within a tenth of the life, and stay there.</param>
public sealed record LifeScore(
    ForecastMethod Method, double? MeanRelativeError, int Unanswered, IntervalScore? Interval, IReadOnlyList<AlphaLambda> AlphaLambda, double PrognosticHorizon);

/// <summary>Splits a fleet into alternate assets, learns from each half, and forecasts the lives of the other. Measures follow Saxena et al. 2010.</summary>
/// <param name="Assets">How many reached the limit and were scored.</param>
public sealed record LifeBacktest(int Assets, double Alpha, IReadOnlyList<LifeScore> Methods)
{
    private const double Tolerance = 0.2;
    private const double HorizonTolerance = 0.1;

    // Forecasts are made at each twentieth of a life.
    private const int Stages = 20;
    private const int HalfLife = Stages / 2;

    /// <summary>Null where no asset reaches the limit, or the others are too little to learn from.</summary>
    public static LifeBacktest? Run(IReadOnlyList<DegradationPath> fleet, Limit limit, Func<IReadOnlyList<DegradationPath>, Forecaster?> learn)
    {
        List<Trial> trials = [.. Fold(0), .. Fold(1)];
        if (trials.Count == 0)
        {
            return null;
        }

        var interval = IntervalScore.Of([.. trials.Select(trial =>
        {
            var prospect = trial.Follow(trial.Known(HalfLife));
            return (Quantile(IntervalScore.Tail), Quantile(1 - IntervalScore.Tail), trial.Left(HalfLife));

            double Quantile(double p) => prospect.LifeQuantile(p) ?? double.PositiveInfinity;
        })]);
        return new(trials.Count, Tolerance,
        [
            Score(ForecastMethod.Model, trials, (trial, known) => trial.Follow(known).LifeQuantile(0.5)) with { Interval = interval },
            Score(ForecastMethod.StraightLine, trials, (trial, known) => StraightLine.Through(trial.Path, known).LifeTo(limit)),
            Score(ForecastMethod.FleetMean, trials, (trial, known) => trial.FleetLife is { } mean ? Math.Max(0, mean - trial.Age(known)) : null),
        ]);

        IEnumerable<Trial> Fold(int fold)
        {
            var ended = fleet.Where((_, i) => i % 2 == fold).SelectMany(history => EndedCycle(history, limit)).ToList();
            var others = fleet.Where((_, i) => i % 2 != fold).ToList();
            var fleetLife = Cycle.Paths(others).Average(limit.LifeOf);
            return ended.Count > 0 && learn(others) is { } forecaster ? ended.Select(cycle => new Trial(cycle, limit.LifeOf(cycle.Path) ?? 0, forecaster, fleetLife)) : [];
        }
    }

    // The last of an asset's recorded cycles that reached the limit, if any.
    private static IEnumerable<CycleOf> EndedCycle(DegradationPath history, Limit limit)
    {
        var cycles = Cycle.Paths([history]);
        return cycles
            .Select((path, index) => new CycleOf(history, cycles.Take(index).Sum(earlier => earlier.Count), path))
            .Where(cycle => limit.LifeOf(cycle.Path) > 0)
            .TakeLast(1);
    }

    private static LifeScore Score(ForecastMethod method, List<Trial> trials, Func<Trial, int, double?> forecast)
    {
        var cases = trials.Select(trial => (Trial: trial, Errors: Enumerable.Range(0, Stages).Select(stage => Error(trial, stage)).ToArray())).ToList();
        var relative = cases.Select(each => each.Errors[HalfLife] / each.Trial.Left(HalfLife)).ToList();
        int[] quarters = [Stages / 4, HalfLife, 3 * Stages / 4];
        return new(
            method,
            relative.Average(),
            relative.Count(error => error is null),
            Interval: null,
            [.. quarters.Select(stage => new AlphaLambda((double)stage / Stages, cases.Average(each => each.Errors[stage] <= Tolerance * each.Trial.Left(stage) ? 1.0 : 0)))],
            cases.Average(each => Horizon(each.Trial, each.Errors)));

        double? Error(Trial trial, int stage) => forecast(trial, trial.Known(stage)) is { } life ? Math.Abs(life - trial.Left(stage)) : null;
    }

    private static double Horizon(Trial trial, double?[] errors) =>
        1 - ((Array.FindLastIndex(errors, error => !(error <= HorizonTolerance * trial.Life)) + 1.0) / Stages);

    private sealed record CycleOf(DegradationPath History, int ReadingsBefore, DegradationPath Path);

    private sealed record Trial(CycleOf Cycle, double Life, Forecaster Forecaster, double? FleetLife)
    {
        public DegradationPath Path => Cycle.Path;

        public Prospect Follow(int readings) => Forecaster.Follow(Cycle.History, Cycle.ReadingsBefore + readings);

        public double Age(int readings) => Path.Clock[readings - 1] - Path.Clock[0];

        /// <summary>The number of readings up to a stage of life.</summary>
        public int Known(int stage) => Enumerable.Range(1, Path.Count).TakeWhile(readings => Age(readings) <= Life * stage / Stages).Count();

        /// <summary>The true remaining life from the last of them.</summary>
        public double Left(int stage) => Life - Age(Known(stage));
    }
}
