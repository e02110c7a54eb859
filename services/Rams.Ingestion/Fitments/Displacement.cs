using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Assets;

namespace Rams.Ingestion.Fitments;

/// <summary>A position holds one part. One that another is fitted over goes to the store, until a fitment of its own says otherwise.</summary>
internal static class Displacement
{
    /// <summary>The placements that are on record for a part, without those that follow from others'.</summary>
    public static List<Placement> Recorded(this Asset part) => [.. part.AllPlacements().Where(placement => placement.DisplacedBy is null)];

    /// <summary>The part with these placements, and the parent and position of the last.</summary>
    public static Asset PlacedAt(this Asset part, IEnumerable<Placement> placements)
    {
        List<Placement> ordered = [.. placements.OrderBy(placement => placement.From)];
        var isDated = ordered.Exists(placement => placement.From is not null);
        return part with { Parent = ordered.LastOrDefault()?.Parent, Position = ordered.LastOrDefault()?.Position, Placements = isDated ? ordered : null };
    }

    /// <summary>The changed assets, and the other parts of their parents whose placements change with them.</summary>
    public static List<Asset> Apply(List<Asset> changed, Catalog catalog)
    {
        var versions = changed.Concat(changed.Select(asset => catalog.FindAsset(asset.Tag)).OfType<Asset>());
        var parents = versions.SelectMany(asset => asset.AllPlacements()).Where(placement => placement.Position is not null).Select(placement => placement.Parent).OfType<string>().ToList();
        if (parents.Count == 0)
        {
            return changed;
        }

        var sent = changed.ToDictionary(asset => asset.Tag);
        var sentByParent = changed.SelectMany(asset => asset.AllParents().Distinct(), (asset, parent) => (parent, asset)).ToLookup(each => each.parent, each => each.asset);
        IEnumerable<Asset> PartsOf(string parent) => sentByParent[parent].Concat(catalog.PartsEver(parent).Where(part => !sent.ContainsKey(part.Tag)));

        var parts = changed.Concat(parents.Distinct().SelectMany(PartsOf)).DistinctBy(part => part.Tag);
        return [.. parts.Select(part => Displaced(part, PartsOf)).Where(part => sent.ContainsKey(part.Tag) || !RamsJson.AreSame(part, catalog.FindAsset(part.Tag)))];
    }

    public static bool IsSameSlot(this Placement first, Placement second) =>
        first is { Parent: not null, Position: { } position } && first.Parent == second.Parent && position.Equals(second.Position, StringComparison.OrdinalIgnoreCase);

    private static Asset Displaced(Asset part, Func<string, IEnumerable<Asset>> partsOf)
    {
        var recorded = part.Recorded();
        var removals =
            from stay in recorded.Index()
            where part.KnownPlacements().Contains(stay.Item)
            let next = recorded.ElementAtOrDefault(stay.Index + 1)
            from taker in (
                from other in stay.Item is { Parent: { } parent, Position: not null } ? partsOf(parent) : []
                where other.Tag != part.Tag
                from fitted in other.Placements ?? []
                where fitted.IsSameSlot(stay.Item) && fitted.From > (stay.Item.From ?? part.Installed ?? DateTimeOffset.MinValue) && !(fitted.From >= next?.From)
                orderby fitted.From
                select (other.Tag, Placement: fitted)).Take(1)
            select new Placement { From = taker.Placement.From, PreviousParentUsage = taker.Placement.ParentUsage ?? next?.PreviousParentUsage, DisplacedBy = taker.Tag };
        return part.PlacedAt(recorded.Concat(removals));
    }
}
