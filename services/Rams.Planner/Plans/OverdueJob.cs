using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Planner.Plans;

/// <summary>Publishes work whose date has come. Each plan is published once, so the platform settles again.</summary>
internal sealed class OverdueJob(ServiceStore<PlannerDb> store, Replanner replanner, TimeProvider clock) : IBackgroundJob<PlannerDb>
{
    public Task<bool> IsPendingAsync(PlannerDb db, CancellationToken cancellation) => Unpublished(db, clock.GetUtcNow()).AnyAsync(cancellation);

    public Task<bool> StepAsync(CancellationToken cancellation) => store.WriteAsync(
        async tx =>
        {
            var tags = await Unpublished(tx.Db, tx.Now).OrderBy(row => row.Due).Select(row => row.Asset).Take(Replanner.SliceSize).ToListAsync(cancellation);
            await replanner.ReplanAsync(tx, [.. tags.Distinct()]);
            return tags.Count > 0;
        },
        cancellation);

    // A parameter, since SQLite uses the index for "overdue = ?" and not for "NOT overdue".
    private static IQueryable<DueRow> Unpublished(PlannerDb db, DateTimeOffset now, bool published = false) => db.Dues.Where(row => row.Overdue == published && row.Due <= now);
}
