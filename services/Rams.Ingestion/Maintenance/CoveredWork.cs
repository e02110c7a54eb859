using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Assets;

namespace Rams.Ingestion.Maintenance;

/// <summary>Gives parts their own records of the work on a parent that covered them, and keeps those true as fitments and records change.</summary>
internal static class CoveredWork
{
    public static async Task SyncAsync(Trail trail, List<Asset> parts)
    {
        if (parts.Count == 0)
        {
            return;
        }

        var (tx, book) = (trail.Transaction, MaintenanceBook.Instance);
        string[] tags = [.. parts.SelectMany(part => part.WithCarriers(tx.Catalog.FindAsset)).Select(asset => asset.Tag).Distinct()];
        var records = (await tx.Db.Maintenance.Where(row => EF.Parameter(tags).Contains(row.Asset)).Select(row => row.Record).ToListAsync(tx.Cancellation))
            .ToLookup(record => record.Asset);
        var added = new List<MaintenanceRecord>();
        foreach (var part in parts)
        {
            var wanted = Covering(part, records, tx.Catalog).DistinctBy(book.KeyOf).ToDictionary(book.KeyOf);
            foreach (var stored in records[part.Tag])
            {
                // A record that someone made for the part itself stands.
                wanted.Remove(book.KeyOf(stored), out var due);
                if (stored.Via is not null && !RamsJson.AreSame(stored, due))
                {
                    await trail.ReplaceAsync(book, stored, due);
                }
            }

            added.AddRange(wanted.Values);
        }

        await book.WriteAsync(tx, added);
        await trail.NoteWrittenAsync(added.Select(record => record.Asset));
    }

    // Hours, cost and down time stay with the parent, so that they count once.
    private static IEnumerable<MaintenanceRecord> Covering(Asset part, ILookup<string, MaintenanceRecord> records, Catalog catalog) =>
        from carrier in part.WithCarriers(catalog.FindAsset).Skip(1)
        from work in records[carrier.Tag]
        where work.CoversParts is true && catalog.WasUnder(part, carrier.Tag, work.Time) && !(part.Retired < work.Time) && !(part.Installed > work.Time)
        let restores = work.Restores.Intersect(MaintenanceRules.Restorable(catalog.ClassOf(part.Tag) ?? new AssetClass())).ToList()
        where restores.Count > 0 || work.Restores.Count == 0
        select new MaintenanceRecord { Asset = part.Tag, Time = work.Time, Activity = work.Activity, Restores = restores, Note = work.Note, Item = work.Item, Via = carrier.Tag };
}
