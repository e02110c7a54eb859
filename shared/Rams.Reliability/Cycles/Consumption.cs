using MathNet.Numerics.Statistics;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Cycles;

/// <summary>Finds the activities that use up an indicator which they do not restore, as reprofiling cuts a wheel's diameter.</summary>
internal static class Consumption
{
    private const int LeastCount = 3;
    private const double MadToSd = 1.4826;

    // The step must be this many times the scatter of ordinary steps, and this many of its own standard errors.
    private const double LeastSize = 2;
    private const double ClearScore = 4;

    /// <param name="direction">The sign of wear; 0 for either.</param>
    public static List<WorkEffect> Learn(IReadOnlyList<DegradationPath> fleet, IEnumerable<KnownEffect> known, int direction)
    {
        var configured = known.Where(effect => effect.Step is not null).ToDictionary(effect => effect.Activity, effect => effect.Step.GetValueOrDefault());
        var worked = fleet.Where(path => path.Work.Any(work => work.Role == WorkRole.Other)).ToList();
        var (pace, scatter) = OrdinarySteps(worked);
        var steps = worked.SelectMany(path => StepsAtWork(path, pace)).ToLookup(step => step.Activity, step => step.Size);

        var effects = new List<WorkEffect>();
        foreach (var activity in steps.Select(group => group.Key).Union(configured.Keys).Order(StringComparer.Ordinal))
        {
            var (count, median, sd) = (steps[activity].Count(), steps[activity].Median(), RobustSd(steps[activity]));
            var isClear = count >= LeastCount && direction * median >= 0 && Math.Abs(median) > Math.Max(LeastSize * scatter, ClearScore * sd / Math.Sqrt(count));
            if (configured.TryGetValue(activity, out var given) ? given != 0 : isClear)
            {
                var alike = steps[activity].Where(size => Math.Abs(size - median) <= ClearScore * sd).ToList();
                var spread = count >= LeastCount ? Math.Sqrt(Math.Max(0, (sd * sd) - (scatter * scatter)) + (sd * sd / count)) : 0;
                effects.Add(new WorkEffect(activity, WorkRole.Other) { Count = count, Step = given != 0 ? given : alike.Average(), StepSd = spread });
            }
        }

        return effects;
    }

    /// <summary>The history as it would have read without those steps, each taken at its own size. So only wear is left to learn from.</summary>
    public static DegradationPath Undo(DegradationPath history, IReadOnlyList<WorkEffect> effects)
    {
        var cuts = history.Work.Where(work => work.Role == WorkRole.Other && effects.Any(effect => effect.Activity == work.Activity)).ToList();
        if (cuts.Count == 0)
        {
            return history;
        }

        var (pace, values, shift) = (OrdinarySteps([history]).Pace, history.Values.ToArray(), 0.0);
        for (var i = 1; i < history.Count; i++)
        {
            if (history.Work.Any(work => work.ReadingsBefore == i && work.Role != WorkRole.Other))
            {
                shift = 0;
            }
            else if (cuts.Exists(work => work.ReadingsBefore == i))
            {
                shift += StepAt(history, i, pace);
            }

            values[i] -= shift;
        }

        return history.WithValues(i => values[i]);
    }

    private static double StepAt(DegradationPath path, int index, double pace) =>
        path.Values[index] - path.Values[index - 1] - (pace * (path.Clock[index] - path.Clock[index - 1]));

    // Work that shares its gap with a restoration shows nothing.
    private static IEnumerable<(string Activity, double Size)> StepsAtWork(DegradationPath path, double pace) => path.Work
        .Where(work => work.ReadingsBefore > 0 && work.ReadingsBefore < path.Count)
        .GroupBy(work => work.ReadingsBefore)
        .Where(gap => gap.All(work => work.Role == WorkRole.Other))
        .SelectMany(gap => gap.DistinctBy(work => work.Activity), (gap, work) => (work.Activity, StepAt(path, gap.Key, pace)));

    private static (double Pace, double Scatter) OrdinarySteps(IReadOnlyList<DegradationPath> paths)
    {
        var steps = paths
            .SelectMany(path => Enumerable.Range(1, path.Count - 1).Except(path.Work.Select(work => work.ReadingsBefore)), (path, index) => (Path: path, Index: index))
            .ToList();
        var clock = steps.Sum(step => step.Path.Clock[step.Index] - step.Path.Clock[step.Index - 1]);
        var pace = clock > 0 ? steps.Sum(step => StepAt(step.Path, step.Index, pace: 0)) / clock : 0;
        return (pace, steps.Count == 0 ? 0 : RobustSd(steps.Select(step => StepAt(step.Path, step.Index, pace))));
    }

    private static double RobustSd(IEnumerable<double> values)
    {
        var median = values.Median();
        return MadToSd * values.Select(value => Math.Abs(value - median)).Median();
    }
}
