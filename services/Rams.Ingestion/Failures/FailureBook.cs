using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Codes;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Maintenance;
using Rams.Ingestion.Records;

namespace Rams.Ingestion.Failures;

internal sealed class FailureBook() : RecordBook<FailureRecord, FailureRow>("failures", nameof(FailureRow.FailureMode))
{
    public static FailureBook Instance { get; } = new();

    public override RecordKey KeyOf(FailureRecord record) => new(record.Asset, record.Time, record.FailureMode);

    public override FailureRecord AsStored(FailureRecord sent) => sent with
    {
        Time = RecordRules.AsStored(sent.Time),
        Severity = CodeLists.AsStored(sent.Severity),
        Cause = CodeLists.AsStored(sent.Cause),
        Detection = CodeLists.AsStored(sent.Detection),
    };

    public override async Task<Func<FailureRecord, string?>> CheckForAsync(Transaction<IngestionDb> tx, IReadOnlyList<FailureRecord> records)
    {
        var codes = await CodeLists.LoadAsync(tx.Db, tx.Cancellation);
        return record => FailureRules.Fault(record, tx.Catalog, codes, tx.Now);
    }

    /// <summary>The work that answers a failure follows it to its new time or mode, and loses the link where the failure leaves the asset.</summary>
    public override async Task FollowAsync(Trail trail, FailureRecord before, FailureRecord? after)
    {
        var (tx, key) = (trail.Transaction, KeyOf(before));
        if (after is not null && KeyOf(after) == key)
        {
            return;
        }

        var moved = after?.Asset == before.Asset ? after : null;
        var work = await tx.Db.Maintenance.Where(row => row.Asset == before.Asset).Select(row => row.Record).ToListAsync(tx.Cancellation);
        foreach (var answer in work.Where(record => MaintenanceBook.FailureOf(record) == key))
        {
            await trail.ReplaceAsync(MaintenanceBook.Instance, answer, answer with { FailureTime = moved?.Time, FailureMode = moved?.FailureMode });
        }
    }

    protected override FailureRow RowOf(FailureRecord record, DateTimeOffset received) => new(record.Asset, record.Time, record.FailureMode, record, received);

    protected override void Publish(Transaction<IngestionDb> tx, FailureRecord[] records) => tx.PublishByPartition(
        records, record => record.Asset, part => new FailuresRecorded(tx.Revision, part) { StoredAt = tx.Now }, Publishing.AreFew(records.Length));
}
