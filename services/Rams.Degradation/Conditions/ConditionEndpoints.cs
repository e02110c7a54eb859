using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.Conditions;

internal static class ConditionEndpoints
{
    public static void MapConditions(this RouteGroupBuilder api) => api.MapGet("/conditions", ListAsync)
        .RequireRole(Role.Read)
        .WithTags("Conditions")
        .WithSummary("List each indicator's estimate, remaining life and limit zone");

    private static async Task<Page<Condition>> ListAsync(
        ServiceStore<DegradationDb> store,
        string? asset,
        string? indicator,
        [FromQuery(Name = "class")] string? className,
        string? zone,
        [AsParameters] PageRequest page,
        CancellationToken cancellation)
    {
        var wantedZone = QueryValues.Enum<Zone>(nameof(zone), zone);
        var (afterAsset, afterIndicator) = page.Cursor<SeriesKey>();
        await using var db = store.Open();
        var rows = await db.Series
            .Where(row => row.ConditionJson != null)
            .WhereGiven(asset, row => row.Asset == asset)
            .WhereGiven(indicator, row => row.Indicator == indicator)
            .WhereGiven(className, row => row.Class == className)
            .WhereGiven(wantedZone, row => row.Zone == wantedZone)
            .WhereGiven(afterAsset, row => row.Asset.CompareTo(afterAsset) >= 0 && (row.Asset != afterAsset || row.Indicator.CompareTo(afterIndicator) > 0))
            .OrderBy(row => row.Asset).ThenBy(row => row.Indicator)
            .Select(row => new { row.Asset, row.Indicator, row.ConditionJson })
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(rows, row => Parse(row.ConditionJson), row => new SeriesKey(row.Asset, row.Indicator));
    }

    private static Condition Parse(string? json) =>
        JsonSerializer.Deserialize<Condition>(json ?? "null", RamsJson.Compact) ?? throw new InvalidDataException("A stored condition is null.");
}
