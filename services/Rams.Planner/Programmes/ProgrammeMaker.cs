using Rams.Contracts.Work;
using Rams.Planner.Outlooks;
using Rams.Reliability.Programmes;
using static System.FormattableString;

namespace Rams.Planner.Programmes;

/// <summary>Computes one version of a programme from its jobs.</summary>
internal static class ProgrammeMaker
{
    // Shifts are listed only where they are used, and then this many at most.
    private const int MaxUses = 2000;
    private const int FailureDecimals = 5;

    /// <param name="progress">Is told the share that is done.</param>
    public static (Programme Programme, List<ProgrammeTask> Tasks) Make(Programme programme, JobList jobs, Horizon horizon, Action<double> progress, CancellationToken cancellation)
    {
        var request = programme.Request;
        var problem = new ProgrammeProblem(jobs.Jobs, new ProgrammeLimits(request, horizon), request.ShortestLengthKm, horizon.Days - horizon.LeadDays - 1);
        var search = new ProgrammeSearch(problem.Series, problem.Limits.ConvertAll(limit => limit.Resource), problem.LastDay);
        search.Run(share =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress(share);
        });

        var result = new ProgrammeTasks(problem, search.Bookings, horizon.First);
        var (tasks, uses) = (result.All(), UsesOf(problem, search.Bookings).ToList());
        var (missed, shortfalls) = (tasks.Count(task => task.MissesDeadline), new Shortfalls(problem, cancellation));
        List<Shortfall> needed = missed == 0 ? [] : [.. shortfalls.Find()];
        programme = programme with
        {
            Cost = Math.Round(tasks.Where(task => task.Date is not null).Sum(task => task.Cost), 2),
            SetupSaving = Math.Round(result.Saving, 2),
            ExpectedFailures = Math.Round(jobs.Baseline.Failures + tasks.Sum(task => task.AddedFailures), FailureDecimals),
            AddedFailures = Math.Round(tasks.Sum(task => task.AddedFailures), FailureDecimals),
            RiskCost = Math.Round(jobs.Baseline.Cost + tasks.Sum(task => task.AddedRisk), 2),
            MissedDeadlines = missed,
            Totals = [.. tasks.GroupBy(task => task.Task).OrderBy(kind => kind.Key).Select(TotalOf)],
            Use = [.. uses.Take(MaxUses)],
            Shortfalls = needed,
            Notes = [.. DeadlineNotes(missed, missed == 0 ? 0 : shortfalls.Unavoidable(), needed), .. LimitNotes(problem, uses), .. jobs.Notes.InWords(horizon)],
        };
        return (programme, tasks);
    }

    private static ProgrammeTotal TotalOf(IGrouping<WorkTask, ProgrammeTask> tasks) => new(
        tasks.Key,
        tasks.Count(task => task.Date is not null),
        Math.Round(tasks.Where(task => task.Date is not null).Sum(task => task.Cost), 2),
        tasks.Count(task => task is { IsDeferred: true, Date: not null }),
        tasks.Count(task => task.Date is null));

    private static IEnumerable<ResourceUse> UsesOf(ProgrammeProblem problem, Bookings bookings) =>
        from limit in problem.Limits.Index()
        from period in limit.Item.Periods.All.Index()
        where double.IsFinite(limit.Item.Resource.Room[period.Index])
        let used = Math.Round(bookings.Taken(limit.Index, period.Index), 3)
        where used > 0 || period.Item.From < period.Item.To
        select new ResourceUse(limit.Item.Name, period.Item.Name, used, limit.Item.Amount);

    private static IEnumerable<string> DeadlineNotes(int missed, int unavoidable, List<Shortfall> shortfalls)
    {
        if (missed > 0)
        {
            yield return Invariant($"Tasks that miss the date which a safety constraint, a mandated interval, a failure or an order demands: {missed:N0}.");
        }

        if (unavoidable > 0)
        {
            yield return Invariant($"For {unavoidable:N0} of them no window is open in time, so no capacity would do. Add a window.");
        }

        foreach (var shortfall in shortfalls)
        {
            yield return Invariant($"To meet the deadlines, {shortfall.Field} must be {shortfall.Needed:#,0.###}; it is {shortfall.Given:#,0.###}.");
        }

        if (missed > unavoidable && shortfalls.Count == 0)
        {
            yield return "Each capacity and budget would meet the deadlines alone, but not all of them together. Raise one.";
        }
    }

    private static IEnumerable<string> LimitNotes(ProgrammeProblem problem, List<ResourceUse> uses)
    {
        var used = problem.Series.SelectMany(series => series.Uses, (_, use) => use.Resource).ToHashSet();
        return problem.Limits.Where((_, index) => !used.Contains(index))
            .Select(limit => $"{limit.Field} limits nothing: no task of this programme fits its filters.")
            .Concat(uses.Where(use => use.Used > use.Available).Take(10).Select(use =>
                Invariant($"Work that is already ordered takes {use.Used:#,0.###} of '{use.Name}' in {use.Period}, where there is {use.Available:#,0.###}. Move an order.")));
    }
}
