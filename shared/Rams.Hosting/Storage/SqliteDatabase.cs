using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Rams.Contracts;
using SQLitePCL;

namespace Rams.Hosting.Storage;

/// <summary>One SQLite file per service, in a folder that this process holds alone.</summary>
internal sealed class SqliteDatabase : Database, IDisposable
{
    private static readonly Pragmas OnOpen = new();

    private readonly string folder;
    private readonly FileStream folderLock;

    public SqliteDatabase(string folder)
    {
        this.folder = folder = Path.GetFullPath(folder);
        try
        {
            Directory.CreateDirectory(folder);
            folderLock = new FileStream(Path.Combine(folder, "rams.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new SettingException(
                $"The data folder '{folder}' cannot be used: {failure.Message} Stop the other 'rams serve' that uses it, or choose another folder with --data.");
        }
    }

    // A transaction holds the whole file from its start.
    public override bool HasOneWriter => true;

    public override async Task MigrateAsync(ServiceDb db, string service, CancellationToken cancellation)
    {
        await db.Database.OpenConnectionAsync(cancellation);
        // A process killed while migrating leaves EF Core's lock behind, and the next start would wait on it for ever.
        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS \"__EFMigrationsLock\"", cancellation);
        if ((await db.Database.GetPendingMigrationsAsync(cancellation)).Any())
        {
            await db.Database.MigrateAsync(cancellation);
        }
    }

    public override Task<bool> TryLockAsync(ServiceDb db, string name, CancellationToken cancellation) => Task.FromResult(true);

    public override async Task<WriterState?> LockPartitionsAsync(ServiceDb db, string service, Partitions partitions, bool wait, CancellationToken cancellation) =>
        (await QueryAsync(db, WriterState.Reading(db), WriterState.Read, cancellation))[0];

    public override string TableOfList(string parameter) => $"json_each({parameter})";

    public override string TableOfPairs(string parameter) => TableOfList(parameter);

    public override object ListOf<T>(IEnumerable<T> items) => JsonSerializer.Serialize(items);

    public override Task UpsertAsync(ServiceDb db, BulkTable table, IReadOnlyList<object> rows, IReadOnlyCollection<string>? changed, CancellationToken cancellation) =>
        ExecuteForEach(db, $"INSERT INTO {table.WithColumns} VALUES ({string.Join(", ", table.Columns.Select(_ => "?"))}) {table.OnConflict(changed)}", table.Columns, rows);

    public override Task DeleteAsync(ServiceDb db, BulkTable table, IReadOnlyList<object> rows, CancellationToken cancellation) =>
        ExecuteForEach(db, $"DELETE FROM {table.Name} WHERE {string.Join(" AND ", table.Keys.Select(key => $"{key.Name} = ?"))}", table.Keys, rows);

    public void Dispose()
    {
        // Closing a file's last connection folds its write-ahead log into it.
        foreach (var service in ServiceNames.Pipeline)
        {
            using var connection = new SqliteConnection(ConnectionString(service));
            SqliteConnection.ClearPool(connection);
        }

        folderLock.Dispose();
    }

    protected override void Configure(DbContextOptionsBuilder options, string service) => options
        .UseSqlite(ConnectionString(service), sqlite => sqlite.UseParameterizedCollectionMode(ParameterTranslationMode.Parameter))
        .AddInterceptors(OnOpen);

    protected override DbParameter ParameterOf(int number, object? value) =>
        new SqliteParameter($"${number}", value is DateTimeOffset time ? UnixMicroseconds.From(time) : value ?? DBNull.Value);

    // Binds through the raw API: SqliteCommand looks every parameter up by name for every row.
    private static Task ExecuteForEach(ServiceDb db, string sql, BulkTable.Column[] columns, IReadOnlyList<object> rows)
    {
        var handle = ((SqliteConnection)db.Database.GetDbConnection()).Handle;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(handle, sql, out var statement), handle);
        using (statement)
        {
            foreach (var row in rows)
            {
                for (var i = 0; i < columns.Length; i++)
                {
                    SqliteException.ThrowExceptionForRC(Bind(statement, i + 1, columns[i].ValueOf(row)), handle);
                }

                SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), handle);
                raw.sqlite3_reset(statement);
            }
        }

        return Task.CompletedTask;
    }

    private static int Bind(sqlite3_stmt statement, int index, object? value) => value switch
    {
        null => raw.sqlite3_bind_null(statement, index),
        string text => raw.sqlite3_bind_text(statement, index, text),
        byte[] { Length: 0 } => raw.sqlite3_bind_zeroblob(statement, index, 0),
        byte[] bytes => raw.sqlite3_bind_blob(statement, index, bytes),
        double number => raw.sqlite3_bind_double(statement, index, number),
        long or int or short or byte or bool => raw.sqlite3_bind_int64(statement, index, Convert.ToInt64(value, CultureInfo.InvariantCulture)),
        _ => throw new NotSupportedException($"The bulk path cannot write a {value.GetType().Name}."),
    };

    private string ConnectionString(string service) =>
        new SqliteConnectionStringBuilder { DataSource = Path.Combine(folder, $"{service}.db") }.ToString();

    private sealed class Pragmas : DbConnectionInterceptor
    {
        // The pool hands the same connections out again, with their settings.
        private readonly ConditionalWeakTable<sqlite3, object> setUp = [];

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            if (((SqliteConnection)connection).Handle is not { } handle || setUp.TryGetValue(handle, out _))
            {
                return;
            }

            // FULL syncs the log at every commit, so an accepted reading outlives a power cut.
            SqliteException.ThrowExceptionForRC(
                raw.sqlite3_exec(handle, "PRAGMA synchronous = FULL; PRAGMA cache_size = -12000; PRAGMA wal_autocheckpoint = 8000"), handle);
            setUp.Add(handle, this);
        }

        public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
