using Rams.Contracts.Definitions;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Catalogs;

/// <summary>Keeps a service's copy of the classes and assets. Query <c>Set&lt;AssetEntry&gt;()</c> to page through a class's assets.</summary>
public static class CatalogTables
{
    /// <summary>Stores the definitions that are newer than those known, and says which they were.</summary>
    public static async Task<CatalogChanges> DefineAsync<TDb>(this Transaction<TDb> tx, IEnumerable<ClassDefined> classes, IEnumerable<AssetsDefined> assets)
        where TDb : ServiceDb
    {
        var newClasses = classes
            .GroupBy(defined => defined.Name, (_, versions) => versions.OrderBy(defined => defined.Revision).Last())
            .Where(defined => !tx.Catalog.Classes.TryGetValue(defined.Name, out var known) || known.Version < defined.Revision)
            .ToDictionary(defined => defined.Name, defined => new ClassEntry(defined.Name, defined.Definition, defined.Revision, tx.Revision));

        await tx.LoadAssetsAsync(assets.SelectMany(defined => defined.Assets, (_, asset) => asset.Tag));
        var newAssets = new Dictionary<string, AssetEntry>();
        foreach (var defined in assets)
        {
            foreach (var asset in defined.Assets)
            {
                var known = newAssets.GetValueOrDefault(asset.Tag) ?? tx.Catalog.FindEntry(asset.Tag);
                var arrived = new AssetEntry(asset.Tag, asset.Class, asset, defined.Revision, defined.ArrivedAt(), tx.Revision) { IsRetired = asset.Retired is not null };
                var merged = Merge(known, arrived);
                if (!ReferenceEquals(merged, known))
                {
                    newAssets[asset.Tag] = merged;
                }
            }
        }

        var changes = new CatalogChanges(tx.Catalog, [.. newClasses.Keys], [.. newAssets.Keys]);
        if (newClasses.Count + newAssets.Count > 0)
        {
            await tx.UpsertAsync(newClasses.Values);
            await tx.UpsertAsync(newAssets.Values);
            tx.ReplaceCatalog(tx.Catalog.With(tx.Revision, newClasses.Values, newAssets.Values));
        }

        return changes;
    }

    /// <summary>The catalog with these assets loaded. It reads nothing where it has them.</summary>
    public static async Task<Catalog> WithAssetsAsync(this Catalog catalog, ServiceDb db, IEnumerable<string> tags, CancellationToken cancellation)
    {
        string[] missing = catalog.HasAllAssets ? [] : [.. tags.Distinct().Where(tag => !catalog.IsLoaded(tag))];
        if (missing.Length == 0)
        {
            return catalog;
        }

        List<AssetEntry> found = [.. missing.Select(catalog.Cache.Find).OfType<AssetEntry>()];
        if (found.Count < missing.Length)
        {
            // PostgreSQL refuses a NUL, which no tag holds.
            var wanted = missing.Except(found.Select(entry => entry.Tag)).Where(tag => !tag.Contains('\0', StringComparison.Ordinal)).ToArray();
            var read = await db.Set<AssetEntry>().Where(entry => EF.Parameter(wanted).Contains(entry.Tag)).ToListAsync(cancellation);
            read.ForEach(catalog.Cache.Add);
            found.AddRange(read);
        }

        var loaded = catalog.With(catalog.Revision, [], found);
        return found.Count == missing.Length ? loaded : loaded.WithUnknown(missing.Where(tag => !loaded.IsLoaded(tag)));
    }

    internal static async Task<Catalog> CatchUpAsync(ServiceDb db, Catalog known, long revision, CancellationToken cancellation) => known.Revision >= revision
        ? known
        : known.With(
            revision,
            await db.Set<ClassEntry>().Where(entry => entry.Stored > known.Revision).ToListAsync(cancellation),
            known.HasAllAssets ? await db.Set<AssetEntry>().Where(entry => entry.Stored > known.Revision).ToListAsync(cancellation) : []);

    internal static void Configure(ModelBuilder model)
    {
        var classes = model.Entity<ClassEntry>().ToTable("classes");
        classes.HasKey(entry => entry.Name);
        classes.Property(entry => entry.Definition).AsJson();

        var assets = model.Entity<AssetEntry>().ToTable("assets");
        assets.HasKey(entry => entry.Tag);
        assets.HasIndex(entry => new { entry.Class, entry.Tag });
        assets.HasIndex(entry => entry.Stored);
        assets.HasIndex(entry => entry.Tag, "ix_assets_retired").HasFilter("is_retired");
        assets.Property(entry => entry.Definition).AsJson();
    }

    // The newest definition with the oldest first date, in whichever order the two arrive.
    private static AssetEntry Merge(AssetEntry? known, AssetEntry arrived) =>
        known is null ? arrived
        : arrived.Version > known.Version ? arrived with { FirstDefined = known.FirstDefined }
        : arrived.FirstDefined < known.FirstDefined ? known with { FirstDefined = arrived.FirstDefined, Stored = arrived.Stored }
        : known;
}

/// <param name="Before">The catalog as it was, to tell what changed within a definition.</param>
public sealed record CatalogChanges(Catalog Before, IReadOnlyList<string> Classes, IReadOnlyList<string> Assets);
