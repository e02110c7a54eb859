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

    public override async Task<Func<FailureRecord, string?>> CheckForAsync(Transaction<IngestionDb> tx, IReadOnlyList<FailureRecord> records, FailureRecord? amended = null)
    {
        var codes = await CodeLists.LoadAsync(tx.Db, tx.Cancellation);
        return record => FailureRules.Fault(record, amended, tx.Catalog, codes, tx.Now);
    }

    public override async Task<string?> AmendmentFaultAsync(Transaction<IngestionDb> tx, FailureRecord before, FailureRecord? after) =>
        after?.Asset == before.Asset && (await AnswersAsync(tx, before)).Find(work => work.Time < after.Time) is { } repair
            ? $"The failure would come after the work that answers it, {MaintenanceBook.Instance.KeyOf(repair)}. Check the time, or amend that work first."
            : null;

    /// <summary>The work that answers a failure follows it to its new time or mode, and loses the link where the failure leaves the asset.</summary>
    public override async Task FollowAsync(Trail trail, FailureRecord before, FailureRecord? after)
    {
        var (tx, key) = (trail.Transaction, KeyOf(before));
        if (after is not null && KeyOf(after) == key)
        {
            return;
        }

        var moved = after?.Asset == before.Asset ? after : null;
        foreach (var answer in await AnswersAsync(tx, before))
        {
            await trail.ReplaceAsync(MaintenanceBook.Instance, answer, answer with { FailureTime = moved?.Time, FailureMode = moved?.FailureMode });
        }
    }

    protected override FailureRow RowOf(FailureRecord record, DateTimeOffset received) => new(record.Asset, record.Time, record.FailureMode, record, received);

    protected override void Publish(Transaction<IngestionDb> tx, FailureRecord[] records, DateTimeOffset storedAt) => tx.PublishByPartition(
        records, record => record.Asset, part => new FailuresRecorded(tx.Revision, part) { StoredAt = storedAt }, Publishing.AreFew(records.Length));

    private async Task<List<MaintenanceRecord>> AnswersAsync(Transaction<IngestionDb> tx, FailureRecord failure)
    {
        var work = await tx.Db.Maintenance.Where(row => row.Asset == failure.Asset).Select(row => row.Record).ToListAsync(tx.Cancellation);
        return work.FindAll(record => MaintenanceBook.FailureOf(record) == KeyOf(failure));
    }
}
