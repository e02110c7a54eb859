using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Rams.Hosting.Messaging;

namespace Rams.Hosting.Storage;

/// <summary>All that differs between SQLite and PostgreSQL: connecting, locking, passing values and bulk writes.</summary>
internal abstract class Database
{
    /// <summary>True where all writes to a service's tables must take turns, whatever their partitions.</summary>
    public abstract bool HasOneWriter { get; }

    /// <summary>True where the database, not the work, is at fault, so that the same work may succeed later.</summary>
    public static bool IsOutage(Exception? exception) => exception switch
    {
        null => false,
        SqliteException sqlite => sqlite.SqliteErrorCode is SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED
            or SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_CANTOPEN,
        DbException { IsTransient: true } or OverloadedException or BrokerUnavailableException => true,
        _ => IsOutage(exception.InnerException),
    };

    /// <summary>True where the database did not answer in time. Npgsql calls that transient, whatever the cause.</summary>
    public static bool IsTimeout(Exception failure) => failure.GetBaseException() is TimeoutException;

    /// <summary>True where the outage is for want of disk space.</summary>
    public static bool IsFull(Exception failure) => failure.GetBaseException()
        is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL } or DbException { SqlState: Npgsql.PostgresErrorCodes.DiskFull };

    public Func<TDb> Opener<TDb, TConcrete>(string service)
        where TDb : ServiceDb
        where TConcrete : TDb
    {
        var builder = new DbContextOptionsBuilder<TConcrete>().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);
        Configure(builder, service);
        return new PooledDbContextFactory<TConcrete>(builder.Options, poolSize: 32).CreateDbContext;
    }

    public abstract Task MigrateAsync(ServiceDb db, string service, CancellationToken cancellation);

    /// <summary>Takes a named lock across replicas until <paramref name="db"/> is disposed, unless another holds it.</summary>
    public abstract Task<bool> TryLockAsync(ServiceDb db, string name, CancellationToken cancellation);

    /// <summary>Locks partitions until the open transaction ends, and then reads the writer state.</summary>
    /// <returns>Null where it was not to wait, and another writer has one of them.</returns>
    public abstract Task<WriterState?> LockPartitionsAsync(ServiceDb db, string service, Partitions partitions, bool wait, CancellationToken cancellation);

    /// <summary>A table of one column, <c>value</c>, that holds the items of a list. Pass those through <see cref="ListOf"/>.</summary>
    public abstract string TableOfList(string parameter);

    /// <summary>A table with the columns <c>key</c> and <c>value</c>, from a JSON object.</summary>
    public abstract string TableOfPairs(string parameter);

    public abstract object ListOf<T>(IEnumerable<T> items);

    public async Task<List<T>> QueryAsync<T>(ServiceDb db, Statement query, Func<DbDataReader, T> read, CancellationToken cancellation)
    {
        await db.Database.OpenConnectionAsync(cancellation);
        try
        {
            await using var command = CommandOf(db, query);
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            var rows = new List<T>();
            while (await reader.ReadAsync(cancellation))
            {
                rows.Add(read(reader));
            }

            return rows;
        }
        finally
        {
            await db.Database.CloseConnectionAsync();
        }
    }

    /// <summary>The query, made to keep its rows from other writers until the transaction ends.</summary>
    /// <param name="skipLocked">True leaves out the rows that another writer has.</param>
    public Statement Locking(Statement query, bool skipLocked = false) =>
        HasOneWriter ? query : query with { Sql = $"{query.Sql} FOR UPDATE{(skipLocked ? " SKIP LOCKED" : "")}" };

    /// <summary>Runs statements in order, within the open transaction.</summary>
    public virtual async Task ExecuteAsync(ServiceDb db, IEnumerable<Statement> statements, CancellationToken cancellation)
    {
        foreach (var statement in statements)
        {
            await using var command = CommandOf(db, statement);
            await command.ExecuteNonQueryAsync(cancellation);
        }
    }

    public abstract Task UpsertAsync(ServiceDb db, BulkTable table, IReadOnlyList<object> rows, IReadOnlyCollection<string>? changed, CancellationToken cancellation);

    public abstract Task DeleteAsync(ServiceDb db, BulkTable table, IReadOnlyList<object> rows, CancellationToken cancellation);

    public virtual Task InsertAsync(ServiceDb db, BulkTable table, IEnumerable<object> rows, CancellationToken cancellation) => UpsertAsync(db, table, [.. rows], changed: null, cancellation);

    protected abstract void Configure(DbContextOptionsBuilder options, string service);

    /// <param name="number">Its place among a statement's values, from 1.</param>
    protected abstract DbParameter ParameterOf(int number, object? value);

    protected DbParameter[] ParametersOf(Statement statement) => [.. statement.Values.Select((value, index) => ParameterOf(index + 1, value))];

    private DbCommand CommandOf(ServiceDb db, Statement statement)
    {
        var command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = statement.Sql;
        command.Parameters.AddRange(ParametersOf(statement));
        return command;
    }
}
