using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Formats.Tables;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Planner.Programmes;

/// <summary>The lists of one programme: its tasks, its visits, what it defers, and what has changed.</summary>
internal static class ProgrammeLists
{
    private enum Format
    {
        Json,
        Csv,
    }

    public static void MapProgrammeLists(this RouteGroupBuilder programme)
    {
        programme.MapGet("/tasks", ListTasksAsync).Produces<Page<ProgrammeTask>>().RequireRole(Role.Read).WithSummary("List its tasks by date; format=csv gives them all as a file");
        programme.MapGet("/deferred", ListDeferredAsync).Produces<Page<ProgrammeTask>>().RequireRole(Role.Read)
            .WithSummary("List the tasks that are late or left out: missed deadlines first, then by the risk that they add");
        programme.MapGet("/visits", ListVisitsAsync).Produces<Page<Visit>>().RequireRole(Role.Read).WithSummary("List its visits to places and vehicles, by date or with order=rank by need");
        programme.MapGet("/changes", ListChangesAsync).Produces<Page<ProgrammeChange>>().RequireRole(Role.Read)
            .WithSummary("List what differs from the adopted version, else from the one before, or with since=ID from another programme");
    }

    /// <summary>Tasks that are done or have passed are no change.</summary>
    public static IEnumerable<ProgrammeChange> Changes(IEnumerable<ProgrammeTask> before, IEnumerable<ProgrammeTask> after, DateOnly today)
    {
        static ILookup<(string Asset, string? FailureMode, WorkTask Task), DateOnly> DatesOf(IEnumerable<ProgrammeTask> tasks) =>
            tasks.Where(task => task.Date is not null).ToLookup(task => (task.Asset, task.FailureMode, task.Task), task => task.Date.GetValueOrDefault());

        var (old, present) = (DatesOf(before), DatesOf(after));
        foreach (var key in present.Select(each => each.Key).Union(old.Select(each => each.Key)))
        {
            var (gone, come) = (old[key].Except(present[key]).ToList(), present[key].Except(old[key]).ToList());
            gone.RemoveRange(0, Math.Clamp(gone.Count - come.Count, 0, gone.Count(date => date < today)));
            for (var i = 0; i < Math.Max(gone.Count, come.Count); i++)
            {
                var kind = i >= gone.Count ? ProgrammeChangeKind.Added : i >= come.Count ? ProgrammeChangeKind.Removed : ProgrammeChangeKind.Moved;
                yield return new ProgrammeChange(kind, key.Asset, key.FailureMode, key.Task, i < gone.Count ? gone[i] : null, i < come.Count ? come[i] : null);
            }
        }
    }

    public static IEnumerable<Visit> Visits(IEnumerable<ProgrammeTask> tasks) => tasks
        .Where(task => task.Date is not null)
        .GroupBy(task => (Date: task.Date.GetValueOrDefault(), task.Place))
        .OrderByDescending(visit => visit.Any(task => task.HasDeadline))
        .ThenByDescending(visit => visit.Sum(task => task.AvoidedRisk))
        .Select((visit, index) => new Visit(index + 1, visit.Key.Date, visit.Key.Place, visit.Sum(task => task.Cost), visit.Sum(task => task.AvoidedRisk), [.. visit]));

    private static Task<IResult> ListTasksAsync(
        string id, ServiceStore<PlannerDb> store, [AsParameters] TaskFilter filter, [AsParameters] PageRequest page, string? format, CancellationToken cancellation) =>
        WithAsync(id, store, async programme =>
        {
            var (wanted, withOrder) = (filter.Predicate(), await WithOrdersAsync(store, cancellation));
            var tasks = TaskChunk.ReadAsync(store, id, filter.VersionOf(programme), Math.Max(0, page.Cursor<int>()), cancellation)
                .Where(each => each.Task.Date is not null && wanted(each.Task))
                .Select(each => (each.Index, Task: withOrder(each.Task)));
            return QueryValues.Enum<Format>(nameof(format), format) == Format.Csv
                ? Results.Stream(body => RecordExport.WriteAsync(body, tasks.Select(each => each.Task)), CsvExport.MediaType, "programme.csv")
                : Results.Ok(page.ToPage(await tasks.Take(page.Size + 1).ToListAsync(cancellation), each => each.Task, each => each.Index + 1));
        }, cancellation);

