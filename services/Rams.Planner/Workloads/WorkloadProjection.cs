using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using Rams.Contracts.Conditions;
using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Reliability.Cycles;
using Rams.Reliability.Numerics;

namespace Rams.Planner.Workloads;

/// <summary>Adds up the work of many assets. Each simulated future is one for the whole fleet, so the doubt that assets share does not average out.</summary>
internal sealed class WorkloadProjection(Horizon horizon, Periods periods, int futures)
{
    // The spread of the logarithm of a cycle's length, for wear that is not simulated.
    private const double CycleSpread = 0.4;

    private readonly Dictionary<(string Class, string Indicator), SharedDoubt[]> doubts = [];
    private readonly ChanceWork chance = new();
    private readonly SortedDictionary<string, LoadTable> tables = new(StringComparer.Ordinal);

    public WorkloadNotes Notes { get; } = new();

    /// <summary>Fewer for a large fleet, whose assets' own chances average out.</summary>
    public static int FuturesFor(int assets) => Math.Clamp(200_000 / Math.Max(1, assets), 40, 400);

    public void Add(AssetOutlook asset, string? group)
    {
        var (table, random) = (TableOf(group), Seeds.For(asset.Facts.Asset.Tag));
        var simulated = new List<(ModeOutlook Mode, LifeIndicator Wear)>();
        foreach (var mode in asset.Modes)
        {
            foreach (var task in mode.Routine())
            {
                AddSure(table, task);
            }

            var wear = mode.EndsLife ? mode.Wearing?.AsLifeEnding() : mode.Wearing?.AsRestored();
            if (wear is { NewLevel: not null })
            {
                simulated.Add((mode, wear));
            }
            else if (!mode.EndsLife)
            {
                AddUnsimulated(table, mode, group, random);
            }

            var direct = mode.Draft?.Policy.Risk?.DirectCost;
            chance.Add(group, mode, WorkTask.Repair, mode.Outcome?.FailureRate, mode.Mode.Hidden is true ? CostOfRestoring(mode) : direct);
            chance.Add(group, mode, WorkTask.Restore, mode.Mode.InitiationRate is null ? null : mode.Outcome?.PreventiveRate, CostOfRestoring(mode));
        }

        AddSimulated(table, asset, simulated, random);
    }

    public (List<WorkloadPeriod> Items, List<TaskLoad> Totals, Quantiles Cost) Finish()
    {
        chance.Draw(periods, futures, TableOf);
        var items =
            from period in periods.All.Index()
            from table in tables
            let sum = LoadTable.Sum([table.Value], period.Index..(period.Index + 1), futures)
            select new WorkloadPeriod(period.Item.Name, period.Item.From, period.Item.To, table.Key.Length == 0 ? null : table.Key, sum.Tasks, sum.Cost);
        var (totals, cost) = LoadTable.Sum(tables.Values, .., futures);
        return ([.. items], totals, cost);
    }

    private static double? CostOfRestoring(ModeOutlook mode) => mode.Mode.Costs?.Preventive * LocalFactors.Of(mode.Facts.Asset, mode.Mode.Name).PreventiveCost;

    private LoadTable TableOf(string? group) => tables.TryGetValue(group ?? "", out var table) ? table : tables[group ?? ""] = new LoadTable(periods.All.Count, futures);

    private void Add(LoadTable table, WorkTask task, double day, int? future, double? cost, double count = 1)
    {
        if (day >= horizon.LeadDays && day < horizon.Days)
        {
            table.Add(task, periods.OfDay[(int)day - horizon.LeadDays], future, count, count * cost ?? 0);
        }
    }

    private void AddSure(LoadTable table, RecurringTask task)
    {
        Notes.IfUnpriced(task.Asset.Class, task.Mode?.Name, task.DueDay < horizon.Days ? task.Cost : 0);
        foreach (var day in task.DaysBefore(horizon.Days))
        {
            Add(table, task.Task, day, future: null, task.Cost, count: Math.Max(1, 1 / task.IntervalDays ?? 1));
        }
    }

