using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Notification.Alerts;
using Rams.Notification.History;

namespace Rams.Notification.Limits;

/// <summary>Brings limit alerts into line with new conditions and definitions. A series without breaches costs one narrow row.</summary>
internal sealed class ConditionsConsumer : IEventConsumer<NotificationDb>
{
    public async Task HandleAsync(Transaction<NotificationDb> tx, EventBatch events)
    {
        var fresh = await StoreNewerAsync(tx, events.Of<ConditionsChanged>());
        var redefined = await RedefinedAsync(tx, events);
        var conditions = fresh.Concat(redefined).DistinctBy(KeyOf).ToDictionary(LimitAlerts.IdOf);
        if (conditions.Count == 0)
        {
            return;
        }

        var ids = conditions.Keys.ToList();
        var alerts = await tx.Db.Alerts.Where(row => ids.Contains(row.Id)).ToDictionaryAsync(row => row.Id, tx.Cancellation);
        var (rows, changes) = (new List<AlertRow>(), new List<Alert>());
        foreach (var (id, condition) in conditions)
        {
            var known = alerts.GetValueOrDefault(id);
            var outcome = LimitAlerts.Reconcile(known, condition, tx.Catalog, tx.Now);
            changes.AddRange(outcome.Changes);
            if (outcome.Row is { } row && row != known)
            {
                rows.Add(row);
            }
        }

        await tx.UpsertAsync(rows);
        await tx.RecordAsync(changes);
    }

    private static SeriesKey KeyOf(Condition condition) => new(condition.Asset, condition.Indicator);

    /// <returns>The conditions that are news and may concern an alert: they list a breach, or the one before them did.</returns>
    private static async Task<List<Condition>> StoreNewerAsync(Transaction<NotificationDb> tx, IEnumerable<ConditionsChanged> events)
    {
        var arrived = events
            .OrderByDescending(changed => changed.Revision)
            .SelectMany(changed => changed.Conditions, (changed, condition) => (changed.Revision, Condition: condition))
            .DistinctBy(item => KeyOf(item.Condition));
        var (rows, concerning) = (new List<SeriesRow>(), new List<Condition>());

        // One query per indicator name: a batch has thousands of assets but few names.
        foreach (var group in arrived.GroupBy(item => item.Condition.Indicator))
        {
            var (indicator, assets) = (group.Key, group.Select(item => item.Condition.Asset).ToList());
            var stored = await tx.Db.Series
                .Where(row => assets.Contains(row.Asset) && row.Indicator == indicator)
                .Select(row => new { row.Asset, row.Revision, HasBreaches = row.Breached != null })
                .ToDictionaryAsync(row => row.Asset, tx.Cancellation);
            foreach (var (revision, condition) in group)
            {
                var known = stored.GetValueOrDefault(condition.Asset);
                if (known?.Revision >= revision)
                {
                    continue;
                }

                rows.Add(SeriesRow.Of(revision, condition));
                if (condition.Breaches.Count > 0 || known is { HasBreaches: true })
                {
                    concerning.Add(condition);
                }
            }
        }

        await tx.UpsertAsync(rows);
        return concerning;
    }

    // Degradation says nothing of a series that a definition leaves behind.
    private static async Task<IEnumerable<Condition>> RedefinedAsync(Transaction<NotificationDb> tx, EventBatch events)
    {
        var classes = events.ChangedClasses.ToList();
        var moved = events.ChangedAssets.Where(tag => events.CatalogBefore.FindAsset(tag)?.Class != tx.Catalog.FindAsset(tag)?.Class).ToList();
        var breached = tx.Db.Series.Where(row => row.Breached != null);
        var ofClasses = classes.Count == 0 ? [] : await breached.Where(row => classes.Contains(row.Class)).ToListAsync(tx.Cancellation);
        var ofAssets = moved.Count == 0 ? [] : await breached.Where(row => moved.Contains(row.Asset)).ToListAsync(tx.Cancellation);
        return ofClasses.Concat(ofAssets).Select(row => row.Breached).OfType<Condition>();
    }
}
