using MathNet.Numerics.Statistics;

namespace Rams.Reliability.Degradation;

/// <summary>A fleet's stretches of ordinary wear: without outliers and fast progression, and cut at suspected restorations.</summary>
internal sealed class FleetHistory
{
    // Before there is a model, a reading is suspect when it is this many typical steps out of line.
    private const double RoughGate = 5;
    private const double UpperQuartileOfSize = 1.15;
    private const int StepsForQuartile = 10;
    private const int StepsForMedian = 5;
    private const int RestorationsForRate = 5;

    // A fit leaves out only gross departures. Moderate ones belong to the scatter, which would shrink with every round if they were cut.
    private const double Leniency = 1.5;

    private const int LeastRecoveries = 3;
    private const double RecoveryShare = 0.3;

    // Each suspected restoration's step, as a share of the range of its own path.
    private readonly List<double> sharesRestored = [];
    private readonly List<(double Before, double After)> changes = [];
    private readonly RunningStatistics levels = new();
    private double exposure;

    public List<DegradationPath> Paths { get; } = [];

    public int Outliers { get; private set; }

    public int Restorations => sharesRestored.Count;

    public int Onsets { get; private set; }

    /// <summary>True where the steps back undo so little of an asset's wear that they are no restorations, as when a battery recovers at rest.</summary>
    public bool StepsBackAreSlight() => sharesRestored.Count >= LeastRecoveries && sharesRestored.Median() < RecoveryShare;

    /// <summary>Null where too few restorations show that they go unrecorded.</summary>
    public UnrecordedRestorations? RestorationLaw()
    {
        if (Restorations < RestorationsForRate || exposure == 0 || !(levels.Variance > 0))
        {
            return null;
        }

        // Among normal levels, a rate that is exponential in the level shifts the mean of those that change by tilt × variance.
        var tilt = (changes.Average(change => change.Before) - levels.Mean) / levels.Variance;
        var rate = changes.Count / exposure * Math.Exp(-tilt * tilt * levels.Variance / 2);
        var (mean, sd) = changes.Select(change => change.After).MeanStandardDeviation();
        return new UnrecordedRestorations(rate, mean, sd, levels.Mean, tilt, (double)changes.Count / (changes.Count + Outliers));
    }

    /// <summary>At most so many paths, evenly picked.</summary>
    public static DegradationPath[] Sample(IReadOnlyList<DegradationPath> paths, int most) =>
        paths.Count <= most ? [.. paths] : [.. Enumerable.Range(0, most).Select(i => paths[(int)((long)i * paths.Count / most)])];

    /// <summary>A <see cref="Sample"/> with at most so many readings of each path.</summary>
    public static DegradationPath[] Thinned(IReadOnlyList<DegradationPath> paths, int most, int readings) =>
        [.. Sample(paths, most).Select(path => path.Thin(readings))];

    /// <summary>Screens with no model. It takes out only spikes and steps against the wear, so it leaves a steady path of any shape whole.</summary>
    /// <param name="direction">The sign of wear, or 0 where it has none.</param>
    public static FleetHistory Rough(IReadOnlyList<DegradationPath> fleet, int direction)
    {
        double[] sizes = [.. fleet.SelectMany(path => Enumerable.Range(1, path.Count - 1).Select(i => Math.Abs(path.Values[i] - path.Values[i - 1]))).Where(size => size > 0)];

        // Among few steps, the two that one spike makes would reach the quartile.
        var gate = sizes.Length >= StepsForQuartile ? RoughGate * sizes.UpperQuartile() / UpperQuartileOfSize
            : sizes.Length >= StepsForMedian ? 2 * RoughGate * sizes.Median()
            : double.PositiveInfinity;
        var history = new FleetHistory();
        foreach (var path in fleet)
        {
            List<int> kept = [0];
            for (var i = 1; i < path.Count; i++)
            {
                var rise = path.Values[i] - path.Values[kept[^1]];
                var fall = i + 1 < path.Count ? path.Values[i] - path.Values[i + 1] : 0;
                if (Math.Min(rise, fall) > gate || Math.Max(rise, fall) < -gate)
                {
                    continue;
                }

                // A first or last reading has no neighbour to vouch for it, so it is held against the step beside it.
                var beside = i == 1 ? fall : i == path.Count - 1 && kept.Count > 1 ? path.Values[kept[^1]] - path.Values[kept[^2]] : rise;
                if (direction * rise < -gate || (path.Count > 2 && Math.Abs(rise) > RoughGate * Math.Max(gate, Math.Abs(beside))))
                {
                    history.Close(path, kept);
                }

                kept.Add(i);
            }

            history.Close(path, kept);
        }

        return history;
    }

    /// <summary>Screens by what a model's filter finds.</summary>
    public static FleetHistory Screened(IEnumerable<DegradationPath> fleet, WearModel model)
    {
        var history = new FleetHistory();
        var lenient = model with { Gate = Leniency * model.Gate };
        foreach (var path in fleet)
        {
            history.Screen(path, lenient);
        }

        return history;
    }

    private void Screen(DegradationPath path, WearModel model)
    {
        exposure += path.Duration;
        var range = new Lazy<double>(() => path.Values.ToArray().Max() - path.Values.ToArray().Min());
        List<int> kept = [0];
        var state = model.Start(path.Values[0], path.Inspected[0]);
        for (var i = 1; i < path.Count; i++)
        {
            var (before, elapsed) = (state, path.Clock[i] - path.Clock[i - 1]);
            state = model.Update(before, elapsed, path.Values[i], path.Inspected[i]);
            var isStep = before.Doubted is { } doubted && state.Doubted is null
                && Math.Abs(state.Estimate.Level - doubted.Position) < Math.Abs(state.Estimate.Level - before.Estimate.Level);
            var isRestored = state.Finding == WearFinding.SuspectedRestoration;
            if (isRestored)
            {
                sharesRestored.Add(Math.Abs(path.Values[i - 1] - path.Values[i - 2]) / range.Value);
            }

            // Where parts are exchanged unrecorded, a step either way is an exchange. Cutting only the good ones would overstate the wear.
            if (isRestored || (isStep && model.Restorations is not null && state.Surge is not { Readings: > 2 } && !state.IsFast))
            {
                changes.Add((model.Scale.Value(before.Estimate.Level), path.Values[i]));
                Close(path, kept);
            }
            else if (isStep && kept.Count == 1)
            {
                // The first reading was the outlier.
                Close(path, kept);
            }

            if (state.Finding == WearFinding.FastProgression)
            {
                Onsets++;
                kept.RemoveAll(index => index >= i - (before.Surge?.Readings ?? 0));
                Close(path, kept);
            }

            Outliers += before.Doubted is not null && !isStep && !isRestored ? 1 : 0;
            if (state is { IsFast: false, Finding: not WearFinding.Outlier })
            {
                levels.Push(path.Values[i]);
                kept.Add(i);
            }
        }

        Close(path, kept);
    }

    private void Close(DegradationPath path, List<int> kept)
    {
        if (kept.Count > 1)
        {
            Paths.Add(kept.Count == path.Count ? path : path.Pick(kept));
        }

        kept.Clear();
    }
}
