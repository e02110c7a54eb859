using MathNet.Numerics.Statistics;

namespace Rams.Reliability.Degradation;

/// <summary>Fits each half of a fleet, and forecasts the other half's last readings from the middle of their paths.</summary>
internal sealed class HeldOutCheck
{
    private const double Nominal = 0.9;
    private const int LeastPaths = 20;
    private const int LeastForRecovery = 200;
    private const int MaxPaths = 2000;
    private const int LeastReadings = 4;
    private const double GreatestWidening = 4;
    private const double WideningStep = 1.02;

    // A model is widened only where the forecasts call for it by this many standard errors.
    private const double Margin = 1.5;

    private readonly List<Trial> trials = [];

    public int Count => trials.Count;

    /// <summary>Null where the fleet is too small.</summary>
    public static HeldOutCheck? Of(IReadOnlyList<DegradationPath> fleet, WearModel model, Func<IReadOnlyList<DegradationPath>, WearModel?> fit)
    {
        var paths = FleetHistory.Sample([.. fleet.Where(path => path.Count >= LeastReadings && path.Duration > 0)], MaxPaths);
        if (paths.Length < LeastPaths)
        {
            return null;
        }

        var check = new HeldOutCheck();
        for (var fold = 0; fold < 2; fold++)
        {
            var other = fit(FleetHistory.Screened(paths.Where((_, i) => i % 2 != fold), model).Paths) ?? model;
            check.trials.AddRange(paths.Where((_, i) => i % 2 == fold).Select(path => new Trial(other, path.Pick([.. Enumerable.Range(0, path.Count / 2)]), path)));
        }

        return check;
    }

    /// <summary>Adds the trend that held-out readings show against their forecasts, by a resistant line over the level (Tukey 1977).</summary>
    public UnrecordedRestorations WithRecovery(UnrecordedRestorations law)
    {
        (double Level, double Rate)[] misses =
        [
            .. trials.Where(trial => trial.Ahead > 0).Select(trial =>
            {
                var outlook = (trial.Model with { Restorations = law }).Outlook(trial.Model.Estimate(trial.Seen), null, null);
                return (Level: outlook.Level - law.UsualLevel, Rate: (trial.Whole.Values[^1] - outlook.ReadingQuantile(trial.Ahead, 0.5)) / trial.Ahead);
            }).OrderBy(miss => miss.Level),
        ];
        if (misses.Length < LeastForRecovery)
        {
            return law;
        }

        var (low, high) = (misses[..(misses.Length / 3)], misses[^(misses.Length / 3)..]);
        var run = high.Select(miss => miss.Level).Median() - low.Select(miss => miss.Level).Median();
        var slope = run > 0 ? (high.Select(miss => miss.Rate).Median() - low.Select(miss => miss.Rate).Median()) / run : 0;
        return law with { Recovery = misses.Select(miss => miss.Rate - (slope * miss.Level)).Median(), RecoverySlope = slope };
    }

    /// <summary>The share of readings inside the 90% interval, and the widening that it calls for.</summary>
    public (double Held, double Widening) Coverage()
    {
        WearState[] states = [.. trials.Select(trial => trial.Model.Estimate(trial.Seen))];
        double Held(double widening) => trials.Zip(states, (trial, state) =>
            (trial.Model with { Restorations = null, Widening = trial.Model.Widening * widening })
                .Outlook(state, null, null)
                .ReadingCdf(trial.Ahead, trial.Whole.Values[^1], trial.Whole.Inspected[^1]))
            .Average(below => Math.Abs(below - 0.5) <= Nominal / 2 ? 1.0 : 0);

        var (held, needed) = (Held(1), 1.0);
        if (held < Nominal - (Margin * Math.Sqrt(Nominal * (1 - Nominal) / Count)))
        {
            while (needed < GreatestWidening && Held(needed) < Nominal)
            {
                needed *= WideningStep;
            }
        }

        return (held, needed);
    }

    private sealed record Trial(WearModel Model, DegradationPath Seen, DegradationPath Whole)
    {
        public double Ahead => Whole.Clock[^1] - Seen.Clock[^1];
    }
}
