using Rams.Planner.Needs;
using Rams.Planner.Plans;

namespace Rams.Planner.Assets;

/// <summary>All that the planner keeps of one asset. It may be stored before the asset's definition arrives.</summary>
/// <param name="Announced">Its plans as last published.</param>
/// <param name="LastRecord">That of its history, where a query can reach it.</param>
/// <param name="WakeAt">When time alone next changes its plans; <see cref="Deferred"/> while they wait for a policy.</param>
internal sealed record AssetRow(string Tag, AssetHistory History, IReadOnlyList<Announcement> Announced, DateTimeOffset? LastRecord = null, DateTimeOffset? WakeAt = null)
{
    public static readonly DateTimeOffset Deferred = DateTimeOffset.UnixEpoch;

    /// <summary>Of the asset without its parts. Null for one that has no plans to be made, such as a retired one.</summary>
    public NeedRank? Rank { get; init; }

    public static AssetRow Empty(string tag) => new(tag, new AssetHistory(), []);
}
