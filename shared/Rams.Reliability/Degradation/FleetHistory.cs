using MathNet.Numerics.Statistics;

namespace Rams.Reliability.Degradation;

/// <summary>A fleet's stretches of ordinary wear: without outliers and fast progression, and cut at suspected restorations.</summary>
internal sealed class FleetHistory
{
    // Before there is a model, a reading is suspect when it is this many typical steps out of line.
    private const double RoughGate = 5;
    private const double UpperQuartileOfSize = 1.15;
    private const int StepsForRoughGate = 10;
    private const int RestorationsForRate = 5;

    private readonly List<double> restoredValues = [];
    private double exposure;

    public List<DegradationPath> Paths { get; } = [];

    public int Outliers { get; private set; }

    public int Restorations => restoredValues.Count;

    public int Onsets { get; private set; }

    public UnrecordedRestorations? RestorationLaw => Restorations >= RestorationsForRate && exposure > 0
        ? new UnrecordedRestorations(Restorations / exposure, restoredValues.Mean(), restoredValues.StandardDeviation())
        : null;

    /// <summary>At most so many paths, evenly picked.</summary>
    public static DegradationPath[] Sample(IReadOnlyList<DegradationPath> paths, int most) =>
        paths.Count <= most ? [.. paths] : [.. Enumerable.Range(0, most).Select(i => paths[(int)((long)i * paths.Count / most)])];

    /// <summary>Screens with no model. It takes out only spikes and steps against the wear, so it leaves a steady path of any shape whole.</summary>
    /// <param name="direction">The sign of wear, or 0 where it has none.</param>
    public static FleetHistory Rough(IReadOnlyList<DegradationPath> fleet, int direction)
    {
        double[] sizes = [.. fleet.SelectMany(path => Enumerable.Range(1, path.Count - 1).Select(i => Math.Abs(path.Values[i] - path.Values[i - 1]))).Where(size => size > 0)];
        var gate = sizes.Length < StepsForRoughGate ? double.PositiveInfinity : RoughGate * sizes.UpperQuartile() / UpperQuartileOfSize;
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
        foreach (var path in fleet)
        {
            history.Screen(path, model);
        }

        return history;
    }

    private void Screen(DegradationPath path, WearModel model)
    {
        exposure += path.Duration;
        List<int> kept = [0];
        var state = model.Start(path.Values[0], path.Inspected[0]);
        for (var i = 1; i < path.Count; i++)
        {
            var (before, elapsed) = (state, path.Clock[i] - path.Clock[i - 1]);
            state = model.Update(before, elapsed, path.Values[i], path.Inspected[i]);
            var isStep = before.Doubted is { } doubted && state.Doubted is null
                && Math.Abs(state.Estimate.Level - doubted.Position) < Math.Abs(state.Estimate.Level - before.Estimate.Level);
            if (state.Finding == WearFinding.SuspectedRestoration || (isStep && kept.Count == 1))
            {
                if (state.Finding == WearFinding.SuspectedRestoration)
                {
                    restoredValues.Add(path.Values[i]);
                }

                Close(path, kept);
            }

            if (state.Finding == WearFinding.FastProgression)
            {
                Onsets++;
                kept.RemoveAll(index => index >= i - (before.Surge?.Readings ?? 0));
                Close(path, kept);
            }

            Outliers += (state.Finding == WearFinding.Outlier ? 1 : 0) - (isStep ? 1 : 0);
            if (state is { IsFast: false, Finding: not WearFinding.Outlier })
            {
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
