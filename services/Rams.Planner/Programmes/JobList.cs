using System.Runtime.InteropServices;
using Rams.Analyses.Renewals;
using Rams.Analyses.Risk;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Planner.Schedule;
using Rams.Planner.Workloads;
using Rams.Reliability.Numerics;
using Rams.Reliability.Programmes;

namespace Rams.Planner.Programmes;

/// <summary>Gathers the jobs that a programme must weigh, with what doing each early or late would cost.</summary>
internal sealed class JobList(ProgrammeRequest request, Horizon horizon, Places places, ILookup<string, (WorkOrder Order, OrderTask Task)> ordered)
{
    private const int Never = 100 * 365;

    // Where a class gives no costs, a failure weighs this many tasks.
    private const double UnpricedFailure = 10;

    // A year's delay, or a cycle's if that is longer, is charged this share of the task's cost on top of its risk.
    private const double LateShare = 0.25;

    // The spread of the logarithm of the time from a restoration that is still to come until failure.
    private const double CycleSpread = 0.3;

    private readonly int lastDay = horizon.Days - horizon.LeadDays - 1;
    private readonly bool mayBeLate = request.Capacity.Count + request.Budgets.Count + request.Windows.Count > 0 || ordered.Count > 0;
    private readonly Dictionary<(object Policy, double Pace), LateRisk> routineRisks = [];

    public List<Job> Jobs { get; } = [];

    /// <summary>What the plans leave over the programme's span if all work is on time.</summary>
    public (double Failures, double Cost) Baseline { get; private set; }

    public WorkloadNotes Notes { get; } = new();

    private int LongestDelay => lastDay + Timing.DeferralDays;

    public void Add(AssetOutlook asset)
    {
        var (place, orders) = (places.Of(asset.Facts.Asset), ordered[asset.Facts.Asset.Tag].ToList());
        var answered = new HashSet<OrderTask>(ReferenceEqualityComparer.Instance);
        foreach (var (task, mode) in TasksOf(asset).Where(each => IsWanted(each.Task.Task)))
        {
            var first = orders.Where(each => Answers(each.Task, task)).OrderBy(each => each.Order.Date).Select(each => each.Order).FirstOrDefault();
            answered.UnionWith(orders.Where(each => ReferenceEquals(each.Order, first) && Answers(each.Task, task)).Select(each => each.Task));
            Add(task, mode, asset, place, first);
        }

        foreach (var (order, task) in orders.Where(each => !answered.Contains(each.Task) && IsWanted(each.Task.Task)))
        {
            Add(Unplanned(task, asset), mode: null, asset, place, order);
        }

        foreach (var mode in asset.Modes)
        {
            var (outcome, clock) = (mode.Outcome, mode.ClockPerDay * (lastDay + 1));
            Baseline = (Baseline.Failures + (outcome?.HazardRate * clock ?? 0), Baseline.Cost + (outcome?.FailureCostRate * clock ?? 0));
        }
    }

    private static bool Answers(OrderTask order, RecurringTask task) => task.AlsoRestores.Prepend(task.Mode?.Name).Any(mode => order.Answers(task.Task, mode));

    // Of several indicators that one task restores, the likeliest to have failed counts.
    private static Func<double, double>? FailedBy(RecurringTask task, ModeOutlook mode, AssetOutlook asset) =>
        asset.Modes.Where(other => task.AlsoRestores.Contains(other.Mode.Name)).Prepend(mode).Select(each => each.FailedBy()).OfType<Func<double, double>>().ToList() is [_, ..] all
            ? day => all.Max(failedBy => failedBy(day))
            : null;

    private static RecurringTask Unplanned(OrderTask task, AssetOutlook asset) =>
        task.Task != WorkTask.Renew && asset.Modes.Find(each => each.Mode.Name == task.FailureMode) is { } mode
            ? RecurringTask.Of(asset.Facts.Asset, mode.Mode, task.Task, dueDay: 0, intervalDays: null)
            : new RecurringTask(asset.Facts.Asset, Mode: null, task.Task, DueDay: 0, IntervalDays: null, task.Task == WorkTask.Renew ? asset.Facts.Class.Renewal?.Cost : null);

    private static int? Whole(double? days) => days is { } known ? (int)Math.Floor(Math.Clamp(known + 1e-6, -Never, Never)) : null;

    private static double FailureCost(RecurringTask task, ModeOutlook mode) =>
        (mode.Draft?.Policy.Risk?.Cost + mode.Draft?.Policy.Systems.PerFailure ?? FailureRisk.Of(mode.Mode, mode.Facts.Class).Cost) is > 0 and var cost
            ? cost
            : UnpricedFailure * Math.Max(1, task.Cost ?? 0);

    private bool IsWanted(WorkTask task) => request.Tasks is not { } kinds || kinds.Contains(task) || (task == WorkTask.Confirm && kinds.Contains(WorkTask.Inspect));

    private IEnumerable<(RecurringTask Task, ModeOutlook? Mode)> TasksOf(AssetOutlook asset)
    {
        var routine = asset.Modes.SelectMany(mode => mode.Routine(), (mode, task) => (task, mode));
        foreach (var each in routine.Concat(IsWanted(WorkTask.Restore) ? asset.Restorations() : []))
        {
            yield return each;
        }

        if (IsWanted(WorkTask.Renew) && asset.Renewal() is { } renewal)
        {
            yield return (renewal, asset.Modes.Where(mode => mode.EndsLife).MinBy(mode => mode.DayAtLimit(0.5) ?? Never));
        }
    }

