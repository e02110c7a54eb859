using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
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

        var fleets = await inForce.GetAsync(tx);
        var changes = new FleetChanges();
        CountInstallations(tx, events, fleets.Values, changes);

        var writer = new ConditionWriter(store, tx);
        var update = new SeriesUpdate(tx, fleets, changes, writer)
        {
            IsUrgent = events.IsUrgent,
            Restored = await Restoration.RecordAsync(tx, events.Of<MaintenanceRecorded>()),
            Reclassified = await ReclassifiedAsync(tx, events, fleets.Values),
        };
        await update.RunAsync(events.Of<ReadingsRecorded>());
        await writer.SaveAsync(events.IsUrgent);
        changes.Save(tx);
    }

    private static async Task<HashSet<string>> ReclassifiedAsync(Transaction<DegradationDb> tx, EventBatch events, IEnumerable<Fleet> fleets)
    {
        var changed = events.ChangedAssets.Select(tag => (Tag: tag, Before: events.CatalogBefore.FindAsset(tag), After: tx.Catalog.FindAsset(tag))).ToList();
        await CarriedPart.RecordAsync(tx, changed.Select(asset => asset.After).OfType<Asset>());
        var tags = changed.Where(asset => HasMoved(asset.Before, asset.After, tx.Catalog)).Select(asset => asset.Tag).ToHashSet();
        if (changed.Count + events.ChangedClasses.Count == 0 || !fleets.Any(fleet => fleet.Rules.Indicator.UsageFrom == UsageSource.Parent))
        {
            return tags;
        }

        // A part's usage follows all that carries it, or has done so.
        string[] vehicles = [.. events.ChangedClasses.Where(name => events.CatalogBefore.FindClass(name)?.Vehicle != tx.Catalog.FindClass(name)?.Vehicle)];
        var carriers = changed.Where(asset => !RamsJson.AreSame(PlaceOf(asset.Before), PlaceOf(asset.After))).Select(asset => asset.Tag).ToList();
        carriers.AddRange(vehicles.Length == 0 ? [] : await tx.Db.Set<AssetEntry>().Where(entry => vehicles.Contains(entry.Class)).Select(entry => entry.Tag).ToListAsync(tx.Cancellation));
        tags.UnionWith(carriers);
        tags.UnionWith(await CarriedPart.EverUnderAsync(tx, carriers));
        return tags;
    }

    private static object PlaceOf(Asset? asset) => new { asset?.Class, Placements = asset?.AllPlacements() };

    private static bool HasMoved(Asset? before, Asset? after, Catalog catalog) =>
        before?.Class != after?.Class
        || !RamsJson.AreSame(before?.Limits, after?.Limits)
        || (after is not null && catalog.FindClass(after.Class)?.Indicators.Any(indicator =>
            SeriesSetting.IsNeededBy(indicator) || PeerGroup.NameOf(before, indicator) != PeerGroup.NameOf(after, indicator)) is true);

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