    private static Task<IResult> ListDeferredAsync(string id, ServiceStore<PlannerDb> store, [AsParameters] TaskFilter filter, [AsParameters] PageRequest page, CancellationToken cancellation) =>
        WithAsync(id, store, async programme =>
        {
            var tasks = TaskChunk.ReadAsync(store, id, filter.VersionOf(programme), cancellation).Where(task => task.IsDeferred).Where(filter.Predicate());
            return PageOf((await tasks.ToListAsync(cancellation)).OrderByDescending(task => task.MissesDeadline).ThenByDescending(task => task.AddedRisk), page);
        }, cancellation);

    private static Task<IResult> ListVisitsAsync(
        string id, ServiceStore<PlannerDb> store, [AsParameters] TaskFilter filter, [AsParameters] PageRequest page, string? order, CancellationToken cancellation) =>
        WithAsync(id, store, async programme =>
        {
            var tasks = TaskChunk.ReadAsync(store, id, filter.VersionOf(programme), cancellation).Where(filter.Predicate());
            var visits = Visits(await tasks.Select(await WithOrdersAsync(store, cancellation)).ToListAsync(cancellation));
            return PageOf(QueryValues.Enum<VisitOrder>(nameof(order), order) == VisitOrder.Rank ? visits : visits.OrderBy(visit => visit.Date), page);
        }, cancellation);

    private static Task<IResult> ListChangesAsync(string id, ServiceStore<PlannerDb> store, string? since, [AsParameters] PageRequest page, TimeProvider clock, CancellationToken cancellation) =>
        WithAsync(id, store, programme => WithAsync(string.IsNullOrEmpty(since) ? id : since, store, async other =>
        {
            var version = other.Id != id ? other.Version : programme.Adopted?.Version ?? Math.Max(1, programme.Version - 1);
            var before = await TaskChunk.ReadAsync(store, other.Id, version, cancellation).ToListAsync(cancellation);
            var after = await TaskChunk.ReadAsync(store, id, programme.Version, cancellation).ToListAsync(cancellation);
            return PageOf(Changes(before, after, DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime)).OrderBy(change => change.After ?? change.Before), page);
        }, cancellation), cancellation);

    // Orders that were made since the programme was computed show too.
    private static async Task<Func<ProgrammeTask, ProgrammeTask>> WithOrdersAsync(ServiceStore<PlannerDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var open = await OrderRow.OpenTasksAsync(db, cancellation);
        return task => task is { Order: null, Repeat: 0 }
            ? task with { Order = open[task.Asset].Where(each => each.Task.Answers(task.Task, task.FailureMode)).Select(each => each.Order.Id).FirstOrDefault() }
            : task;
    }

    private static IResult PageOf<T>(IEnumerable<T> items, PageRequest page) =>
        Results.Ok(page.ToPage([.. items.Index().Skip(page.Cursor<int>()).Take(page.Size + 1)], each => each.Item, each => each.Index + 1));

    private static async Task<IResult> WithAsync(string id, ServiceStore<PlannerDb> store, Func<Programme, Task<IResult>> list, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await ProgrammeRow.FindAsync(db, id, cancellation) is { } row ? await list(row.Programme) : ProgrammeEndpoints.Unknown(id);
    }

    private enum VisitOrder
    {
        Date,
        Rank,
    }

    /// <param name="Adopted">True for the version that was adopted, in place of the latest.</param>
    private sealed record TaskFilter(
        [FromQuery(Name = "asset")] string? Asset,
        [FromQuery(Name = "task")] string? Task,
        [FromQuery(Name = "from")] string? From,
        [FromQuery(Name = "to")] string? To,
        [FromQuery(Name = "adopted")] string? Adopted)
    {
        public int VersionOf(Programme programme) => QueryValues.Flag("adopted", Adopted) is true ? programme.Adopted?.Version ?? 0 : programme.Version;

        public Func<ProgrammeTask, bool> Predicate()
        {
            var (kind, first, last) = (QueryValues.Enum<WorkTask>("task", Task), QueryValues.Day("from", From), QueryValues.Day("to", To));
            return task => (string.IsNullOrEmpty(Asset) || task.Asset == Asset) && (kind ?? task.Task) == task.Task && !((task.Date ?? task.Due) < first || (task.Date ?? task.Due) > last);
        }
    }
}
