using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Formats.Text;
using Rams.Hosting.Storage;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Records;

/// <summary>Identifies a record. The name is its failure mode or activity.</summary>
internal sealed record RecordKey(string Asset, DateTimeOffset Time, string Name)
{
    public override string ToString() => $"{Wording.Quote(Name)} on {Wording.Quote(Asset)} at {RecordRules.Show(Time)}";
}

internal interface IRecordRow<out TRecord>
{
    string Asset { get; }

    DateTimeOffset Time { get; }

    TRecord Record { get; }

    DateTimeOffset Received { get; }
}

/// <summary>Stores and finds one kind of record: failures or maintenance.</summary>
/// <param name="nameColumn">The row's property that holds the key's name.</param>
internal abstract class RecordBook<TRecord, TRow>(string kind, string nameColumn)
    where TRecord : class
    where TRow : class, IRecordRow<TRecord>
{
    private const int RecordsPerEvent = 250;

    /// <summary>The first segment of its routes.</summary>
    public string Kind => kind;

    public abstract RecordKey KeyOf(TRecord record);

    /// <summary>The one spelling in which a record is stored and compared.</summary>
    public abstract TRecord AsStored(TRecord sent);

    /// <summary>Loads what it takes to check these records. The check gives the reason to reject one, or null.</summary>
    /// <param name="amended">The stored record that is being replaced. Its codes stay allowed, though their lists may have lost them.</param>
    public abstract Task<Func<TRecord, string?>> CheckForAsync(Transaction<IngestionDb> tx, IReadOnlyList<TRecord> records, TRecord? amended = null);

    /// <summary>Why other records stand against an amendment, or null.</summary>
    public abstract Task<string?> AmendmentFaultAsync(Transaction<IngestionDb> tx, TRecord before, TRecord? after);

    /// <summary>Brings what depends on a record into line with its amendment.</summary>
    public abstract Task FollowAsync(Trail trail, TRecord before, TRecord? after);

    /// <summary>Stores the rows that are new, and counts all in the tally.</summary>
    public async Task StoreAsync(Transaction<IngestionDb> tx, IEnumerable<(int Row, TRecord Value)> sent, Tally tally)
    {
        var rows = sent.Select(row => (row.Row, Record: AsStored(row.Value))).ToList();
        var keys = rows.ConvertAll(row => KeyOf(row.Record));
        var known = await FindAsync(tx, keys);
        var fault = await CheckForAsync(tx, rows.ConvertAll(row => row.Record));
        var amendments = await Trail.OfAsync(tx, keys.Select(key => key.Asset));
        var accepted = new List<TRecord>();
        foreach (var ((row, record), key) in rows.Zip(keys))
        {
            if (known.TryGetValue(key, out var stored) && RamsJson.AreSame(stored, record))
            {
                tally.Duplicate();
            }
            else if ((fault(record) ?? Trail.Objection(amendments[key.Asset], kind, record) ?? (stored is null ? null : Conflict(key))) is { } reason)
            {
                tally.Reject(row, reason);
            }
            else
            {
                tally.Accept();
                known.Add(key, record);
                accepted.Add(record);
            }
        }

        await WriteAsync(tx, accepted);
        var trail = new Trail(tx, by: null, "It follows the work that is recorded on the parent.");
        await trail.NoteWrittenAsync(accepted.Select(record => KeyOf(record).Asset).Where(amendments.Contains));
        await FollowNewAsync(trail, accepted);
        await trail.RestateAsync();
    }

    /// <summary>Rewrites records of some assets for a new name. That is no amendment: they keep their time of arrival, and leave no entry of their own in the trail.</summary>
    public async Task RewriteAsync(Trail trail, IEnumerable<string> assets, Func<TRecord, TRecord> rewrite)
    {
        var tx = trail.Transaction;
        string[] tags = [.. assets];
        var rows = await tx.Db.Set<TRow>().Where(row => EF.Parameter(tags).Contains(row.Asset)).ToListAsync(tx.Cancellation);
        var changed = rows.Select(row => (Old: row, New: AsStored(rewrite(row.Record)))).Where(each => !RamsJson.AreSame(each.Old.Record, each.New)).ToList();
        foreach (var (old, _) in changed.Where(each => KeyOf(each.New) != KeyOf(each.Old.Record)))
        {
            await DeleteAsync(tx, KeyOf(old.Record));
            Retract(tx, old.Record);
            trail.NoteRemoved(old.Asset);
        }

        await tx.UpsertAsync(changed.Select(each => RowOf(each.New, each.Old.Received)));
        foreach (var together in changed.GroupBy(each => each.Old.Received, each => each.New))
        {
            Publish(tx, [.. together], storedAt: together.Key);
        }

        await trail.NoteWrittenAsync(changed.Select(each => KeyOf(each.New).Asset));
    }

    /// <summary>A record of one asset that differs from the other's with the same time and name; null where there is none.</summary>
    public async Task<RecordKey?> FindClashAsync(Transaction<IngestionDb> tx, string asset, Func<TRecord, TRecord> asOthers)
    {
        var moved = (await tx.Db.Set<TRow>().Where(row => row.Asset == asset).Select(row => row.Record).ToListAsync(tx.Cancellation)).ConvertAll(record => asOthers(record));
        var others = await FindAsync(tx, moved.Select(KeyOf));
        return moved.Where(record => others.TryGetValue(KeyOf(record), out var other) && !RamsJson.AreSame(record, other)).Select(KeyOf).FirstOrDefault();
    }

    /// <summary>The stored records with these keys, and perhaps others of their assets at one of their times.</summary>
    public async Task<Dictionary<RecordKey, TRecord>> FindAsync(Transaction<IngestionDb> tx, IEnumerable<RecordKey> keys)
    {
        // In slices, since the database looks up every asset of a query with every time.
        const int KeysPerQuery = 100;
        var found = new Dictionary<RecordKey, TRecord>();
        foreach (var slice in keys.Where(key => tx.Catalog.Assets.ContainsKey(key.Asset)).OrderBy(key => key.Asset, StringComparer.Ordinal).Chunk(KeysPerQuery))
        {
            var (tags, times) = (slice.Select(key => key.Asset).Distinct().ToList(), slice.Select(key => key.Time).Distinct().ToList());
            foreach (var record in await tx.Db.Set<TRow>().Where(row => tags.Contains(row.Asset) && times.Contains(row.Time)).Select(row => row.Record).ToListAsync(tx.Cancellation))
            {
                found[KeyOf(record)] = record;
            }
        }

        return found;
    }

    /// <param name="received">When the records first arrived, where that is not now.</param>
    public async Task WriteAsync(Transaction<IngestionDb> tx, IReadOnlyList<TRecord> records, DateTimeOffset? received = null)
    {
        await tx.UpsertAsync(records.Select(record => RowOf(record, received ?? tx.Now)));
        foreach (var chunk in records.Chunk(RecordsPerEvent))
        {
            Publish(tx, chunk, storedAt: tx.Now);
        }
    }

    public Task<DateTimeOffset> ReceivedAsync(Transaction<IngestionDb> tx, RecordKey key) => RowsWith(tx, key).Select(row => row.Received).SingleAsync(tx.Cancellation);

    public Task DeleteAsync(Transaction<IngestionDb> tx, RecordKey key) => RowsWith(tx, key).ExecuteDeleteAsync(tx.Cancellation);

    /// <summary>The records that follow a key: by asset and time, or the newest first.</summary>
    public IQueryable<TRecord> After(IQueryable<TRow> rows, RecordKey? after, bool newestFirst)
    {
        if (after is var (asset, time, name))
        {
            rows = newestFirst
                ? rows.Where(row => row.Time < time
                    || (row.Time == time && (row.Asset.CompareTo(asset) > 0 || (row.Asset == asset && EF.Property<string>(row, nameColumn).CompareTo(name) > 0))))
                : rows.Where(row => row.Asset.CompareTo(asset) > 0
                    || (row.Asset == asset && (row.Time > time || (row.Time == time && EF.Property<string>(row, nameColumn).CompareTo(name) > 0))));
        }

        var ordered = newestFirst ? rows.OrderByDescending(row => row.Time).ThenBy(row => row.Asset) : rows.OrderBy(row => row.Asset).ThenBy(row => row.Time);
        return ordered.ThenBy(row => EF.Property<string>(row, nameColumn)).Select(row => row.Record);
    }

    public string Conflict(RecordKey key) =>
        $"Conflict: {key} is already stored with other details. Give another record its own time, or amend this one with POST /api/v1/{kind}/amend.";

    protected abstract TRow RowOf(TRecord record, DateTimeOffset received);

    protected abstract void Publish(Transaction<IngestionDb> tx, TRecord[] records, DateTimeOffset storedAt);

    /// <summary>Stores what follows from new records.</summary>
    protected virtual Task FollowNewAsync(Trail trail, List<TRecord> records) => Task.CompletedTask;

    /// <summary>Tells the services that read no restatement that a record's key was given up.</summary>
    protected virtual void Retract(Transaction<IngestionDb> tx, TRecord record)
    {
    }

    private IQueryable<TRow> RowsWith(Transaction<IngestionDb> tx, RecordKey key) =>
        tx.Db.Set<TRow>().Where(row => row.Asset == key.Asset && row.Time == key.Time && EF.Property<string>(row, nameColumn) == key.Name);
}
