using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Failures;

internal static class FailureEndpoints
{
    private const int RecordsPerEvent = 250;

    public static void MapFailures(this RouteGroupBuilder api)
    {
        var failures = api.MapGroup("/failures").WithTags("Failures");
        failures.MapPost("", PostAsync).Accepts<FailureRecord[]>("application/json").ProducesIntakeResult().RequireRole(Role.Operate).WithSummary("Record failures");
        failures.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List failures by asset and time");
    }

    private static async Task<IResult> PostAsync(HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var tally = new Tally();
        var rows = tally.Readable(Document.ReadJsonRows<FailureRecord>(await request.ReadBytesAsync())).ToList();
        await store.WriteAsync(tx => StoreAsync(tx, rows, tally), cancellation);
        return IntakeReply.For("failures", tally.ToResult());
    }

    private static async Task StoreAsync(Transaction<IngestionDb> tx, List<(int Row, FailureRecord Value)> rows, Tally tally)
    {
        var tags = rows.Select(row => row.Value.Asset).Distinct().Where(tx.Catalog.Assets.ContainsKey).ToArray();
        var stored = await tx.Db.Failures.Where(row => EF.Parameter(tags).Contains(row.Asset)).Select(row => row.Record).ToListAsync(tx.Cancellation);
        var accepted = FailureRules.Decide(rows, stored, tx.Catalog, tx.Now, tally);
        await tx.UpsertAsync(accepted.Select(record => new FailureRow(record.Asset, record.Time, record.FailureMode, record, tx.Now)));
        foreach (var records in accepted.Chunk(RecordsPerEvent))
        {
            tx.Publish(new FailuresRecorded(tx.Revision, records));
        }
    }

    private static async Task<Page<FailureRecord>> ListAsync(
        string? asset, string? failureMode, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var query = db.Failures.WhereGiven(asset, row => row.Asset == asset).WhereGiven(failureMode, row => row.FailureMode == failureMode);
        if (page.Cursor<FailureKey>() is { } after)
        {
            query = query.Where(row => row.Asset.CompareTo(after.Asset) > 0
                || (row.Asset == after.Asset && (row.Time > after.Time || (row.Time == after.Time && row.FailureMode.CompareTo(after.FailureMode) > 0))));
        }

        var records = await query.OrderBy(row => row.Asset).ThenBy(row => row.Time).ThenBy(row => row.FailureMode)
            .Select(row => row.Record).Take(page.Size + 1).ToListAsync(cancellation);
        return page.ToPage(records, record => record, FailureKey.Of);
    }
}
