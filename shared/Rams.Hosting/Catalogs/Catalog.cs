using System.Collections.Concurrent;
using System.Collections.Immutable;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Hosting.Catalogs;

/// <summary>
/// An immutable view of the classes and assets that a service knows. Downstream, an asset may be known before its class,
/// and the view holds only the assets that were loaded for the work in hand.
/// </summary>
public sealed class Catalog
{
    // Asked for every reading, so one hash look-up stands in for two searches of the immutable dictionaries.
    private readonly ConcurrentDictionary<string, ClassEntry> classByTag = new();

    // The tags that were loaded and not found; null where the view holds all assets.
    private readonly ImmutableHashSet<string>? unknown;

    private Catalog(long revision, ImmutableDictionary<string, ClassEntry> classes, ImmutableDictionary<string, AssetEntry> assets, ImmutableHashSet<string>? unknown, AssetCache cache)
    {
        Cache = cache;
        Revision = revision;
        Classes = classes;
        Assets = assets;
        this.unknown = unknown;
    }

    public static Catalog Empty { get; } = new(0, [], [], unknown: null, new AssetCache());

    /// <summary>The service's last revision that changed a class, an asset or a model.</summary>
    public long Revision { get; }

    public ImmutableDictionary<string, ClassEntry> Classes { get; }

    public ImmutableDictionary<string, AssetEntry> Assets { get; }

    /// <summary>Shared by all views of this revision.</summary>
    internal AssetCache Cache { get; }

    internal bool HasAllAssets => unknown is null;

    public AssetClass? FindClass(string name) => Classes.TryGetValue(name, out var entry) ? entry.Definition : null;

    /// <exception cref="InvalidOperationException">The asset was not loaded.</exception>
    public AssetEntry? FindEntry(string tag) =>
        Assets.GetValueOrDefault(tag) ?? (IsLoaded(tag) ? null : throw new InvalidOperationException($"The asset '{tag}' was not loaded into the catalog."));

    public Asset? FindAsset(string tag) => FindEntry(tag)?.Definition;

    public AssetClass? ClassOf(string tag) => ClassEntryOf(tag)?.Definition;

    public ClassEntry? ClassEntryOf(string tag) =>
        classByTag.TryGetValue(tag, out var entry) ? entry
        : FindEntry(tag) is { } asset && Classes.TryGetValue(asset.Class, out entry) ? classByTag[asset.Tag] = entry
        : null;

    public Indicator? IndicatorOf(SeriesKey series) => ClassOf(series.Asset)?.FindIndicator(series.Indicator);

    /// <summary>The catalog with these entries added or replaced.</summary>
    public Catalog With(long revision, IEnumerable<ClassEntry> classes, IEnumerable<AssetEntry> assets) => new(
        revision,
        Classes.SetItems(classes.Select(entry => KeyValuePair.Create(entry.Name, entry))),
        Assets.SetItems(assets.Select(entry => KeyValuePair.Create(entry.Tag, entry))),
        unknown,
        revision == Revision ? Cache : new AssetCache());

    internal bool IsLoaded(string tag) => unknown is null || Assets.ContainsKey(tag) || unknown.Contains(tag);

    internal Catalog WithUnknown(IEnumerable<string> tags) => new(Revision, Classes, Assets, unknown?.Union(tags), Cache);

    internal Catalog WithoutAssets() => new(Revision, Classes, [], unknown: [], HasAllAssets ? new AssetCache() : Cache);
}

/// <param name="Version">Ingestion's revision of the definition.</param>
/// <param name="Stored">This service's revision that last wrote the entry.</param>
public sealed record ClassEntry(string Name, AssetClass Definition, long Version, long Stored);

/// <param name="Version">Ingestion's revision of the definition.</param>
/// <param name="FirstDefined">When ingestion first stored the asset.</param>
/// <param name="Stored">This service's revision that last wrote the entry.</param>
public sealed record AssetEntry(string Tag, string Class, Asset Definition, long Version, DateTimeOffset FirstDefined, long Stored)
{
    /// <summary>As in the definition, where a query can reach it.</summary>
    public bool IsRetired { get; init; }
}
