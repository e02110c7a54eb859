using Rams.Contracts.Definitions;
using Rams.Formats.Documents;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Differences;
using Rams.Ingestion.Fitments;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Maintenance;
using Rams.Ingestion.Positions;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Register;

namespace Rams.Ingestion.Assets;

/// <summary>Stores assets, and brings into line all that follows from where they are.</summary>
internal static class AssetWriter
{
    private const int AssetsPerEvent = 500;

    /// <summary>Stores the rows that pass the rules, and counts all in the tally.</summary>
    /// <param name="ifAbsent">Count an asset that exists as a duplicate, and leave it as it is.</param>
    /// <param name="hideReadings">Let an asset move to a class that lacks an indicator of which it has readings.</param>
    public static async Task StoreAsync(ReadingEditor editor, IReadOnlyList<DocumentRow<Asset>> rows, Tally tally, bool ifAbsent, bool hideReadings = false)
    {
        var tx = editor.Transaction;
        var objections = await ReadingGuard.OnClassMovesAsync(editor, ifAbsent ? [] : rows.Select(row => row.Value).OfType<Asset>(), hideReadings);
        await PlaceAsync(editor, AssetRules.Decide(rows, ifAbsent, tx.Catalog, tx.Now, objections, tally), by: null);
    }

    /// <summary>Stores checked assets whose place may have changed. Readings by position, work on parents and differences between parts follow them.</summary>
    public static async Task PlaceAsync(ReadingEditor editor, List<Asset> assets, string? by)
    {
        var (tx, before) = (editor.Transaction, editor.Transaction.Catalog);
        var changed = Displacement.Apply(assets, before);
        await DefineAsync(tx, changed);

        var moved = changed.Where(asset => HasMoved(before.FindAsset(asset.Tag), asset)).Select(asset => asset.Tag).ToList();
        if (moved.Count == 0)
        {
            return;
        }

        var carriers = new[] { before, tx.Catalog }
            .SelectMany(catalog => moved.Select(catalog.FindAsset).OfType<Asset>().SelectMany(part => part.WithCarriers(catalog.FindAsset).Skip(1)))
            .Select(carrier => carrier.Tag)
            .Distinct()
            .ToList();
        await PositionRouting.RerouteAsync(editor, carriers);
        await DifferenceRequest.RequestAsync(tx, carriers);

        var trail = new Trail(tx, by, "The part was not on that parent at the time.");
        await CoveredWork.SyncAsync(trail, tx.Catalog.WithPartsEver(moved));
        await trail.RestateAsync();
    }

    /// <summary>Stores checked assets, and tells the other services. A transaction can define an asset once.</summary>
    /// <param name="firstDefined">For an asset under a new tag.</param>
    public static async Task DefineAsync(Transaction<IngestionDb> tx, List<Asset> assets, DateTimeOffset? firstDefined = null)
    {
        var events = assets.Chunk(AssetsPerEvent).Select(chunk => new AssetsDefined(tx.Revision, chunk) { StoredAt = tx.Now, FirstDefined = firstDefined }).ToList();
        await tx.DefineAsync([], events);
        await PendingChange.NoteAsync(tx, assets);
        events.ForEach(defined => tx.Publish(defined, Partitions.All, Publishing.AreFew(assets.Count)));
    }

    private static bool HasMoved(Asset? before, Asset after) =>
        before is null ? after.AllParents().Any() : !before.AllPlacements().SequenceEqual(after.AllPlacements());
}
