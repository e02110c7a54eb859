using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Hosting.Storage;

namespace Rams.Degradation.PeerGroups;

/// <summary>The assets of a class that are compared with each other on one indicator. Times are Unix microseconds.</summary>
/// <param name="ChangedFrom">The earliest time that has changed since a comparison last began.</param>
/// <param name="TakenFrom">The same for the comparison that is under way, or was cut short.</param>
/// <param name="Progress">For each part of the group, what the next comparison can start from.</param>
internal sealed record PeerGroup(string Class, string Indicator, string Name, long ChangedFrom, long TakenFrom, long ComparedAt, IReadOnlyList<PeerProgress> Progress)
{
    public const long Unchanged = long.MaxValue;

    /// <summary>Null where the indicator has no peers, or the asset is retired or lacks the site or parent.</summary>
    public static string? NameOf(Asset? asset, Indicator? indicator) => (asset, indicator?.Peers) switch
    {
        ({ Retired: null, Location.Site: { Length: > 0 } site }, Peers.Site) => $"site {site}",
        ({ Retired: null, Parent: { Length: > 0 } parent }, Peers.Parent) => $"parent {parent}",
        ({ Retired: null }, Peers.Class) => "class",
        _ => null,
    };

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<PeerGroup>().ToTable("peer_groups");
        table.HasKey(group => new { group.Class, group.Indicator, group.Name });
        table.HasIndex(group => group.ChangedFrom);
        table.HasIndex(group => group.TakenFrom);
        table.Property(group => group.Progress).AsJson();
    }
}

/// <summary>What the comparison with its peers says of a series.</summary>
/// <param name="Anomaly">Null where it keeps with them.</param>
internal sealed record PeerVerdict(Anomaly? Anomaly);
