using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Statistics;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Records;

namespace Rams.Ingestion.Statistics;

internal static class StatisticsEndpoints
{
    public static void MapStatistics(this RouteGroupBuilder api)
    {
        var statistics = api.MapGroup("/statistics").WithTags("Statistics");
        statistics.MapGet("/pareto", ParetoAsync).RequireRole(Role.Read).WithSummary("Rank groups of failures by cost, delay, down time or number");
        statistics.MapGet("/classes", ClassesAsync).RequireRole(Role.Read).WithSummary("MTBF, MDT and availability of each class, with their inputs");
    }

    private static async Task<Page<ParetoRow>> ParetoAsync(
        string? by,
        string? group,
        [AsParameters] Scope scope,
        [AsParameters] AssetScope place,
        [AsParameters] PageRequest page,
        ServiceStore<IngestionDb> store,
        TimeProvider clock,
        CancellationToken cancellation)
    {
        var measure = QueryValues.Enum<ParetoMeasure>(nameof(by), by) ?? ParetoMeasure.Cost;
        var grouping = QueryValues.Enum<ParetoGroup>(nameof(group), group) ?? ParetoGroup.Asset;
        var sample = await LoadAsync(scope, place, store, clock, cancellation);
        var rows = Pareto.Rank(sample.Failures, measure, grouping, sample.Assets.GetValueOrDefault);
        return page.ToPage([.. rows.Skip(page.Cursor<int>())], row => row, row => row.Rank);
    }

    private static async Task<Page<ClassFigures>> ClassesAsync(
        [AsParameters] Scope scope, [AsParameters] AssetScope place, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, TimeProvider clock, CancellationToken cancellation)
    {
        var after = page.Cursor<string>();
        var sample = await LoadAsync(scope, place, store, clock, cancellation);
        var failures = sample.Failures.ToLookup(failure => sample.Assets[failure.Record.Asset].Class);
        var work = sample.Work.ToLookup(record => sample.Assets[record.Asset].Class);
        var classes = sample.Assets.Values.GroupBy(asset => asset.Class)
            .Where(assets => string.CompareOrdinal(assets.Key, after) > 0)
            .OrderBy(assets => assets.Key, StringComparer.Ordinal);
        return page.ToPage(
            [.. classes],
            assets => ClassStatistics.Of(
                assets.Key, [.. assets], [.. failures[assets.Key]], work[assets.Key], sample.From, sample.To, asset => sample.Catalog.StaysUnder(asset, place.Under)),
            assets => assets.Key);
    }

    private static async Task<Selection> LoadAsync(Scope scope, AssetScope place, ServiceStore<IngestionDb> store, TimeProvider clock, CancellationToken cancellation)
    {
        var (from, to, now) = (QueryValues.Time("from", scope.From), QueryValues.Time("to", scope.To), clock.GetUtcNow());
        if (from > to)
        {
            throw new InvalidInputException("from", $"'{scope.From}' is after to, '{scope.To}'. Swap them.");
        }

        var catalog = await store.CatalogAsync(cancellation);
        var assets = Hierarchy.SelectEver(catalog, scope.Class, place).ToDictionary(asset => asset.Tag);
        string[] tags = [.. assets.Keys];
        await using var db = store.Open();
        var failures = await db.Failures.Where(row => EF.Parameter(tags).Contains(row.Asset))
            .WhereGiven(from, row => row.Time >= from).WhereGiven(to, row => row.Time <= to)
            .OrderBy(row => row.Time).Select(row => row.Record).ToListAsync(cancellation);

        // Work after the period may answer a failure within it. Only work with a cost or a down time is kept.
        var work = await db.Maintenance.Where(row => EF.Parameter(tags).Contains(row.Asset)).WhereGiven(from, row => row.Time >= from)
            .Select(row => row.Record).AsAsyncEnumerable().Where(record => (record.Cost ?? record.DownTimeHours) is not null).ToListAsync(cancellation);
        var counted = failures.Where(failure => RecordQuery.Allows(scope.Severity, failure.Severity) && catalog.WasUnder(assets[failure.Asset], place.Under, failure.Time));
        var impacts = FailureImpact.Of(counted, work);
        return new Selection(catalog, assets, impacts, work, from, to is { } end && end < now ? end : now);
    }

    /// <summary>Which records count. An empty filter is none.</summary>
    private readonly record struct Scope(
        [FromQuery(Name = "class")] string? Class,
        [FromQuery(Name = "severity")] string? Severity,
        [FromQuery(Name = "from")] string? From,
        [FromQuery(Name = "to")] string? To);

    private sealed record Selection(
        Catalog Catalog, Dictionary<string, Asset> Assets, List<FailureImpact> Failures, List<MaintenanceRecord> Work, DateTimeOffset? From, DateTimeOffset To);
}
