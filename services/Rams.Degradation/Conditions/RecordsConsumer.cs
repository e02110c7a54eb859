using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.PeerGroups;
using Rams.Degradation.Restorations;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>Takes in definitions, readings and maintenance, and updates the series that they touch.</summary>
internal sealed class RecordsConsumer(ServiceStore<DegradationDb> store, FleetsInForce inForce) : IEventConsumer<DegradationDb>
{
    public async Task HandleAsync(Transaction<DegradationDb> tx, EventBatch events)
    {
        await FleetDefinitions.ApplyAsync(tx, events.ChangedClasses);
        await FollowLinesAsync(tx, events);

        var fleets = await inForce.GetAsync(tx);
        var changes = new FleetChanges();
        CountInstallations(tx, events, fleets.Values, changes);

        var writer = new ConditionWriter(store, tx);
        var update = new SeriesUpdate(tx, fleets, changes, writer)
        {
            IsUrgent = events.IsUrgent,
            Restored = await Restoration.RecordAsync(tx, events.Of<MaintenanceRecorded>()),
            Reclassified = [.. events.ChangedAssets.Where(tag => HasMoved(events.CatalogBefore.FindAsset(tag), tx.Catalog.FindAsset(tag), tx.Catalog))],
        };
        await update.RunAsync(events.Of<ReadingsRecorded>());
        await writer.SaveAsync(events.IsUrgent);
        changes.Save(tx);
    }

    private static bool HasMoved(Asset? before, Asset? after, Catalog catalog) =>
        before?.Class != after?.Class
        || (after is not null && catalog.FindClass(after.Class)?.Indicators.Any(indicator => PeerGroup.NameOf(before, indicator) != PeerGroup.NameOf(after, indicator)) is true);

    private static async Task FollowLinesAsync(Transaction<DegradationDb> tx, EventBatch events)
    {
        string? LineOf(string tag) => tx.Catalog.FindAsset(tag)?.Location?.Line;

        var moved = events.ChangedAssets.Where(tag => events.CatalogBefore.FindAsset(tag) is { } before && before.Location?.Line != LineOf(tag));
        foreach (var (line, tags) in moved.GroupBy(LineOf, (line, tags) => (line, tags.ToList())))
        {
            await tx.Db.Series.Where(row => tags.Contains(row.Asset)).ExecuteUpdateAsync(set => set.SetProperty(row => row.Line, line), tx.Cancellation);
        }
    }

    // The date of installation tells whether a first reading was of a new asset.
    private static void CountInstallations(Transaction<DegradationDb> tx, EventBatch events, IEnumerable<Fleet> fleets, FleetChanges changes)
    {
        var redated = events.ChangedAssets
            .Select(tag => (Before: events.CatalogBefore.FindAsset(tag), After: tx.Catalog.FindAsset(tag)))
            .Where(asset => asset.Before is not null && asset.Before.Installed != asset.After?.Installed)
            .ToLookup(asset => asset.After?.Class);
        foreach (var fleet in fleets)
        {
            changes.Count(fleet, redated[fleet.Class].Count());
        }
    }
}
