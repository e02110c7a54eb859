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

    /// <summary>In Ingestion: by a tag that was given up, the one that took its place.</summary>
    private ImmutableDictionary<string, string> Successors { get; init; } = [];

    /// <summary>Shared by all views of this revision.</summary>
    internal AssetCache Cache { get; }

    internal bool HasAllAssets => unknown is null;

    public AssetClass? FindClass(string name) => Classes.TryGetValue(name, out var entry) ? entry.Definition : null;

    /// <exception cref="InvalidOperationException">The asset was not loaded.</exception>
    public AssetEntry? FindEntry(string tag) =>
        Assets.GetValueOrDefault(tag) ?? (IsLoaded(tag) ? null : throw new InvalidOperationException($"The asset '{tag}' was not loaded into the catalog."));

    public Asset? FindAsset(string tag) => FindEntry(tag)?.Definition;

    /// <summary>In Ingestion: the asset that a tag was renamed to or merged into, unless the tag is in use.</summary>
    public string? SuccessorOf(string tag)
    {
        var successor = Successors.GetValueOrDefault(tag);
        while (successor is not null && !Assets.ContainsKey(successor))
        {
            successor = Successors.GetValueOrDefault(successor);
        }

        return successor;
    }

    /// <summary>The asset's class, with the limits that are in force for that asset.</summary>
    public AssetClass? ClassOf(string tag) => ClassEntryOf(tag)?.Definition;

    public ClassEntry? ClassEntryOf(string tag) =>
        classByTag.TryGetValue(tag, out var entry) ? entry
        : FindEntry(tag) is { } asset && Classes.TryGetValue(asset.Class, out entry) ? classByTag[asset.Tag] = Localised(entry, asset.Definition)
        : null;

    public Indicator? IndicatorOf(SeriesKey series) => ClassOf(series.Asset)?.FindIndicator(series.Indicator);

    /// <summary>The catalog with these entries added or replaced.</summary>
    public Catalog With(long revision, IEnumerable<ClassEntry> classes, IEnumerable<AssetEntry> assets)
    {
        // Ingestion gives out the revisions, so no older definition can reach it, and it needs no tombstones.
        var classEntries = classes.ToLookup(entry => HasAllAssets && entry.Definition.IsTombstone());
        var assetEntries = assets.ToLookup(entry => HasAllAssets && entry.Definition.IsTombstone());
        var renamed = assetEntries[true].Where(entry => entry.Definition.Successor() is not null);
        return new(
            revision,
            Classes.RemoveRange(classEntries[true].Select(entry => entry.Name)).SetItems(classEntries[false].Select(entry => KeyValuePair.Create(entry.Name, entry))),
            Assets.RemoveRange(assetEntries[true].Select(entry => entry.Tag)).SetItems(assetEntries[false].Select(entry => KeyValuePair.Create(entry.Tag, entry))),
            unknown,
            revision == Revision ? Cache : new AssetCache())
        {
            Successors = Successors
                .RemoveRange(assetEntries[false].Select(entry => entry.Tag))
                .SetItems(renamed.Select(entry => KeyValuePair.Create(entry.Tag, entry.Definition.Successor() ?? ""))),
        };
    }

    internal bool IsLoaded(string tag) => unknown is null || Assets.ContainsKey(tag) || unknown.Contains(tag);

    internal Catalog WithUnknown(IEnumerable<string> tags) => new(Revision, Classes, Assets, unknown?.Union(tags), Cache);

    internal Catalog WithoutAssets() => new(Revision, Classes, [], unknown: [], HasAllAssets ? new AssetCache() : Cache);

    private static ClassEntry Localised(ClassEntry entry, Asset asset) =>
        entry.Definition.For(asset) is var local && ReferenceEquals(local, entry.Definition) ? entry : entry with { Definition = local };
}

/// <param name="Version">Ingestion's revision of the definition.</param>
/// <param name="Stored">This service's revision that last wrote the entry.</param>
public sealed record ClassEntry(string Name, AssetClass Definition, long Version, long Stored);

/// <param name="Version">Ingestion's revision of the definition.</param>
/// <param name="FirstDefined">When ingestion first stored the asset.</param>
/// <param name="Stored">This service's revision that last wrote the entry.</param>
public sealed record AssetEntry(string Tag, string Class, Asset Definition, long Version, DateTimeOffset FirstDefined, long Stored)
{
    /// <summary>This and the following are as in the definition, where a query can reach them.</summary>
    public bool IsRetired { get; init; }

    public string? Parent { get; init; }

    public string? Line { get; init; }

    public string? Track { get; init; }

    /// <summary>An asset at one point has it at both ends.</summary>
    public double? FromKm { get; init; }

    public double? ToKm { get; init; }

    internal static AssetEntry Of(Asset asset, long version, DateTimeOffset firstDefined, long stored) => new(asset.Tag, asset.Class, asset, version, firstDefined, stored)
    {
        IsRetired = asset.Retired is not null,
        Parent = asset.Parent,
        Line = asset.Location?.Line,
        Track = asset.Location?.Track,
        FromKm = asset.Location?.FromKm ?? asset.Location?.ToKm,
        ToKm = asset.Location?.ToKm ?? asset.Location?.FromKm,
    };
}
