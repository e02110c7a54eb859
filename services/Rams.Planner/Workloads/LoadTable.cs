using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;
using Rams.Contracts.Conditions;
using Rams.Contracts.Work;

namespace Rams.Planner.Workloads;

/// <summary>Counts and costs of tasks, by period and simulated future.</summary>
internal sealed class LoadTable(int periods, int futures)
{
    private readonly Dictionary<WorkTask, Cells> tasks = [];

    /// <param name="future">Null for work that is the same in every future.</param>
    public void Add(WorkTask task, int period, int? future, double count, double cost)
    {
        var cells = CellsOf(task);
        if (future is { } one)
        {
            var index = (period * futures) + one;
            (cells.Counts ??= new float[periods * futures])[index] += (float)count;
            (cells.Costs ??= new double[periods * futures])[index] += cost;
        }
        else
        {
            cells.SureCounts[period] += count;
            cells.SureCosts[period] += cost;
        }
    }

    /// <summary>The sum of some tables over some periods, by task and for all tasks.</summary>
    public static (List<TaskLoad> Tasks, Quantiles Cost) Sum(IReadOnlyCollection<LoadTable> tables, Range periods, int futures)
    {
        var (loads, total) = (new List<TaskLoad>(), new double[futures]);
        foreach (var task in Enum.GetValues<WorkTask>())
        {
            var (counts, costs) = (new double[futures], new double[futures]);
            foreach (var cells in tables.Select(table => table.tasks.GetValueOrDefault(task)).OfType<Cells>())
            {
                cells.AddTo(counts, costs, periods);
            }

            total = [.. total.Zip(costs, (sum, cost) => sum + cost)];
            if (QuantilesOf(counts) is { P95: > 0 } count)
            {
                loads.Add(new TaskLoad(task, count, QuantilesOf(costs)));
            }
        }

        return (loads, QuantilesOf(total));
    }

    // The futures stand at the middles of equal shares, as Hazen's rule takes them to.
    private static Quantiles QuantilesOf(double[] values)
    {
        Array.Sort(values);
        return Quantiles.Of(p => Math.Round(SortedArrayStatistics.QuantileCustom(values, p, QuantileDefinition.Hazen)));
    }

    private Cells CellsOf(WorkTask task) => CollectionsMarshal.GetValueRefOrAddDefault(tasks, task, out _) ??= new(new double[periods], new double[periods]);

    private sealed record Cells(double[] SureCounts, double[] SureCosts)
    {
        public float[]? Counts { get; set; }

        public double[]? Costs { get; set; }

        public void AddTo(double[] counts, double[] costs, Range periods)
        {
            var (first, length) = periods.GetOffsetAndLength(SureCounts.Length);
            for (var period = first; period < first + length; period++)
            {
                for (var future = 0; future < counts.Length; future++)
                {
                    counts[future] += SureCounts[period] + (Counts?[(period * counts.Length) + future] ?? 0);
                    costs[future] += SureCosts[period] + (Costs?[(period * counts.Length) + future] ?? 0);
                }
            }
        }
    }
}
