using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Maintenance;

internal static class MaintenanceEndpoints
{
    private const int RecordsPerEvent = 250;

    public static void MapMaintenance(this RouteGroupBuilder api)
    {
        var maintenance = api.MapGroup("/maintenance").WithTags("Maintenance");
        maintenance.MapPost("", PostAsync).Accepts<MaintenanceRecord[]>("application/json").ProducesIntakeResult().RequireRole(Role.Operate)
            .WithSummary("Record maintenance");
        maintenance.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List maintenance by asset and time");
    }

    private static async Task<IResult> PostAsync(HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var tally = new Tally();
        var rows = tally.Readable(Document.ReadJsonRows<MaintenanceRecord>(await request.ReadBytesAsync())).ToList();
        await store.WriteAsync(
            async tx =>
            {
                var tags = rows.Select(row => row.Value.Asset).Distinct().Where(tx.Catalog.Assets.ContainsKey).ToList();
                var stored = await tx.Db.Maintenance.Where(row => tags.Contains(row.Asset)).Select(row => row.Record).ToListAsync(cancellation);
                var accepted = MaintenanceRules.Decide(rows, stored, tx.Catalog, tx.Now, tally);
                await tx.UpsertAsync(accepted.Select(record => new MaintenanceRow(record.Asset, record.Time, record.Activity, record, tx.Now)));
                foreach (var records in accepted.Chunk(RecordsPerEvent))
                {
                    tx.Publish(new MaintenanceRecorded(tx.Revision, records));
                }
            },
            cancellation);
        return IntakeReply.For("maintenance", tally.ToResult());
    }

    private static async Task<Page<MaintenanceRecord>> ListAsync(
        string? asset, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var query = db.Maintenance.WhereGiven(asset, row => row.Asset == asset);
        if (page.Cursor<MaintenanceKey>() is { } after)
        {
            query = query.Where(row => row.Asset.CompareTo(after.Asset) > 0
                || (row.Asset == after.Asset && (row.Time > after.Time || (row.Time == after.Time && row.Activity.CompareTo(after.Activity) > 0))));
        }

        var records = await query.OrderBy(row => row.Asset).ThenBy(row => row.Time).ThenBy(row => row.Activity)
            .Select(row => row.Record).Take(page.Size + 1).ToListAsync(cancellation);
        return page.ToPage(records, record => record, MaintenanceKey.Of);
    }
}
