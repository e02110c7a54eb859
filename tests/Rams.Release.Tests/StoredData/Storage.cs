using System.Data.Common;
using Rams.Testing.Platforms;

namespace Rams.Release.Tests.StoredData;

/// <summary>One mode's databases, which outlive the platforms that are started on them.</summary>
internal abstract class Storage : IAsyncDisposable
{
    public static IReadOnlyList<string> Kinds { get; } = ["sqlite", "postgres"];

    /// <returns>Null where the servers for it are missing.</returns>
    public static async Task<Storage?> OpenAsync(string kind) =>
        kind == "sqlite" ? new SqliteStorage() : await Servers.OpenAsync() is { } servers ? new PostgresStorage(servers) : null;

    /// <summary>A platform on this data. The caller starts and ends it.</summary>
    public abstract Platform NewPlatform();

    /// <summary>Starts a platform whose ingestion cannot pass its events on, acts on it and kills it.</summary>
    public abstract Task CrashAfterAsync(Func<Platform, Task> act);

    /// <summary>Writes the data into a folder. No platform may be running.</summary>
    public abstract Task SaveAsync(string folder);

    public abstract Task LoadAsync(string folder);

    /// <summary>The rows of a table, or those that have a value in one column.</summary>
    public abstract Task<long> CountAsync(string service, string table, string column = "*");

    /// <summary>The names of a service's columns, by table.</summary>
    public abstract Task<ILookup<string, string>> ColumnsAsync(string service);

    public abstract ValueTask DisposeAsync();

    /// <param name="sql">Selects two columns of text.</param>
    protected static async Task<ILookup<string, string>> LookupAsync(DbConnection connection, string sql)
    {
        await connection.OpenAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        await using var reader = await command.ExecuteReaderAsync();
        return reader.Cast<DbDataRecord>().ToLookup(row => row.GetString(0), row => row.GetString(1));
    }

    protected static async Task<long> ExecuteAsync(DbConnection connection, string sql)
    {
        await connection.OpenAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        return await command.ExecuteScalarAsync() is long number ? number : 0;
    }
}
