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
                var arrived = AssetEntry.Of(asset, defined.Revision, defined.FirstDefined ?? defined.ArrivedAt(), tx.Revision);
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

    /// <summary>The parts that now lie under these assets, however deep, each with its parent. A part comes after its parent.</summary>
    public static async Task<List<(string Tag, string Parent)>> PartsUnderAsync(this ServiceDb db, IEnumerable<string> tags, CancellationToken cancellation)
    {
        var (parts, seen) = (new List<(string, string)>(), new HashSet<string>());

        // PostgreSQL refuses a NUL, which no tag holds.
        for (var level = tags.Where(tag => !tag.Contains('\0', StringComparison.Ordinal)).ToArray(); level.Length > 0;)
        {
            var parents = level;
            var found = await db.Set<AssetEntry>()
                .Where(entry => entry.Parent != null && EF.Parameter(parents).Contains(entry.Parent))
                .Select(entry => new { entry.Tag, entry.Parent })
                .ToListAsync(cancellation);
            found.RemoveAll(part => !seen.Add(part.Tag));
            parts.AddRange(found.Select(part => (part.Tag, part.Parent ?? "")));
            level = [.. found.Select(part => part.Tag)];
        }

        return parts;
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
        assets.HasIndex(entry => entry.Parent).HasFilter("parent IS NOT NULL");
        assets.HasIndex(entry => new { entry.Line, entry.FromKm }).HasFilter("line IS NOT NULL");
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
