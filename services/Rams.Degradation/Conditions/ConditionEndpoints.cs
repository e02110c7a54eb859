using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.Conditions;

internal static class ConditionEndpoints
{
    private enum ConditionOrder
    {
        Asset,
        Life,
    }

    public static void MapConditions(this RouteGroupBuilder api) => api.MapGet("/conditions", ListAsync)
        .RequireRole(Role.Read)
        .WithTags("Conditions")
        .WithSummary("List each indicator's estimate, remaining life and limit zone, by asset or with order=life the shortest life first");

    public static async Task<Page<Condition>> ListAsync(
        ServiceStore<DegradationDb> store,
        string? asset,
        string? indicator,
        [FromQuery(Name = "class")] string? className,
        string? zone,
        string? order,
        [AsParameters] AssetScope scope,
        [AsParameters] PageRequest page,
        CancellationToken cancellation)
    {
        var wantedZone = QueryValues.Enum<Zone>(nameof(zone), zone);
        var byLife = QueryValues.Enum<ConditionOrder>(nameof(order), order) == ConditionOrder.Life;
        var after = page.Cursor<Position>();
        await using var db = store.Open();
        var wanted = db.Series
            .Where(row => row.ConditionJson != null)
            .WhereGiven(asset, row => row.Asset == asset)
            .WhereGiven(indicator, row => row.Indicator == indicator)
            .WhereGiven(className, row => row.Class == className)
            .WhereGiven(wantedZone, row => row.Zone == wantedZone);
        wanted = await scope.TagsAsync(db, cancellation) is { } tags ? wanted.Where(row => tags.Contains(row.Asset)) : wanted;

        // A retired asset is shown only where it is asked for.
        var retired = db.Set<AssetEntry>().Where(entry => entry.IsRetired).Select(entry => entry.Tag);
        wanted = string.IsNullOrEmpty(asset) ? wanted.Where(row => !retired.Contains(row.Asset)) : wanted;
        var rows = await (byLife ? ByLife(wanted, after) : ByAsset(wanted, after))
            .Select(row => new { row.Asset, row.Indicator, row.LifeRank, row.ConditionJson })
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(rows, row => SparseJson.Read<Condition>(row.ConditionJson!), row => new Position(row.Asset, row.Indicator, row.LifeRank));
    }

    private static IQueryable<SeriesRow> ByAsset(IQueryable<SeriesRow> rows, Position after) => rows
        .WhereGiven(after.Asset, row => row.Asset.CompareTo(after.Asset) >= 0 && (row.Asset != after.Asset || row.Indicator.CompareTo(after.Indicator) > 0))
        .OrderBy(row => row.Asset).ThenBy(row => row.Indicator);

    private static IQueryable<SeriesRow> ByLife(IQueryable<SeriesRow> rows, Position after) => rows
        .WhereGiven(after.Asset, row => row.LifeRank >= after.Rank
            && (row.LifeRank > after.Rank || row.Asset.CompareTo(after.Asset) > 0 || (row.Asset == after.Asset && row.Indicator.CompareTo(after.Indicator) > 0)))
        .OrderBy(row => row.LifeRank).ThenBy(row => row.Asset).ThenBy(row => row.Indicator);

    private readonly record struct Position(string Asset, string Indicator, double Rank);
}
