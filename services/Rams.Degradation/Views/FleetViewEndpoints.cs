using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.Views;

/// <summary>Many assets' conditions at a glance.</summary>
internal static class FleetViewEndpoints
{
    private const int MaxPeers = 200;

    public static void MapFleetViews(this RouteGroupBuilder api)
    {
        var conditions = api.MapGroup("/conditions").WithTags("Conditions");
        conditions.MapGet("/summary", SummariseAsync).RequireRole(Role.Read).WithSummary("Count the measured assets of each class and line by their worst zone");
        conditions.MapGet("/peers", ListPeersAsync).RequireRole(Role.Read).WithSummary($"List the estimates of a class's assets, or of a fair sample of {MaxPeers}");
        conditions.MapGet("/map", ConditionMapper.MapAsync).RequireRole(Role.Read).WithSummary("Map one indicator of a line by kilometre and month, on into its forecast");
    }

    public static async Task<Page<ZoneCounts>> SummariseAsync(
        ServiceStore<DegradationDb> store, [FromQuery(Name = "class")] string? className, string? line, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var assets = db.Set<AssetEntry>()
            .Where(entry => !entry.IsRetired)
            .WhereGiven(className, entry => entry.Class == className)
            .WhereGiven(line, entry => entry.Line == line);
        var counts = await db.Series
            .Where(row => row.Zone != null)
            .GroupBy(row => row.Asset, (tag, rows) => new { Tag = tag, Zone = rows.Max(row => row.Zone) })
            .Join(assets, worst => worst.Tag, entry => entry.Tag, (worst, entry) => new { entry.Class, entry.Line, worst.Zone })
            .GroupBy(each => each, (key, alike) => new { key.Class, key.Line, key.Zone, Count = alike.Count() })
            .ToListAsync(cancellation);
        var groups =
            from count in counts
            group count by (count.Class, count.Line) into place
            let byZone = place.ToLookup(count => count.Zone, count => count.Count)
            select new ZoneCounts(place.Key.Class, place.Key.Line, byZone[Zone.Normal].Sum(), byZone[Zone.Alert].Sum(), byZone[Zone.Maintenance].Sum(), byZone[Zone.Failure].Sum());
        return new([.. groups.OrderBy(group => group.Class, StringComparer.Ordinal).ThenBy(group => group.Line, StringComparer.Ordinal)], Next: null);
    }

    private static async Task<Page<PeerEstimate>> ListPeersAsync(
        ServiceStore<DegradationDb> store, [FromQuery(Name = "class")] string? className, string? indicator, CancellationToken cancellation)
    {
        if (string.IsNullOrEmpty(className) || string.IsNullOrEmpty(indicator))
        {
            throw new InvalidInputException(string.IsNullOrEmpty(className) ? "class" : "indicator", "Peers share a class and an indicator. Give ?class=NAME&indicator=NAME.");
        }

        await using var db = store.Open();
        var retired = db.Set<AssetEntry>().Where(entry => entry.IsRetired).Select(entry => entry.Tag);
        var sample = await db.Series
            .WhereGiven(className, row => row.Class == className)
            .WhereGiven(indicator, row => row.Indicator == indicator)
            .Where(row => row.ConditionJson != null && !retired.Contains(row.Asset))
            .OrderBy(row => row.Draw)
            .Select(row => row.ConditionJson!)
            .Take(MaxPeers)
            .ToListAsync(cancellation);
        var estimates =
            from condition in sample.Select(json => SparseJson.Read<Condition>(json))
            where condition.Level is not null
            select new PeerEstimate(condition.Asset, condition.Level.GetValueOrDefault(), condition.Drift);
        return new([.. estimates], Next: null);
    }
}
