using System.Diagnostics.CodeAnalysis;
using Microsoft.EntityFrameworkCore.Storage;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Jobs;
using Rams.Hosting.Messaging;

namespace Rams.Hosting.Storage;

/// <summary>
/// A service's way into its tables. Any number of readers run at once. Writers of the same <see cref="Partitions"/> take turns,
/// across replicas too, so a writer sees all that was committed about its assets and nothing changes under it.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A SemaphoreSlim holds nothing to release unless its wait handle is used.")]
public sealed class ServiceStore<TDb>
    where TDb : ServiceDb
{
    private static readonly TimeSpan UrgentHeadStart = TimeSpan.FromMilliseconds(10);

    private readonly Func<TDb> open;
    private readonly TimeProvider clock;
    private readonly SemaphoreSlim soleWriter = new(1);
    private readonly SemaphoreSlim bulkWriter = new(1);
    private volatile Catalog knownCatalog;
    private int hasUrgentArrived;

    internal ServiceStore(string service, Database database, Func<TDb> open, TimeProvider clock)
    {
        Service = service;
        Database = database;
        this.open = open;
        this.clock = clock;
        knownCatalog = service == ServiceNames.Ingestion ? Catalog.Empty : Catalog.Empty.WithoutAssets();
    }

    public string Service { get; }

    /// <summary>Raised after each write of this replica. Writes of other replicas are found by polling.</summary>
    public Signal Committed { get; } = new();

    /// <summary>Raised after each write of this replica that put an event in the outbox.</summary>
    internal LaneSignals Published { get; } = new();

    internal Database Database { get; }

    /// <summary>A context for reading. Dispose it.</summary>
    public TDb Open() => open();

    /// <summary>The classes as last committed, and in Ingestion all assets. Other services <see cref="CatalogTables.WithAssetsAsync">load</see> those that they need.</summary>
    public async Task<Catalog> CatalogAsync(CancellationToken cancellation)
    {
        await using var db = Open();
        var writerState = await Database.QueryAsync(db, WriterState.Reading(db), WriterState.Read, cancellation);
        return await CatchUpAsync(db, writerState[0].CatalogRevision, cancellation);
    }

    /// <summary>Runs <paramref name="work"/> as the service's only writer, and commits its rows and events together.</summary>
    public Task<T> WriteAsync<T>(Func<Transaction<TDb>, Task<T>> work, CancellationToken cancellation) => WriteAsync(new WriteScope(Partitions.All), work, cancellation);

    /// <inheritdoc cref="WriteAsync{T}(Func{Transaction{TDb}, Task{T}}, CancellationToken)"/>
    public Task WriteAsync(Func<Transaction<TDb>, Task> work, CancellationToken cancellation) => WriteAsync(new WriteScope(Partitions.All), work, cancellation);

    /// <summary>Runs <paramref name="work"/> as the only writer of some partitions, and commits its rows and events together.</summary>
    public async Task<T> WriteAsync<T>(WriteScope scope, Func<Transaction<TDb>, Task<T>> work, CancellationToken cancellation)
    {
        T result = default!;
        await TryWriteAsync(scope, wait: true, async tx => result = await work(tx), cancellation);
        return result;
    }

    /// <inheritdoc cref="WriteAsync{T}(WriteScope, Func{Transaction{TDb}, Task{T}}, CancellationToken)"/>
    public Task WriteAsync(WriteScope scope, Func<Transaction<TDb>, Task> work, CancellationToken cancellation) => TryWriteAsync(scope, wait: true, work, cancellation);

    /// <summary>Runs <paramref name="work"/> unless another replica is running the work of that name.</summary>
    public async Task<bool> TryAloneAsync(string name, Func<Task<bool>> work, CancellationToken cancellation)
    {
        if (Database.HasOneWriter)
        {
            return await work();
        }

        await using var db = Open();
        return await Database.TryLockAsync(db, $"rams.{Service}.{name}", cancellation) && await work();
    }

    /// <param name="wait">False gives up where another writer has one of the partitions.</param>
    internal async Task<WriteOutcome> TryWriteAsync(WriteScope scope, bool wait, Func<Transaction<TDb>, Task> work, CancellationToken cancellation)
    {
        using var bulkTurn = await Turn.TakeAsync(scope.IsBulk ? bulkWriter : null, cancellation);
        using var turn = await TakeTurnAsync(scope, cancellation);
        await using var db = Open();
        await using var transaction = await BeginAsync(db, cancellation);
        if (await Database.LockPartitionsAsync(db, Service, scope.Partitions, wait, cancellation) is not { } writerState)
        {
            return WriteOutcome.Locked;
        }

        var catalog = await CatchUpAsync(db, writerState.CatalogRevision, cancellation);
        var tx = new Transaction<TDb>(db, Database, writerState, scope.Partitions, catalog, clock.GetUtcNow(), cancellation);
        await work(tx);
        if (tx.IsAbandoned)
        {
            return WriteOutcome.Abandoned;
        }

        await tx.SaveAsync();
        await transaction.CommitAsync(CancellationToken.None);
        Announce(tx);
        return WriteOutcome.Committed;
    }

    /// <summary>Has the next bulk write stand back for a moment, so that an urgent event is handled right after it is stored.</summary>
    internal void NoteUrgentArrival() => Volatile.Write(ref hasUrgentArrived, 1);

    /// <summary>A transaction on bookkeeping tables alone, which locks no partition.</summary>
    internal async Task WriteBookkeepingAsync(Func<TDb, Task> work, CancellationToken cancellation)
    {
        using var turn = await Turn.TakeAsync(Database.HasOneWriter ? soleWriter : null, cancellation);
        await using var db = Open();
        await using var transaction = await BeginAsync(db, cancellation);
        await work(db);
        await transaction.CommitAsync(CancellationToken.None);
    }

    /// <summary>False where the database is at fault. Work that times out while the database answers is too large, and so at fault itself.</summary>
    internal async Task<bool> IsFaultOfWorkAsync(Exception failure, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested || !Database.IsOutage(failure))
        {
            return !cancellation.IsCancellationRequested;
        }

        await using var db = Open();
        return Database.IsTimeout(failure) && await db.Database.CanConnectAsync(cancellation);
    }

    internal async Task MigrateAsync(CancellationToken cancellation)
    {
        await using var db = Open();
        await Database.MigrateAsync(db, Service, cancellation);
        if (await db.WriterState.AnyAsync(cancellation))
        {
            return;
        }

        try
        {
            db.AddRange(new WriterState(), new Receipts());
            await db.SaveChangesAsync(cancellation);
        }
        catch (DbUpdateException failure) when (!Database.IsOutage(failure) && db.WriterState.Any())
        {
            // Another replica made the rows first.
        }
    }

    private static async Task<IDbContextTransaction> BeginAsync(TDb db, CancellationToken cancellation)
    {
        // A failure ends the whole transaction, so a savepoint would only cost round trips.
        db.Database.AutoSavepointsEnabled = false;
        try
        {
            return await db.Database.BeginTransactionAsync(cancellation);
        }
        catch (Exception failure) when (Database.IsTimeout(failure))
        {
            throw new DatabaseBusyException("No connection to the database was to be had in time.");
        }
    }

    // Writers that would only queue in the database queue here, without holding a connection.
    private async Task<Turn> TakeTurnAsync(WriteScope scope, CancellationToken cancellation)
    {
        var queue = Database.HasOneWriter || scope.Partitions == Partitions.All ? soleWriter : null;
        var turn = await Turn.TakeAsync(queue, cancellation);
        if (queue is null || !scope.IsBulk || Interlocked.Exchange(ref hasUrgentArrived, 0) == 0)
        {
            return turn;
        }

        turn.Dispose();
        await Task.Delay(UrgentHeadStart, cancellation);
        return await Turn.TakeAsync(queue, cancellation);
    }

    private async Task<Catalog> CatchUpAsync(TDb db, long revision, CancellationToken cancellation) =>
        Remember(await CatalogTables.CatchUpAsync(db, knownCatalog, revision, cancellation));

    private Catalog Remember(Catalog catalog)
    {
        if (catalog.Revision > knownCatalog.Revision)
        {
            knownCatalog = catalog.HasAllAssets ? catalog : catalog.WithoutAssets();
        }

        return catalog;
    }

    private void Announce(Transaction<TDb> tx)
    {
        Remember(tx.Catalog);
        tx.RunAfterCommit();
        Committed.Raise();
        Published.Raise(tx.Published);
    }

    private readonly struct Turn(SemaphoreSlim? held) : IDisposable
    {
        public static async Task<Turn> TakeAsync(SemaphoreSlim? semaphore, CancellationToken cancellation)
        {
            await (semaphore?.WaitAsync(cancellation) ?? Task.CompletedTask);
            return new Turn(semaphore);
        }

        public void Dispose() => held?.Release();
    }
}