    // Grades, a recorded failure, or wear without an estimate.
    private void AddUnsimulated(LoadTable table, ModeOutlook mode, string? group, Random random)
    {
        if (mode.Restorations() is not { } task)
        {
            return;
        }

        if (mode.PlannedDay is null && mode.Condition?.Drift is null)
        {
            Notes.Unmeasured(mode, hasRate: task.IntervalDays is not null);
            chance.Add(group, mode, WorkTask.Restore, 1 / (task.IntervalDays * mode.ClockPerDay), task.Cost);
            return;
        }

        double?[] quantiles = mode.PlannedDay is { } planned ? [planned, planned, planned] : [mode.DayAtLimit(0.05), mode.DayAtLimit(0.5), mode.DayAtLimit(0.95)];
        Notes.IfUnpriced(task.Asset.Class, mode.Mode.Name, quantiles[0] < horizon.Days ? task.Cost : 0);
        foreach (var (future, score) in SharedDoubt.Scores(futures, random).Index())
        {
            var day = DayAt(score, quantiles);
            while (day < horizon.Days)
            {
                Add(table, WorkTask.Restore, day, future, task.Cost);
                day += task.IntervalDays is { } cycle ? Math.Max(1, cycle * LogNormal.Sample(random, -CycleSpread * CycleSpread / 2, CycleSpread)) : double.PositiveInfinity;
            }
        }
    }

    // Lognormal on each side of the median, in days from the day before the origin.
    private static double DayAt(double score, double?[] quantiles)
    {
        var (early, median, late) = (Shifted(quantiles[0]), Shifted(quantiles[1]), Shifted(quantiles[2]));
        median ??= 10 * early;
        var spread = (score < 0 || late is null ? median / early : late / median) is { } ratio ? Math.Log(ratio) / StandardNormal.Quantile(0.95) : 0;
        return Math.Max(0, (median * Math.Exp(spread * score)) - 1 ?? double.PositiveInfinity);

        static double? Shifted(double? day) => day is { } known ? Math.Max(0, known) + 1 : null;
    }

    private void AddSimulated(LoadTable table, AssetOutlook asset, List<(ModeOutlook Mode, LifeIndicator Wear)> simulated, Random random)
    {
        var (className, price) = (asset.Facts.Asset.Class, asset.Facts.Class.Renewal?.Cost);
        if (simulated.Count == 0)
        {
            AddSure(table, new RecurringTask(asset.Facts.Asset, Mode: null, WorkTask.Renew, asset.PlainRenewalDay(), asset.EconomicLifeDays(), price));
            return;
        }

        var projection = new WorkProjection(simulated.ConvertAll(each => each.Wear), horizon.Days)
        {
            PlannedDays = simulated.ConvertAll(each => each.Mode.PlannedDay is { } day ? Math.Max(0, day) : (double?)null),
            RenewalDay = asset.PlainRenewalDay(),
            SuccessorLifeDays = asset.EconomicLifeDays(),
            EarliestEarlyRenewal = horizon.RenewalLeadDays,
        };
        var (costs, isCalledFor) = (simulated.ConvertAll(each => CostOfRestoring(each.Mode)), new bool[simulated.Count + 1]);
        projection.Run(futures, simulated.ConvertAll(each => DoubtsOf(className, each.Mode, each.Wear)), random, (future, day, due) =>
        {
            isCalledFor[due + 1] = true;
            Add(table, due == WorkProjection.Renewal ? WorkTask.Renew : WorkTask.Restore, day, future, due == WorkProjection.Renewal ? price : costs[due]);
        });

        Notes.IfUnpriced(className, mode: null, isCalledFor[0] ? price : 0);
        foreach (var (index, (mode, wear)) in simulated.Index().Where(each => isCalledFor[each.Index + 1]))
        {
            Notes.IfUnpriced(className, mode.Mode.Name, costs[index]);
            Notes.Simulated(mode, wear, horizon);
        }
    }

    private SharedDoubt[] DoubtsOf(string className, ModeOutlook mode, LifeIndicator wear) =>
        CollectionsMarshal.GetValueRefOrAddDefault(doubts, (className, mode.Mode.Name), out _) ??= SharedDoubt.Spread(wear.Model, futures, Seeds.For(className, mode.Mode.Name));
}
