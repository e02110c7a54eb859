using Rams.Contracts.Plans;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>Replans assets, and stores and publishes what changed.</summary>
internal sealed class Replanner(Planning planning)
{
    /// <summary>How many assets are held in memory at once.</summary>
    public const int SliceSize = 2000;

    private const int PlansPerEvent = 1000;

    /// <param name="note">Brings an asset's history up to date first, and says whether that changed it.</param>
    public async Task ReplanAsync(Transaction<PlannerDb> tx, string[] tags, Func<AssetRow, bool>? note = null)
    {
        var fleet = await Fleet.LoadAsync(tx.Db, tx.Catalog, tags, tx.Cancellation);
        var (rows, changed, removed) = (new List<AssetRow>(), new List<Plan>(), new List<PlanKey>());
        foreach (var tag in tags)
        {
            var row = fleet.RowOf(tag);
            var hasNews = note?.Invoke(row) ?? false;
            var plans = fleet.FactsOf(tag) is { } facts ? planning.For(facts) : [];
            var announcements = plans.ConvertAll(Announcement.Of);
            var isReplanned = !announcements.SequenceEqual(row.Announced);
            if (isReplanned)
            {
                changed.AddRange(plans.Where((_, i) => !row.Announced.Contains(announcements[i])).Select(plan => plan with { Inputs = [] }));
                removed.AddRange(row.Announced
                    .Where(old => !plans.Exists(plan => plan.FailureMode == old.FailureMode))
                    .Select(old => new PlanKey(tag, old.FailureMode)));
            }

            if (hasNews || isReplanned)
            {
                rows.Add(row with { Announced = announcements });
            }
        }

        await tx.UpsertAsync(rows);
        foreach (var plans in changed.Chunk(PlansPerEvent))
        {
            tx.Publish(new PlansChanged(tx.Revision, plans, Removed: []));
        }

        foreach (var keys in removed.Chunk(PlansPerEvent))
        {
            tx.Publish(new PlansChanged(tx.Revision, Plans: [], keys));
        }
    }
}
