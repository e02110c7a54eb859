using System.Runtime.CompilerServices;
using Rams.Contracts.Definitions;
using Rams.Hosting.Catalogs;

namespace Rams.Ingestion.Assets;

/// <summary>Questions about the tree that the assets' parents form, now and in the past.</summary>
internal static class Hierarchy
{
    private static readonly ConditionalWeakTable<Catalog, ILookup<string, Asset>> Parts = [];

    /// <summary>The assets of a class that are, or now lie under, one asset. An empty filter is none.</summary>
    public static IEnumerable<Asset> Select(Catalog catalog, string? className, string? under) =>
        SelectEver(catalog, className, new AssetScope { Under = under }).Where(asset => string.IsNullOrEmpty(under) || catalog.WasUnder(asset, under, DateTimeOffset.MaxValue));

    /// <summary>The assets of a class in a scope, with those that once lay under its asset.</summary>
    public static IEnumerable<Asset> SelectEver(Catalog catalog, string? className, AssetScope scope)
    {
        var isInPlace = scope.PlaceFilter();
        var assets = string.IsNullOrEmpty(scope.Under) ? catalog.Assets.Values.Select(entry => entry.Definition) : catalog.WithPartsEver([scope.Under]);
        return assets.Where(asset => (string.IsNullOrEmpty(className) || asset.Class == className) && isInPlace(asset.Location));
    }

    /// <summary>True where the asset is the one with that tag, or lay under it at a time. An empty tag is no filter.</summary>
    public static bool WasUnder(this Catalog catalog, Asset? asset, string? under, DateTimeOffset time) =>
        string.IsNullOrEmpty(under) || asset?.UpwardsAt(time, catalog.FindAsset).Any(each => each.Tag == under) is true;

    /// <summary>The times in which the asset lay under another.</summary>
    public static IEnumerable<(DateTimeOffset From, DateTimeOffset To)> StaysUnder(this Catalog catalog, Asset asset, string? under)
    {
        List<DateTimeOffset> bounds = [DateTimeOffset.MinValue, .. string.IsNullOrEmpty(under) ? [] : asset.MoveTimes(catalog.FindAsset), DateTimeOffset.MaxValue];
        return bounds.Zip(bounds.Skip(1)).Where(stay => catalog.WasUnder(asset, under, stay.First));
    }

    /// <summary>The assets that are fitted directly to one, or once were.</summary>
    public static IEnumerable<Asset> PartsEver(this Catalog catalog, string parent) => Parts.GetValue(catalog, _ => catalog.Assets.Values
        .SelectMany(entry => entry.Definition.AllParents().Distinct(), (entry, tag) => (Parent: tag, Part: entry.Definition))
        .ToLookup(each => each.Parent, each => each.Part))[parent];

    /// <summary>These assets, and all that has ever lain under them.</summary>
    public static List<Asset> WithPartsEver(this Catalog catalog, IEnumerable<string> tags)
    {
        var seen = new HashSet<string>();
        List<Asset> found = [.. tags.Where(seen.Add).Select(catalog.FindAsset).OfType<Asset>()];
        for (var next = 0; next < found.Count; next++)
        {
            found.AddRange(catalog.PartsEver(found[next].Tag).Where(part => seen.Add(part.Tag)));
        }

        return found;
    }

    /// <summary>The part that sat at a position of a carrier at a time. The positions of several levels are joined by slashes.</summary>
    public static Asset? PartAt(this Catalog catalog, string carrier, string position, DateTimeOffset time) => (
        from part in catalog.PartsEver(carrier)
        let placement = part.PlacementAt(time)
        where placement?.Parent == carrier && placement.Position is not null && !(part.Retired < time)
        orderby placement.From descending, part.Tag
        let here = placement.Position ?? ""
        select position.Equals(here, StringComparison.OrdinalIgnoreCase) ? part
            : position.StartsWith($"{here}/", StringComparison.OrdinalIgnoreCase) ? catalog.PartAt(part.Tag, position[(here.Length + 1)..], time)
            : null).FirstOrDefault(part => part is not null);
}
