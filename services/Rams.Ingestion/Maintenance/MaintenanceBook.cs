using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Codes;
using Rams.Ingestion.Failures;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Records;

namespace Rams.Ingestion.Maintenance;

internal sealed class MaintenanceBook() : RecordBook<MaintenanceRecord, MaintenanceRow>("maintenance", nameof(MaintenanceRow.Activity))
{
    public static MaintenanceBook Instance { get; } = new();

    /// <summary>The failure that the work answers.</summary>
    public static RecordKey? FailureOf(MaintenanceRecord record) => record is { FailureTime: { } time, FailureMode: { } mode } ? new(record.Asset, time, mode) : null;

    /// <summary>The record with the indicators that it restores without saying so: all for a renewal, and the only one for a restoration.</summary>
    public static MaintenanceRecord SpeltOut(MaintenanceRecord record, Catalog catalog)
    {
        var indicators = catalog.ClassOf(record.Asset)?.Indicators.Select(indicator => indicator.Name).ToList() ?? [];
        return Activities.KindOf(record.Activity) switch
        {
            WorkKind.Renewal => record with { Restores = [.. record.Restores.Union(indicators)] },
            WorkKind.Restoration when record.Restores.Count == 0 && indicators.Count == 1 => record with { Restores = indicators },
            _ => record,
        };
    }

    public override RecordKey KeyOf(MaintenanceRecord record) => new(record.Asset, record.Time, record.Activity);

    public override MaintenanceRecord AsStored(MaintenanceRecord sent) => sent with
    {
        Time = RecordRules.AsStored(sent.Time),
        Restores = [.. sent.Restores.Distinct().Order(StringComparer.Ordinal)],
        FailureTime = sent.FailureTime is { } failed ? RecordRules.AsStored(failed) : null,
        Readings = sent.Readings is null or []
            ? null
            : [.. sent.Readings.Select(each => each with { Time = RecordRules.AsStored(each.Time) }).Distinct().OrderBy(each => each.Indicator, StringComparer.Ordinal).ThenBy(each => each.Time)],
    };

    public override async Task<Func<MaintenanceRecord, string?>> CheckForAsync(Transaction<IngestionDb> tx, IReadOnlyList<MaintenanceRecord> records, MaintenanceRecord? amended = null)
    {
        var codes = await CodeLists.LoadAsync(tx.Db, tx.Cancellation);
        var failures = await FailureBook.Instance.FindAsync(tx, records.Select(FailureOf).OfType<RecordKey>());
        return record => MaintenanceRules.Fault(record, amended, tx.Catalog, codes, tx.Now) ?? MaintenanceRules.LinkFault(record, failures.ContainsKey);
    }

    public override Task<string?> AmendmentFaultAsync(Transaction<IngestionDb> tx, MaintenanceRecord before, MaintenanceRecord? after) => Task.FromResult(
        before.Via is { } parent ? $"It follows the work that is recorded on {Wording.Quote(parent)}. Amend that record, or the part's fitments." : null);

    public override Task FollowAsync(Trail trail, MaintenanceRecord before, MaintenanceRecord? after)
    {
        if (after is null || KeyOf(after) != KeyOf(before))
        {
            Retract(trail.Transaction, before);
        }

        return FollowNewAsync(trail, after is null ? [before] : [before, after]);
    }

    protected override Task FollowNewAsync(Trail trail, List<MaintenanceRecord> records) =>
        CoveredWork.SyncAsync(trail, trail.Transaction.Catalog.WithPartsEver(records.Where(record => record.CoversParts is true).Select(record => record.Asset)));

    /// <summary>Estimates keep the latest word on each key, so a key that is given up is told to restore nothing.</summary>
    protected override void Retract(Transaction<IngestionDb> tx, MaintenanceRecord record)
    {
        if (tx.Catalog.FindAsset(record.Asset) is null || SpeltOut(record, tx.Catalog).Restores.Count > 0)
        {
            PublishAsRecorded(tx, [new MaintenanceRecord { Asset = record.Asset, Time = record.Time, Activity = record.Activity }], tx.Now);
        }
    }

    protected override MaintenanceRow RowOf(MaintenanceRecord record, DateTimeOffset received) => new(record.Asset, record.Time, record.Activity, record, received);

    protected override void Publish(Transaction<IngestionDb> tx, MaintenanceRecord[] records, DateTimeOffset storedAt) =>
        PublishAsRecorded(tx, Array.ConvertAll(records, record => SpeltOut(record, tx.Catalog)), storedAt);

    private static void PublishAsRecorded(Transaction<IngestionDb> tx, MaintenanceRecord[] records, DateTimeOffset storedAt) => tx.PublishByPartition(
        records, record => record.Asset, part => new MaintenanceRecorded(tx.Revision, part) { StoredAt = storedAt }, Publishing.AreFew(records.Length));
}
