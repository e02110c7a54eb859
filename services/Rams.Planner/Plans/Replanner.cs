using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Plans;
using Rams.Hosting.Storage;
using Rams.Planner.Assets;
using Rams.Planner.Systems;

namespace Rams.Planner.Plans;

/// <summary>Replans assets, and stores and publishes what changed.</summary>
internal sealed class Replanner(Planning planning)
{
    /// <summary>How many assets are held in memory at once.</summary>
    public const int SliceSize = 8000;

    private const int PlansPerEvent = 1000;

    /// <param name="note">Brings an asset's history up to date first, and says what was news.</param>
    public async Task ReplanAsync(Transaction<PlannerDb> tx, string[] tags, Func<AssetRow, List<PlanCause>>? note = null)
    {
        var fleet = await Fleet.LoadAsync(tx.Db, tx.Catalog, tags, tx.Cancellation);
        var pending = await tx.Db.Replans.ToDictionaryAsync(replan => replan.Class, replan => replan.Causes, tx.Cancellation);
        var (rows, news, systems) = (new List<AssetRow>(), new PlanNews(tx.Now), new HashSet<string>());
        foreach (var tag in tags)
        {
            var row = fleet.RowOf(tag);
            var noted = note?.Invoke(row) ?? [];
            if (row.History.NoteTime(tx.Now) && noted.Count == 0)
            {
                noted.Add(PlanCause.Time);
            }

            if (row.History.Stakes is { } stakes)
            {
                systems.UnionWith(stakes.Select(stake => stake.System));
            }

            var facts = fleet.FactsOf(tag);
            var causes = facts is not null && pending.TryGetValue(facts.Asset.Class, out var ofClass) ? [.. noted.Union(ofClass)] : noted;
            var announced = news.Compare(tag, row.Announced, facts is null ? [] : planning.Drafts(facts), causes);
            if (noted.Count > 0 || !announced.SequenceEqual(row.Announced))
            {
                rows.Add(row with { Announced = announced, LastRecord = row.History.LastRecord, WakeAt = row.History.NextChange() });
            }
        }

        await SystemRow.TouchAsync(tx, systems);
        await tx.UpsertAsync(rows);
        await tx.UpsertAsync(news.Dues);
        await tx.UpsertAsync(news.History);
        foreach (var ofMode in news.Removed.GroupBy(key => key.FailureMode, key => key.Asset))
        {
            var (mode, assets) = (ofMode.Key, ofMode.ToArray());
            await tx.Db.Dues.Where(row => row.FailureMode == mode && EF.Parameter(assets).Contains(row.Asset)).ExecuteDeleteAsync(tx.Cancellation);
        }

        Publish(tx, news.Changed, news.Removed, (plans, keys) => new PlansChanged(tx.Revision, plans, keys));
        Publish(tx, news.Overdue, news.Cleared, (plans, keys) => new OverdueChanged(tx.Revision, plans, keys));
    }

    private static void Publish<TEvent>(Transaction<PlannerDb> tx, List<PlanNotice> plans, List<PlanKey> keys, Func<PlanNotice[], PlanKey[], TEvent> create)
        where TEvent : class
    {
        foreach (var message in plans.Chunk(PlansPerEvent).Select(chunk => create(chunk, [])).Concat(keys.Chunk(PlansPerEvent).Select(chunk => create([], chunk))))
        {
            tx.Publish(message);
        }
    }
}
