using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Signals;

/// <summary>
/// Checks a model against simple forecasters. Each forecasts the later readings of a history from its first half;
/// a simple one takes its misses from the other half of the fleet. The loss is that of the three quantiles, scaled so that each counts alike.
/// </summary>
internal static class BlendFit
{
    private const int MaxHistories = 200;
    private const int MaxShortHistories = 1000;
    private const int ShortHistory = 8;
    private const int MaxReadings = 2000;
    private const int LeastHistories = 20;
    private const int LeastRestorations = 5;
    private const int MaxAssetsPerRestoration = 10;
    private const int RestoredLevelsKept = 19;
    private const int Tenths = 10;

    // A blend must beat the model by this share of its loss, and by this many standard errors.
    private const double LeastGain = 0.03;
    private const double ClearScore = 1.5;

    private static readonly double[] Probabilities = [0.05, 0.5, 0.95];

    // The mean loss of each true quantile of a standard normal law.
    private static readonly double[] UsualLosses = Array.ConvertAll(Probabilities, p => Normal.PDF(0, 1, Normal.InvCDF(0, 1, p)));
    private static readonly double[] Powers = [0.5, 1, 0, 2];

    /// <param name="restoredAt">The levels at which the fleet had its unrecorded restorations.</param>
    /// <returns>Null where the model is not clearly beaten.</returns>
    public static ReadingBlend? Of(SignalModel model, IReadOnlyList<DegradationPath> fleet, IReadOnlyList<double> restoredAt)
    {
        var usable = fleet.Where(history => history.Count is > 1 and <= MaxReadings).ToList();
        var histories = FleetHistory.Sample(usable, usable.TrueForAll(history => history.Count <= ShortHistory) ? MaxShortHistories : MaxHistories);
        Trial[][] assets = [.. histories.Select(history => TrialsOf(model, history)).Where(trials => trials.Length > 0)];
        if (assets.Length < LeastHistories)
        {
            return null;
        }

        var levels = restoredAt.Count * MaxAssetsPerRestoration >= usable.Count ? LevelsOf(model, restoredAt) : [];
        var sources = Enum.GetValues<ReadingSource>();
        var folds = Enumerable.Range(0, 2).Select(fold => Draft([.. assets.Where((_, i) => i % 2 != fold).SelectMany(trials => trials)], levels)).ToList();
        Scored Score(Trial trial, ReadingBlend draft) => new(trial.Truth, Array.ConvertAll(sources, source => trial.Quantiles(source, draft)));
        var scored = assets.Select((trials, i) => Array.ConvertAll(trials, trial => Score(trial, folds[i % 2]))).ToList();
        double[] Losses(double[] weights) => [.. scored.Select(trials => trials.Average(trial => trial.Loss(weights)))];

        var best = Splits(sources.Length, Tenths)
            .Where(weights => levels.Length > 0 || weights[(int)ReadingSource.Cycles] == 0)
            .MinBy(weights => Losses(weights).Sum())!;
        var alone = Losses([1, .. new double[sources.Length - 1]]);
        var (gain, sd) = alone.Zip(Losses(best), (before, after) => before - after).MeanStandardDeviation();
        var isClear = gain > LeastGain * alone.Average() && gain > ClearScore * sd / Math.Sqrt(assets.Length);
        return isClear ? Draft([.. assets.SelectMany(trials => trials)], best[(int)ReadingSource.Cycles] > 0 ? levels : []) with { Weights = best } : null;
    }

    private static double[] LevelsOf(SignalModel model, IReadOnlyList<double> restoredAt)
    {
        if (restoredAt.Count < LeastRestorations || !model.Effects.Any(effect => effect is { Activity: WorkEffect.Unrecorded, Level: not null }))
        {
            return [];
        }

        var quantiles = Enumerable.Range(1, RestoredLevelsKept).Select(rank => restoredAt.Quantile(rank / (RestoredLevelsKept + 1.0)));
        return [.. quantiles.OrderBy(level => model.WearSign() * level)];
    }

    // To the last reading before any recorded work, and to one half way there.
    private static Trial[] TrialsOf(SignalModel model, DegradationPath history)
    {
        var seen = (history.Count + 1) / 2;
        var end = history.Work.FirstOrDefault(work => work.ReadingsBefore >= seen)?.ReadingsBefore ?? history.Count;
        var forecast = new ReadingForecast(model, model.Follow(history, seen).State, history.Values[seen - 1]);
        double Unswung(int index) => history.Values[index] - model.SwingAt(history.TimeAt(index));

        var (now, last) = (history.Clock[seen - 1], Unswung(seen - 1));
        Trial TrialAt(int index) => new(forecast, history.Clock[index] - now, history.Values[index], last, Unswung(index) - last)
        {
            Before = (now - history.Clock[0], last - Unswung(0)),
        };

        int[] targets = [(seen + end - 1) / 2, end - 1];
        return [.. targets.Distinct().Where(index => index >= seen && history.Clock[index] > now).Select(TrialAt)];
    }

