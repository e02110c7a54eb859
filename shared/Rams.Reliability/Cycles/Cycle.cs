using Rams.Reliability.Degradation;

namespace Rams.Reliability.Cycles;

/// <summary>The readings of one asset from one restoration to the next, on a clock that counts their age.</summary>
/// <param name="Start">What it began with; null for the first that is known.</param>
/// <param name="Earlier">The restorations before that one, since the part was new.</param>
internal sealed record Cycle(DegradationPath Path, RecordedWork? Start, int Earlier)
{
    /// <summary>Cuts a history at its recorded restorations.</summary>
    public static List<Cycle> Recorded(DegradationPath history)
    {
        var cycles = new List<Cycle>();
        var (first, start, count) = (0, default(RecordedWork), 0);
        foreach (var work in history.Work.Where(work => work.Role != WorkRole.Other))
        {
            count += Close(work.ReadingsBefore) || start is null ? 1 : 0;
            count = work.Role == WorkRole.Replacement ? 0 : count;
            (first, start) = (work.ReadingsBefore, work);
        }

        Close(history.Count);
        return cycles;

        bool Close(int end)
        {
            if (end > first)
            {
                var path = history.Work.Count == 0 ? history : history.Slice(first..end, start?.ClockToReading ?? history.Clock[0]);
                cycles.Add(new Cycle(path, start, Math.Max(0, count - 1)));
            }

            return end > first;
        }
    }

    /// <summary>A fleet's histories, cut at their recorded restorations.</summary>
    public static List<DegradationPath> Paths(IEnumerable<DegradationPath> histories) => [.. histories.SelectMany(Recorded).Select(cycle => cycle.Path)];

    /// <summary>The levels that an asset had reached when unrecorded restorations came, each half a step past the last reading.</summary>
    public static IEnumerable<double> UnrecordedEnds(List<Cycle> cycles) =>
        from pair in cycles.Zip(cycles.Skip(1))
        where pair.Second.Start?.Activity == WorkEffect.Unrecorded
        let path = pair.First.Path
        select path.Values[^1] + ((path.Values[^1] - path.Values[0]) / (2 * Math.Max(1, path.Count - 1)));

    /// <summary>Cuts a history at the restorations that a model's filter suspects too, and leaves out outliers and spells of fast progression.</summary>
    /// <returns>The cycles, and how many outliers lay on the better side.</returns>
    public static (List<Cycle> Cycles, int BetterOutliers) Found(DegradationPath history, WearModel model)
    {
        var (cycles, betterOutliers, unrecorded) = (new List<Cycle>(), 0, 0);
        foreach (var recorded in Recorded(history))
        {
            unrecorded = recorded.Start?.Role == WorkRole.Replacement ? 0 : unrecorded;
            var (path, start, earlier) = (recorded.Path, recorded.Start, recorded.Earlier + unrecorded);
            var (kept, state) = (new List<int> { 0 }, model.Start(path.Values[0], path.Inspected[0]));
            for (var i = 1; i < path.Count; i++)
            {
                var doubted = state.Doubted;
                state = model.Update(state, path.Clock[i] - path.Clock[i - 1], path.Values[i], path.Inspected[i]);
                if (state.Finding == WearFinding.SuspectedRestoration)
                {
                    Close();
                    earlier += start is { Role: WorkRole.Restoration } ? 1 : 0;
                    unrecorded++;
                    start = new RecordedWork(i - 1, WorkEffect.Unrecorded, WorkRole.Restoration, (path.Clock[i - 1] - path.Clock[i - 2]) / 2);
                    kept = [i - 1];
                }
                else if (doubted is { } outlier && model.WearSign * (outlier.Position - outlier.LevelBefore) < 0)
                {
                    betterOutliers++;
                }

                if (state is { IsFast: false, Finding: not WearFinding.Outlier })
                {
                    kept.Add(i);
                }
            }

            Close();

            void Close()
            {
                var picked = kept.Count == path.Count ? path : path.Pick(kept);
                cycles.Add(new Cycle(start == recorded.Start ? picked : picked.Slice(.., start!.ClockToReading), start, earlier));
            }
        }

        return (cycles, betterOutliers);
    }
}
