using System.Runtime.InteropServices;
using Rams.Contracts.Work;
using Rams.Reliability.Programmes;

namespace Rams.Planner.Programmes;

/// <summary>Reads the tasks of each asset from the days that a search has booked.</summary>
internal sealed class ProgrammeTasks
{
    private readonly ProgrammeProblem problem;
    private readonly Bookings bookings;
    private readonly DateOnly firstDay;
    private readonly Dictionary<string, int> renewedOn = [];
    private readonly Dictionary<(int Group, int Day), (double Largest, double Sum)> setups = [];

    public ProgrammeTasks(ProgrammeProblem problem, Bookings bookings, DateOnly firstDay)
    {
        (this.problem, this.bookings, this.firstDay) = (problem, bookings, firstDay);
        var indexes = Enumerable.Range(0, problem.Series.Count).ToList();
        foreach (var index in indexes.Where(index => problem.Members[index][0].Task.Task == WorkTask.Renew && DaysOf(index).Any()))
        {
            renewedOn[problem.Members[index][0].Task.Asset.Tag] = DaysOf(index).First();
        }

        indexes.ForEach(DropWhatRenewalMakesNeedless);
        foreach (var (index, day) in indexes.Where(index => problem.Series[index].Setup > 0).SelectMany(DaysOf, (index, day) => (index, day)))
        {
            ref var visit = ref CollectionsMarshal.GetValueRefOrAddDefault(setups, (problem.Series[index].SetupGroup, day), out _);
            visit = (Math.Max(visit.Largest, problem.Series[index].Setup), visit.Sum + problem.Members[index].Sum(job => job.Task.SetupCost));
        }
    }

    /// <summary>What sharing set-ups saves.</summary>
    public double Saving => setups.Values.Sum(visit => visit.Sum - visit.Largest);

    /// <summary>By date and place, with those that are left out at the end.</summary>
    public List<ProgrammeTask> All() =>
    [
        .. problem.Members.SelectMany((members, index) => members.SelectMany((_, member) => TasksOf(index, member)))
            .OrderBy(task => task.Date ?? DateOnly.MaxValue)
            .ThenBy(task => task.Place, StringComparer.Ordinal)
            .ThenBy(task => task.Asset, StringComparer.Ordinal),
    ];

    private IEnumerable<int> DaysOf(int index) => problem.Series[index].Ordered is { } day ? [day] : bookings.DaysOf(index);

    private int? RenewalOf(int index) =>
        problem.Members[index] is [{ Task: { Task: WorkTask.Restore or WorkTask.Replace } task }] && renewedOn.TryGetValue(task.Asset.Tag, out var day) ? day : null;

    private void DropWhatRenewalMakesNeedless(int index)
    {
        if (RenewalOf(index) is { } renewal)
        {
            var kept = bookings.DaysOf(index).Where(day => day < renewal).ToList();
            bookings.Clear(index);
            kept.ForEach(day => bookings.Book(index, day));
        }
    }

    private IEnumerable<ProgrammeTask> TasksOf(int index, int member)
    {
        var (series, job) = (problem.Series[index], problem.Members[index][member]);
        if (series.Ordered is { } ordered)
        {
            yield return TaskOf(series, job, repeat: 0, ordered, job.Due);
            yield break;
        }

        var (timing, before, count) = ((Timing?)series.First[member], 0, 0);
        foreach (var day in bookings.DaysOf(index))
        {
            yield return Timed(day);
            (timing, before) = (series.Repeat.ElementAtOrDefault(member), day);
            count++;
        }

        if (timing?.Due + before <= problem.LastDay && RenewalOf(index) is null)
        {
            yield return Timed(day: null);
        }

        ProgrammeTask Timed(int? day)
        {
            var deferred = timing!.DayIfDeferred(problem.LastDay - before);
            var done = day - before ?? deferred;
            return TaskOf(series, job, count + Math.Min(1, job.Earliest), day, due: count == 0 ? job.Due : before + timing.Due) with
            {
                AddedFailures = timing.Risk.Failures(done - timing.Due),
                AddedRisk = timing.Risk.Cost(done - timing.Due),
                AvoidedRisk = timing.Risk.Cost(deferred - timing.Due) - timing.Risk.Cost(done - timing.Due),
                IsDeferred = done > timing.Due,
                HasDeadline = timing.Slack is not null,
                MissesDeadline = timing.IsMissedOn(done),
            };
        }
    }

    private ProgrammeTask TaskOf(TaskSeries series, Job job, int repeat, int? day, int due) => new()
    {
        Asset = job.Task.Asset.Tag,
        FailureMode = job.Task.Mode?.Name,
        AlsoRestores = job.Task.AlsoRestores is [] ? null : job.Task.AlsoRestores,
        Task = job.Task.Task,
        Repeat = repeat,
        Date = day is { } booked ? firstDay.AddDays(booked) : null,
        Due = firstDay.AddDays(due),
        Place = job.Place.Name,
        Line = job.Place.Line,
        Cost = day is { } done && setups.TryGetValue((series.SetupGroup, done), out var visit) ? job.Cost - (job.Task.SetupCost * (1 - (visit.Largest / visit.Sum))) : job.Cost,
        Order = repeat == 0 ? job.Order : null,
    };
}