    private static ReadingBlend Draft(List<Trial> trials, double[] restoredAt)
    {
        var drift = trials.Sum(trial => trial.Before.Change + trial.Change) / trials.Sum(trial => trial.Before.Elapsed + trial.Elapsed);
        var values = trials.SelectMany(trial => new[] { trial.Truth, trial.Last }).ToList();
        var tested = new TestedRange(trials.Max(trial => trial.Elapsed), values.Min(), values.Max());
        var fromModel = trials.ConvertAll(trial => trial with { Last = trial.ModelMedian, Change = trial.Truth - trial.ModelMedian });
        return new ReadingBlend([], tested, [Simple(trials, 0), Simple(trials, drift), Simple(trials, 0, isPulled: true), Simple(fromModel, 0)], restoredAt);
    }

    private static SimpleForecaster Simple(List<Trial> trials, double drift, bool isPulled = false)
    {
        var (shortest, centre) = (trials.Min(trial => trial.Elapsed), trials.Average(trial => trial.Last));
        SimpleForecaster With(double power)
        {
            double Miss(Trial trial) => (trial.Change - (drift * trial.Elapsed)) / Math.Pow(trial.Elapsed, power);

            // Never so strong that it overshoots the centre within the horizons tested.
            var slope = isPulled ? trials.Sum(trial => (trial.Last - centre) * Miss(trial)) / trials.Sum(trial => Math.Pow(trial.Last - centre, 2)) : 0;
            var pull = double.IsFinite(slope) ? Math.Clamp(slope, -1 / Math.Pow(trials.Max(trial => trial.Elapsed), power), 0) : 0;
            double[] misses = [.. trials.Select(trial => Miss(trial) - (pull * (trial.Last - centre))).Order()];
            var edges = Array.ConvertAll(Probabilities, p => SortedArrayStatistics.Quantile(misses, p));
            return new SimpleForecaster(drift, power, edges[0], edges[1], edges[2], shortest) { Pull = pull, Centre = centre };
        }

        double Loss(SimpleForecaster simple, Trial trial) =>
            Probabilities.Sum(p => Pinball(p, simple.Quantile(trial.Last, trial.Elapsed, p), trial.Last + trial.Change));

        return Powers.Select(With).MinBy(simple => trials.Sum(trial => Loss(simple, trial)))!;
    }

    private static double Pinball(double p, double quantile, double truth) => (truth - quantile) * (truth < quantile ? p - 1 : p);

    // Every way to share out some tenths.
    private static IEnumerable<double[]> Splits(int parts, int tenths) => parts == 1
        ? [[tenths / (double)Tenths]]
        : Enumerable.Range(0, tenths + 1).Reverse().SelectMany(first => Splits(parts - 1, tenths - first), double[] (first, rest) => [first / (double)Tenths, .. rest]);

    /// <param name="Last">The last reading seen. It and the change from it are without swings.</param>
    private sealed record Trial(ReadingForecast Forecast, double Elapsed, double Truth, double Last, double Change)
    {
        public double ModelMedian { get; } = Forecast.Of(ReadingSource.Model, Elapsed, 0.5);

        /// <summary>Over the readings seen.</summary>
        public (double Elapsed, double Change) Before { get; init; }

        public double[] Quantiles(ReadingSource source, ReadingBlend blend) =>
            Array.ConvertAll(Probabilities, p => source == ReadingSource.Cycles && blend.RestoredAt.Count == 0 ? 0 : Forecast.Of(source, Elapsed, p, blend));
    }

    /// <param name="Quantiles">By source, then by probability.</param>
    private sealed record Scored(double Truth, double[][] Quantiles)
    {
        public double Loss(double[] weights)
        {
            var loss = 0.0;
            for (var level = 0; level < Probabilities.Length; level++)
            {
                var quantile = 0.0;
                for (var source = 0; source < weights.Length; source++)
                {
                    quantile += weights[source] * Quantiles[source][level];
                }

                loss += Pinball(Probabilities[level], quantile, Truth) / UsualLosses[level];
            }

            return loss;
        }
    }
}