    private void Add(RecurringTask task, ModeOutlook? mode, AssetOutlook asset, Place place, WorkOrder? order)
    {
        var (due, interval) = (DueDayOf(task), Whole(task.IntervalDays) is { } days ? Math.Max(1, days) : (int?)null);
        var repeat = interval <= lastDay ? TimingOf(task, interval.Value, task.Slack.Repeat) with { Risk = RepeatRisk(task, mode) } : null;
        if (order?.Date >= horizon.Origin && order.Date.Value.DayNumber - horizon.First.DayNumber is var day)
        {
            Jobs.AddRange(day >= 0 && day <= lastDay ? [new Job(task, place, day, First: null, Repeat: null) { Order = order.Id }] : []);
            var next = repeat is null ? null : repeat with { Due = Math.Max(0, day + repeat.Due) };
            Jobs.AddRange(next is null ? [] : [new Job(task, place, day + repeat!.Due, next, repeat) { Earliest = Math.Max(0, day + 1) }]);
        }
        else if (order is not null || IsCandidate(task, due))
        {
            // An order that has no date, or has let it pass, must still be done.
            var start = order is null ? Math.Max(0, due) : Math.Clamp(due, 0, lastDay);
            var slack = task.Slack.First is { } allowed ? Math.Max(0, allowed - (start - due)) : order is null ? (double?)null : lastDay - start;
            var first = TimingOf(task, start, slack) with { Risk = start > lastDay ? LateRisk.None : FirstRisk(task, mode, asset, start) };
            Jobs.Add(new Job(task, place, due, first, repeat) { Order = order?.Id });
            Notes.IfUnpriced(task.Asset.Class, task.Mode?.Name, due <= lastDay && mode is not null ? task.Cost : 0);
            if (task.Task == WorkTask.Restore && due <= lastDay && mode?.Wearing?.AsRestored() is { } wear)
            {
                Notes.Simulated(mode, wear, horizon);
            }
        }
    }

    // Inspections that fall between today and the programme are taken to be done. Other work is carried into it.
    private int DueDayOf(RecurringTask task)
    {
        var isDoneBefore = !task.Task.Restores() && task.DueDay >= 0 && task.DueDay < horizon.LeadDays;
        var day = isDoneBefore ? task.DaysBefore(Never).FirstOrDefault(each => each >= horizon.LeadDays, Never) : task.DueDay;
        return Whole(day - horizon.LeadDays) ?? Never;
    }

    // Work that is not yet due may join its neighbours', and any segment may have to make up a working length.
    private bool IsCandidate(RecurringTask task, int due) =>
        due <= lastDay
        || (task.SetupCost > 0 && due - lastDay <= (task.IntervalDays ?? Quantity.DaysPerYear) / 2)
        || (request.ShortestLengthKm is not null && task.Task == WorkTask.Restore && task.Asset.LengthKm() > 0);

    private static Timing TimingOf(RecurringTask task, int due, double? slack)
    {
        var cycle = task.IntervalDays ?? (task.Task == WorkTask.Renew ? Quantity.DaysPerYear / RenewalStudy.DefaultDiscountRate : Quantity.DaysPerYear);
        var cost = Math.Max(1, task.Cost ?? 0);
        return new Timing(due, cost / Math.Max(cycle, due))
        {
            LatePerDay = LateShare * cost / Math.Max(cycle, Quantity.DaysPerYear),
            LateFee = task.SetupCost,
            Slack = Whole(slack),
        };
    }

    private LateRisk FirstRisk(RecurringTask task, ModeOutlook? mode, AssetOutlook asset, int due) =>
        mode is null || !mayBeLate ? LateRisk.None
        : task.Task is not (WorkTask.Restore or WorkTask.Renew) ? RoutineRisk(mode)
        : FailedBy(task, mode, asset) is { } failedBy ? LateRisk.OfWear(late => failedBy(horizon.LeadDays + due + late), FailureCost(task, mode), LongestDelay - due)
        : RepeatRisk(task, mode);

    private LateRisk RepeatRisk(RecurringTask task, ModeOutlook? mode) =>
        mode is null || !mayBeLate ? LateRisk.None
        : task.Task != WorkTask.Restore ? RoutineRisk(mode)
        : (task.IntervalDays, mode.DaysFromRestorationToFailure()) is ({ } cycle, > 0 and < Never and { } life)
            ? LateRisk.OfWear(late => StandardNormal.Cdf(Math.Log((cycle + late) / life) / CycleSpread), FailureCost(task, mode), LongestDelay)
            : LateRisk.None;

    // One interval that is longer than the plan's has the failures of its cost curve.
    private LateRisk RoutineRisk(ModeOutlook mode)
    {
        if (mode.Draft?.Policy is not { Optimum.Best: { Interval: { } interval, HazardRate: > 0 } best, Curve.Value: [_, _, ..] curve } policy || mode.ClockPerDay == 0)
        {
            return LateRisk.None;
        }

        var pace = Digits.Nearest(mode.ClockPerDay, 2);
        return CollectionsMarshal.GetValueRefOrAddDefault(routineRisks, (policy.Curve, pace), out _) ??= Tabulate();

        LateRisk Tabulate()
        {
            var rate = MathNet.Numerics.Interpolate.Linear(curve.Select(point => point.Interval.GetValueOrDefault()), curve.Select(point => point.HazardRate));
            var longest = curve[^1].Interval.GetValueOrDefault();
            double Added(double gap) => (rate.Interpolate(Math.Min(gap, longest)) - best.HazardRate) * gap;
            return LateRisk.OfDelay(late => Added(interval + (late * pace)), best.FailureCostRate / best.HazardRate, LongestDelay);
        }
    }
}
