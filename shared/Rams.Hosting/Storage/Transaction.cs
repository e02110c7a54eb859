using System.Diagnostics;
using System.Text.Json;
using Rams.Contracts;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Messaging;

namespace Rams.Hosting.Storage;

/// <summary>One turn as the writer of some partitions. Changes tracked by <see cref="Db"/> are saved when it ends.</summary>
public sealed class Transaction<TDb>
    where TDb : ServiceDb
{
    // A revision this near to the clock serves as the time, which keeps writes in order where the clock stalls.
    private const long LargestLead = TimeSpan.MicrosecondsPerSecond;

    private readonly WriterState writerState;
    private readonly List<Envelope> published = [];
    private readonly List<Statement> closing = [];
    private readonly List<Func<Task>> inCommitOrder = [];
    private Action? afterCommit;

    internal Transaction(TDb db, Database database, WriterState writerState, Partitions partitions, Catalog catalog, DateTimeOffset clock, CancellationToken cancellation)
    {
        Db = db;
        Database = database;
        this.writerState = writerState;
        Partitions = partitions;
        Catalog = catalog;
        Cancellation = cancellation;
        PreviousRevision = writerState.Revision;

        var now = UnixMicroseconds.From(clock);
        Revision = Math.Max(writerState.Revision + 1, now);
        Now = UnixMicroseconds.ToTime(Revision - now <= LargestLead ? Revision : now);
    }

    public TDb Db { get; }

    public Partitions Partitions { get; }

    public Catalog Catalog { get; private set; }

    public CancellationToken Cancellation { get; }

    /// <summary>Higher than that of every earlier write of these partitions. It orders writes, and is no time: it never goes back, as a clock may.</summary>
    public long Revision { get; }

    /// <summary>That of the last write committed by any replica. For the only writer, a copy in memory that was right then is still right.</summary>
    public long PreviousRevision { get; }

    public DateTimeOffset Now { get; }

    /// <summary>The events that will be committed with it.</summary>
    public IReadOnlyList<Envelope> Published => published;

    internal Database Database { get; }

    internal bool IsAbandoned { get; private set; }

    /// <summary>Puts an event in the outbox. Keep it well under the broker's 16 MiB: a thousand items or so.</summary>
    /// <param name="partitions">Those of the assets that it names; all for a definition or a model.</param>
    /// <param name="isUrgent">True lets it pass all bulk work.</param>
    public void Publish<TEvent>(TEvent message, Partitions partitions, bool isUrgent)
        where TEvent : class
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(message, RamsJson.Compact);
        published.Add(new Envelope(Topics.Of(typeof(TEvent)).Name, Sequence: 0, Activity.Current?.Id, body) { Partitions = partitions.Mask, Urgent = isUrgent });
    }

    /// <summary>Inserts or replaces many untracked rows at once. Their keys are set by the caller, and differ.</summary>
    /// <param name="changed">The only properties to write where a row exists. An index on others is then left alone.</param>
    public Task UpsertAsync<TRow>(IEnumerable<TRow> rows, IReadOnlyCollection<string>? changed = null)
        where TRow : class
    {
        var list = rows as IReadOnlyList<TRow> ?? [.. rows];
        return list.Count == 0 ? Task.CompletedTask : Database.UpsertAsync(Db, BulkTable.Of(Db, typeof(TRow)), list, changed, Cancellation);
    }

    /// <summary>Has a statement run just before the commit, when writers of all partitions take turns: the place to add to a shared counter.</summary>
    public void ExecuteAtCommit(Statement statement) => closing.Add(statement);

    /// <summary>Has a step run just before the commit, when writers of all partitions take turns: the place to number rows in the order of commits.</summary>
    public void RunInCommitOrder(Func<Task> step) => inCommitOrder.Add(step);

    /// <summary>Runs once the commit is certain: the place to update a cache.</summary>
    public void AfterCommit(Action action) => afterCommit += action;

    /// <summary>Ends the transaction without a commit, where it found nothing to do.</summary>
    public void Abandon() => IsAbandoned = true;

    /// <summary>Brings assets into <see cref="Catalog"/>.</summary>
    public async Task LoadAssetsAsync(IEnumerable<string> tags) => Catalog = await Catalog.WithAssetsAsync(Db, tags, Cancellation);

    /// <summary>Tells every replica's <see cref="CatalogCache{T}"/> that something which all partitions read has changed.</summary>
    public void OutdateCaches() => ReplaceCatalog(Catalog.With(Revision, [], []));

    /// <summary>Faster than <see cref="UpsertAsync"/> for rows whose keys are sure to be new. Each is sent while the next is made.</summary>
    internal Task InsertAsync<TRow>(IEnumerable<TRow> rows)
        where TRow : class => Database.InsertAsync(Db, BulkTable.Of(Db, typeof(TRow)), rows, Cancellation);

    /// <summary>Deletes many untracked rows at once, by their keys.</summary>
    internal Task DeleteAsync<TRow>(IReadOnlyList<TRow> rows)
        where TRow : class => rows.Count == 0 ? Task.CompletedTask : Database.DeleteAsync(Db, BulkTable.Of(Db, typeof(TRow)), rows, Cancellation);

    internal void ReplaceCatalog(Catalog catalog) =>
        Catalog = Partitions == Partitions.All ? catalog : throw new InvalidOperationException("Only the writer of all partitions may change what they share.");

    internal async Task SaveAsync()
    {
        await Db.SaveChangesAsync(Cancellation);

        // The writer state's row lock is held from here to the commit. The only writer has had the row to itself all along.
        var isAlone = Database.HasOneWriter || Partitions == Partitions.All;
        var latest = isAlone ? writerState : (await Database.QueryAsync(Db, Database.Locking(WriterState.Reading(Db)), WriterState.Read, Cancellation))[0];
        foreach (var step in inCommitOrder)
        {
            await step();
        }

        latest.Revision = Math.Max(latest.Revision + 1, Revision);
        latest.CatalogRevision = Math.Max(latest.CatalogRevision, Catalog.Revision);
        closing.AddRange(published.Select(envelope => OutboxMessage.Adding(Db, envelope with { Sequence = latest.NextSequence(envelope.Topic) })));
        closing.Add(latest.Saving(Db));
        await Database.ExecuteAsync(Db, closing, Cancellation);
    }

    internal void RunAfterCommit() => afterCommit?.Invoke();
}
