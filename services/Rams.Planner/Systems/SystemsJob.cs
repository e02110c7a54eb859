using System.Diagnostics;
using MathNet.Numerics;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Contracts.Systems;
using Rams.Hosting.Jobs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Reliability.FaultTrees;

namespace Rams.Planner.Systems;

/// <summary>Assesses systems whose assets were replanned, and all once a day. It computes before it takes its turn as the writer, so events are handled meanwhile.</summary>
internal sealed class SystemsJob(ServiceStore<PlannerDb> store, FleetLoader loader, Planning planning, Replanner replanner, TimeProvider clock) : IBackgroundJob<PlannerDb>
{
    private const int SliceSize = 100;
    private static readonly TimeSpan SliceTime = TimeSpan.FromMilliseconds(500);

    public async Task<List<string>> FindPendingAsync(PlannerDb db, CancellationToken cancellation) => JobSubjects.OneIf(await Due(db, clock.GetUtcNow()).AnyAsync(cancellation));

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        var done = await AssessAsync(clock.GetUtcNow(), cancellation);
        await store.WriteAsync(WriteScope.Bulk(Partitions.All), tx => SaveAsync(tx, done), cancellation);
        return done.Count > 0;
    }

    // One that is due after more than a day was assessed by a clock that has gone back since.
    private static IQueryable<SystemRow> Due(PlannerDb db, DateTimeOffset now)
    {
        var latest = now.AddDays(1).AddMicroseconds(Arrival.Skew);
        return db.Systems.Where(row => row.DueAt <= now || row.DueAt > latest);
    }

    // The rows are read first. Whatever changes after that touches them anew, and they stay due.
    private async Task<List<Outcome>> AssessAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var rows = await Due(db, now).OrderBy(row => row.Assessed).Take(SliceSize).ToListAsync(cancellation);
        var fleet = await loader.LoadAsync([.. rows.SelectMany(row => row.Tags()).Distinct()], cancellation);
        var catalog = fleet.Catalog;
        var (done, started) = (new List<Outcome>(), Stopwatch.GetTimestamp());
        foreach (var row in rows.TakeWhile((_, index) => index == 0 || Stopwatch.GetElapsedTime(started) < SliceTime))
        {
            Assessment assessment;
            try
            {
                assessment = Assessment.Of(row.Name, row.Definition, catalog, fleet, planning, now);
            }
            catch (Exception extreme) when (extreme is ArgumentException or ArithmeticException or NonConvergenceException or WorkLimitException)
            {
                // One system's extreme numbers must not hold up all others.
                assessment = Assessment.Impossible(row.Name, row.Definition, catalog, now, extreme.Message);
            }

            var moved = assessment.Stakes.Where(stakes => !stakes.ToHashSet().SetEquals(fleet.RowOf(stakes.Key).History.Stakes?.Where(stake => stake.System == row.Name) ?? []));
            done.Add(new Outcome(row, assessment, [.. moved.Select(stakes => stakes.Key)], new DateTimeOffset(now.UtcDateTime.Date).AddDays(1)));
        }

        return done;
    }

    private async Task SaveAsync(Transaction<PlannerDb> tx, List<Outcome> done)
    {
        string[] names = [.. done.Select(outcome => outcome.Seen.Name)];
        var stored = await tx.Db.Systems.Where(row => EF.Parameter(names).Contains(row.Name)).Select(row => new { row.Name, row.Defined, row.Touched, row.Assessed }).ToDictionaryAsync(row => row.Name, tx.Cancellation);
        var current = done.FindAll(outcome => stored.GetValueOrDefault(outcome.Seen.Name) is { } row && (row.Defined, row.Assessed) == (outcome.Seen.Defined, outcome.Seen.Assessed));
        await tx.UpsertAsync(current.Select(outcome => outcome.Seen with
        {
            Touched = stored[outcome.Seen.Name].Touched,
            DueAt = stored[outcome.Seen.Name].Touched == outcome.Seen.Touched ? outcome.Tomorrow : SystemRow.AtOnce,
            Assessed = tx.Revision,
            Risk = outcome.Assessment.Risk,
            Announced = [outcome.Assessment.Notice],
        }));

        // This touches every system that shares those assets, since their plans have changed. The next round finds the same stakes, and ends it.
        foreach (var (seen, assessment, moved, _) in current)
        {
            await replanner.RestakeAsync(tx, seen.Name, moved, (tag, _) => assessment.Stakes[tag]);
        }

        if (current.SelectMany(outcome => new[] { outcome.Assessment.Notice }.Except(outcome.Seen.Announced)).ToList() is { Count: > 0 } news)
        {
            tx.Publish(new SystemsChanged(tx.Revision, news, []), Partitions.All, Publishing.AreFew(news.Count));
        }
    }

    /// <param name="Moved">The assets whose stakes differ from the stored ones.</param>
    private sealed record Outcome(SystemRow Seen, Assessment Assessment, string[] Moved, DateTimeOffset Tomorrow);
}
