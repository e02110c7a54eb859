using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Lines;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Records;

namespace Rams.Ingestion.Maintenance;

internal static class MaintenanceEndpoints
{
    public static void MapMaintenance(this RouteGroupBuilder api)
    {
        var maintenance = api.MapRecords(MaintenanceBook.Instance, "Maintenance");
        maintenance.MapRangeWork();
        maintenance.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List and search maintenance");
        maintenance.MapGet("/readings", ReadingsAsync).RequireRole(Role.Read).WithSummary("List the readings taken at one maintenance");
    }

    private static Task<Page<MaintenanceRecord>> ListAsync(
        [AsParameters] RecordQuery query,
        [AsParameters] AssetScope scope,
        string? activity,
        string? corrective,
        string? failureTime,
        [AsParameters] PageRequest page,
        ServiceStore<IngestionDb> store,
        CancellationToken cancellation)
    {
        var (answers, failed) = (QueryValues.Flag(nameof(corrective), corrective), QueryValues.Time(nameof(failureTime), failureTime));
        return query.ListAsync(MaintenanceBook.Instance, scope, TextOf, page, store, cancellation);

        string?[]? TextOf(MaintenanceRecord record) =>
            RecordQuery.Allows(activity, record.Activity) && answers != (record.FailureTime is null) && (failed is null || failed == record.FailureTime)
                ? [record.Activity, record.Item, record.FailureMode, record.Note, .. record.Restores]
                : null;
    }

    private static async Task<Results<Ok<Page<StoredReading>>, ProblemHttpResult>> ReadingsAsync(
        string? asset, string? time, string? activity, ServiceStore<IngestionDb> store, ReadingLog log, CancellationToken cancellation)
    {
        if (string.IsNullOrEmpty(asset) || string.IsNullOrEmpty(activity) || QueryValues.Time(nameof(time), time) is not { } sent)
        {
            throw new InvalidInputException("", "Name the maintenance record with ?asset=TAG&time=TIME&activity=NAME.");
        }

        var at = RecordRules.AsStored(sent);
        var catalog = await store.CatalogAsync(cancellation);
        await using var db = store.Open();
        var rows = db.Maintenance.WhereGiven(asset, row => row.Asset == asset && row.Time == at).WhereGiven(activity, row => row.Activity == activity);
        if (await rows.Select(row => row.Record).SingleOrDefaultAsync(cancellation) is not { } record)
        {
            return Problems.NotFound($"{new RecordKey(asset, at, activity)} is not stored. GET /api/v1/maintenance lists the records.");
        }

        var found = new List<StoredReading>();
        var simultaneous = (catalog.ClassOf(asset)?.Indicators ?? []).Select(indicator => new ReadingReference { Indicator = indicator.Name, Time = at });
        foreach (var reading in simultaneous.Union(record.Readings ?? []).OrderBy(each => each.Indicator, StringComparer.Ordinal).ThenBy(each => each.Time))
        {
            var instant = UnixMicroseconds.From(reading.Time);
            var samples = await log.ReadAsync(new SeriesKey(asset, reading.Indicator), instant, instant, 1, cancellation);
            found.AddRange(samples.Select(sample => new StoredReading(
                asset, reading.Indicator, reading.Time, sample.Value, double.IsNaN(sample.Usage) ? null : sample.Usage, sample.Source, UnixMicroseconds.ToTime(sample.Received))));
        }

        return TypedResults.Ok(new Page<StoredReading>(found, null));
    }
}
