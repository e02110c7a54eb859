using Rams.Contracts.Conditions;
using Rams.Contracts.Plans;

namespace Rams.Planner.Needs;

/// <summary>The little of a need that decides its place. It is stored with each asset, so that ranking a fleet reads no histories.</summary>
/// <param name="Work">When its first restoration or replacement is due.</param>
/// <param name="Next">When its first task of any kind is due.</param>
internal sealed record NeedRank(Zone Zone = Zone.Normal, DateTimeOffset? LifeEnds = null, DateTimeOffset? Work = null, DateTimeOffset? Next = null)
{
    public static NeedRank Of(Need need) => new(need.Worst?.Zone ?? Zone.Normal, need.LifeEnds, need.Work?.Due, need.Next?.Due);

    /// <summary>The greatest need first: a failure limit, then a maintenance limit, then the earlier of the planned work and the end of life.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<(string Tag, NeedRank Rank)> assets) => assets
        .OrderByDescending(asset => asset.Rank.Urgency())
        .ThenBy(asset => asset.Rank.Deadline() ?? DateTimeOffset.MaxValue)
        .ThenBy(asset => asset.Rank.LifeEnds ?? DateTimeOffset.MaxValue)
        .ThenBy(asset => asset.Rank.Next ?? DateTimeOffset.MaxValue)
        .ThenBy(asset => asset.Tag, StringComparer.Ordinal)
        .Select(asset => asset.Tag);

    public NeedRank With(NeedRank part) =>
        new(part.Zone > Zone ? part.Zone : Zone, Earlier(LifeEnds, part.LifeEnds), Earlier(Work, part.Work), Earlier(Next, part.Next));

    private static DateTimeOffset? Earlier(DateTimeOffset? one, DateTimeOffset? other) => other < one ? other : one ?? other;

    // An alert limit asks for no work, so a part beyond it may still outlast a fast one that is not.
    private Zone Urgency() => Zone >= Zone.Maintenance ? Zone : Zone.Normal;

    private DateTimeOffset? Deadline() => Urgency() == Zone.Normal ? Earlier(LifeEnds, Work) : LifeEnds;
}
