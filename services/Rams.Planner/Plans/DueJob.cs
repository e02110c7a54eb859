using Rams.Contracts.Records;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>Replans the assets whose time has come: work falls overdue, a down time ends, or a sensor has been silent for days.</summary>
internal sealed class DueJob(ServiceStore<PlannerDb> store, Replanner replanner, TimeProvider clock) : DueAssetsJob<PlannerDb>(store, clock)
{
    protected override IQueryable<string> Due(PlannerDb db, DateTimeOffset now)
    {
        // Parameters, since SQLite uses the index for "overdue = ?" and not for "NOT overdue".
        var (no, yes) = (false, true);
        var later = now.AddMicroseconds(Arrival.Skew);
        var fallen = db.Dues.Where(row => row.Overdue == no && row.Due <= now).Select(row => row.Asset);
        var fallenByWrongClock = db.Dues.Where(row => row.Overdue == yes && row.Due > later).Select(row => row.Asset);
        var woken = db.Histories.Where(row => row.WakeAt > AssetRow.Deferred && row.WakeAt <= now).Select(row => row.Tag);
        return fallen.Concat(fallenByWrongClock).Concat(woken);
    }

    protected override Task VisitAsync(Transaction<PlannerDb> tx, string[] tags) => replanner.ReplanAsync(tx, tags);
}
