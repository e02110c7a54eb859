using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;

namespace Rams.Planner.Assets;

/// <summary>Loads assets for planning. Each tag gets a row, empty where none is stored.</summary>
internal sealed class FleetLoader(ServiceStore<PlannerDb> store)
{
    private const int AssetsPerLoad = 1000;

    private readonly CatalogCache<ClassInputs> cache = new();

    public async Task<Fleet> LoadAsync(string[] tags, CancellationToken cancellation)
    {
        var classes = await store.CatalogAsync(cancellation);
        await using var db = store.Open();
        var inputs = await cache.GetAsync(classes, () => ClassInputs.LoadAsync(db, cancellation));
        return new Fleet(await classes.WithAssetsAsync(db, tags, cancellation), inputs, await RowsAsync(db, tags, cancellation));
    }

    /// <summary>The tags of the assets in service that pass a list's filters, in order.</summary>
    public async Task<string[]> TagsAsync(string? asset, string? className, AssetScope scope, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await (await db.MatchingAsync(asset, className, scope, cancellation)).Where(entry => !entry.IsRetired).TagsAfter(null).ToArrayAsync(cancellation);
    }

    /// <summary>Loads any number of assets a slice at a time, so that they need not fit in memory together.</summary>
    public async IAsyncEnumerable<AssetFacts> EachAsync(string[] tags, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var slice in tags.Chunk(AssetsPerLoad))
        {
            var fleet = await LoadAsync(slice, cancellation);
            foreach (var facts in slice.Select(fleet.FactsOf).OfType<AssetFacts>())
            {
                cancellation.ThrowIfCancellationRequested();
                yield return facts;
            }
        }
    }

    public async Task<Fleet> LoadAsync(Transaction<PlannerDb> tx, string[] tags)
    {
        await tx.LoadAssetsAsync(tags);
        var inputs = await cache.GetAsync(tx, () => ClassInputs.LoadAsync(tx.Db, tx.Cancellation));
        return new Fleet(tx.Catalog, inputs, await RowsAsync(tx.Db, tags, tx.Cancellation));
    }

    private static async Task<Dictionary<string, AssetRow>> RowsAsync(PlannerDb db, string[] tags, CancellationToken cancellation)
    {
        // PostgreSQL refuses a NUL, which no stored tag holds.
        var wanted = Array.FindAll(tags, tag => !tag.Contains('\0', StringComparison.Ordinal));
        var rows = wanted.Length == 0 ? [] : await db.Histories.Where(row => EF.Parameter(wanted).Contains(row.Tag)).ToDictionaryAsync(row => row.Tag, cancellation);
        foreach (var tag in tags.Where(tag => !rows.ContainsKey(tag)))
        {
            rows.Add(tag, AssetRow.Empty(tag));
        }

        return rows;
    }
}
