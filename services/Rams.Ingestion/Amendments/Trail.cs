using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Maintenance;
using Rams.Ingestion.Records;

namespace Rams.Ingestion.Amendments;

/// <summary>Changes stored records for one reason, and keeps what they were.</summary>
internal sealed class Trail(Transaction<IngestionDb> tx, string? by, string reason)
{
    private readonly HashSet<string> toRestate = [];
    private int steps;

    public Transaction<IngestionDb> Transaction => tx;

    /// <summary>The amendments of each asset, oldest first.</summary>
    public static async Task<ILookup<string, Amendment>> OfAsync(Transaction<IngestionDb> tx, IEnumerable<string> assets)
    {
        string[] tags = [.. assets.Distinct().Where(tx.Catalog.Assets.ContainsKey)];
        var rows = await tx.Db.Set<AmendmentRow>().Where(row => EF.Parameter(tags).Contains(row.Asset)).OrderBy(row => row.Revision).ToListAsync(tx.Cancellation);
        return rows.ToLookup(row => row.Asset, row => row.Amendment);
    }

    /// <summary>Keeps a repeated import from bringing back a record that was found wrong.</summary>
    public static string? Objection<TRecord>(IEnumerable<Amendment> amendments, string kind, TRecord record) =>
        amendments.LastOrDefault(each => each.Kind == kind && RamsJson.AreSame(each.Before.Deserialize<TRecord>(RamsJson.Compact), record)) is { } amendment
            ? $"Amended: this record was {(amendment.After is null ? "withdrawn" : "replaced")} at {RecordRules.Show(amendment.At)} ({Wording.Quote(amendment.Reason)}). "
                + "Leave it out or, if it is right after all, say so in its note."
            : null;

    /// <summary>Notes that records of these assets were written, outside an amendment.</summary>
    public async Task NoteWrittenAsync(IEnumerable<string> assets) => toRestate.UnionWith((await OfAsync(tx, assets)).Select(amended => amended.Key));

    /// <summary>Notes that an asset has lost records.</summary>
    public void NoteRemoved(string asset) => toRestate.Add(asset);

    /// <summary>
    /// Publishes all records of each asset that was amended, or written and has an earlier amendment.
    /// That lets a consumer take the latest statement in whatever order events arrive. Call it once, at the end.
    /// </summary>
    public async Task RestateAsync()
    {
        foreach (var tag in toRestate)
        {
            var work = await tx.Db.Maintenance.Where(row => row.Asset == tag).ToListAsync(tx.Cancellation);
            var failures = await tx.Db.Failures.Where(row => row.Asset == tag).ToListAsync(tx.Cancellation);
            var restated = new RecordsRestated(
                tx.Revision,
                tag,
                work.ConvertAll(row => MaintenanceBook.SpeltOut(row.Record, tx.Catalog) with { Note = null }),
                failures.ConvertAll(row => row.Record with { Note = null }))
            {
                MaintenanceReceived = work.ConvertAll(row => row.Received),
                FailuresReceived = failures.ConvertAll(row => row.Received),
            };
            tx.Publish(restated, Partitions.Of(tag), Publishing.AreFew(toRestate.Count));
        }
    }

    public async Task<Amendment> ReplaceAsync<TRecord, TRow>(RecordBook<TRecord, TRow> book, TRecord before, TRecord? after)
        where TRecord : class
        where TRow : class, IRecordRow<TRecord>
    {
        var key = book.KeyOf(before);

        // Whether a record was recent or dated ahead follows from its arrival, which an amendment of its other fields must not move.
        DateTimeOffset? received = after is not null && book.KeyOf(after).Time == key.Time ? await book.ReceivedAsync(tx, key) : null;
        await book.DeleteAsync(tx, key);
        await book.WriteAsync(tx, after is null ? [] : [after], received);
        var amendment = new Amendment(book.Kind, key.Asset, tx.Now, by, reason, Json(before), after is null ? null : Json(after));
        tx.Db.Add(new AmendmentRow(tx.Revision, steps++, key.Asset, amendment));
        toRestate.Add(key.Asset);
        if (after is not null && book.KeyOf(after).Asset is var other && other != key.Asset)
        {
            tx.Db.Add(new AmendmentRow(tx.Revision, steps++, other, amendment with { Asset = other }));
            toRestate.Add(other);
        }

        await book.FollowAsync(this, before, after);
        return amendment;
    }

    private static JsonElement Json<TRecord>(TRecord record) => JsonSerializer.SerializeToElement(record, RamsJson.Compact);
}
