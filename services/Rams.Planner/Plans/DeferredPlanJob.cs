using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>Plans the assets for whose policies a transaction had no time left.</summary>
internal sealed class DeferredPlanJob(ServiceStore<PlannerDb> store, Replanner replanner, TimeProvider clock) : DueAssetsJob<PlannerDb>(store, clock)
{
    protected override IQueryable<string> Due(PlannerDb db, DateTimeOffset now) => Deferred(db).Select(row => row.Tag);

    // Asked again, since a policy that another replica has just used would cost this one as much.
    protected override async Task VisitAsync(Transaction<PlannerDb> tx, string[] tags) =>
        await replanner.ReplanAsync(tx, await Deferred(tx.Db).Where(row => EF.Parameter(tags).Contains(row.Tag)).Select(row => row.Tag).ToArrayAsync(tx.Cancellation));

    private static IQueryable<AssetRow> Deferred(PlannerDb db) => db.Histories.Where(row => row.WakeAt == AssetRow.Deferred);
}
