using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Planner.Plans;

/// <summary>Replans the assets whose time has come: work falls overdue, a down time ends, or a sensor has been silent for days. Each is taken once, so the platform settles again.</summary>
internal sealed class DueJob(ServiceStore<PlannerDb> store, Replanner replanner, TimeProvider clock) : IBackgroundJob<PlannerDb>
{
    public Task<bool> IsPendingAsync(PlannerDb db, CancellationToken cancellation) => Due(db, clock.GetUtcNow()).AnyAsync(cancellation);

    public Task<bool> StepAsync(CancellationToken cancellation) => store.WriteAsync(
        async tx =>
        {
            var tags = await Due(tx.Db, tx.Now).Distinct().OrderBy(tag => tag).Take(Replanner.SliceSize).ToArrayAsync(cancellation);
            await replanner.ReplanAsync(tx, tags);
            return tags.Length > 0;
        },
        cancellation);

    // A parameter, since SQLite uses the index for "overdue = ?" and not for "NOT overdue".
    private static IQueryable<string> Due(PlannerDb db, DateTimeOffset now, bool published = false) =>
        db.Dues.Where(row => row.Overdue == published && row.Due <= now).Select(row => row.Asset)
            .Concat(db.Histories.Where(row => row.WakeAt <= now).Select(row => row.Tag));
}
