namespace Rams.Contracts.Definitions;

/// <summary>What held for an asset at a time.</summary>
internal static class AssetTimeline
{
    /// <summary>Bounds every walk up the hierarchy.</summary>
    public const int MaxDepth = 32;

    public static IEnumerable<AssetChange> ChangesInForce(this Asset asset) => asset.Changes?.Where(change => !change.Pending) ?? [];

    public static string? AttributeAt(this Asset asset, string name, DateTimeOffset time) =>
        asset.ChangesInForce().Where(change => change.From <= time).Select(change => Find(change.Attributes, name)).LastOrDefault(value => value is not null)
        ?? Find(asset.Attributes, name);

    public static Quantity? CurrentUsageRate(this Asset asset) => asset.ChangesInForce().LastOrDefault(change => change.UsageRate is not null)?.UsageRate ?? asset.UsageRate;

    /// <summary>Its placements, or for a part that never moved the one that the register gives.</summary>
    public static IReadOnlyList<Placement> AllPlacements(this Asset asset) => asset.Placements ?? [new Placement { Parent = asset.Parent, Position = asset.Position }];

    /// <summary>The placements that say where it was. One from the register is left out where the first fitment dates it.</summary>
    public static IEnumerable<Placement> KnownPlacements(this Asset asset) =>
        asset.AllPlacements() is [{ From: null } given, var first, ..] all && given.Parent == first.Parent && (given.Position ?? first.Position) == first.Position
            ? all.Skip(1)
            : asset.AllPlacements();

    /// <summary>Null before its first fitment, where the register does not say where it was.</summary>
    public static Placement? PlacementAt(this Asset asset, DateTimeOffset time) => asset.KnownPlacements().LastOrDefault(placement => !(placement.From > time));

    /// <summary>The asset, its parent at a time, and so on to the top.</summary>
    public static IEnumerable<Asset> UpwardsAt(this Asset asset, DateTimeOffset time, Func<string, Asset?> find)
    {
        var step = asset;
        for (var depth = 0; step is not null && depth <= MaxDepth; depth++)
        {
            yield return step;
            step = step.PlacementAt(time)?.Parent is { } parent ? find(parent) : null;
        }
    }

    /// <summary>The times at which it, or anything that has ever carried it, was moved. In order.</summary>
    public static List<DateTimeOffset> MoveTimes(this Asset asset, Func<string, Asset?> find) =>
        [.. asset.WithCarriers(find).SelectMany(each => each.Placements ?? []).Select(placement => placement.From).OfType<DateTimeOffset>().Distinct().Order()];

    /// <summary>The asset, and everything that has ever lain above it.</summary>
    public static List<Asset> WithCarriers(this Asset asset, Func<string, Asset?> find)
    {
        var (found, seen) = (new List<Asset> { asset }, new HashSet<string> { asset.Tag });
        for (var next = 0; next < found.Count; next++)
        {
            found.AddRange(found[next].AllParents().Where(seen.Add).Select(find).OfType<Asset>());
        }

        return found;
    }

    public static IEnumerable<string> AllParents(this Asset asset) => asset.AllPlacements().Select(placement => placement.Parent).OfType<string>();

    // A column of a table may spell the name in another letter case.
    private static string? Find(IReadOnlyDictionary<string, string>? attributes, string name) =>
        attributes?.GetValueOrDefault(name) ?? attributes?.FirstOrDefault(pair => pair.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
}
