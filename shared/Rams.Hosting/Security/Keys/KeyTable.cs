using System.Data.Common;
using Microsoft.Data.Sqlite;
using Rams.Contracts;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Security.Keys;

/// <summary>
/// The one table that all services share, so that a revocation needs neither the broker nor any one service.
/// A row is never deleted, which keeps a name in the records tied to one key.
/// </summary>
internal sealed class KeyTable(Func<DbConnection> connect, string table, Func<DbCommand, CancellationToken, Task> prepare) : IKeySource
{
    public const string FileName = "keys.db";

    // The table as 0.2.0 made it; scope is added to that. Times are microseconds since 1970, and the id is the name in lower case.
    private const string Columns = """
        (id text PRIMARY KEY, name text NOT NULL, role text NOT NULL, hash text NOT NULL UNIQUE,
         created_at bigint NOT NULL, created_by text NOT NULL, revoked_at bigint, revoked_by text)
        """;

    private const string Listed = "name, role, created_at, created_by, revoked_at, revoked_by, scope";

    // Services would race to create it, and one whose role may not create a schema must still get past an existing one.
    private const string PreparePostgres = $"""
        DO $$ BEGIN
          PERFORM pg_advisory_xact_lock(hashtextextended('rams.access.keys', 0));
          IF to_regnamespace('access') IS NULL THEN CREATE SCHEMA IF NOT EXISTS access; END IF;
          IF to_regclass('access.keys') IS NULL THEN CREATE TABLE IF NOT EXISTS access.keys {Columns}; END IF;
          IF NOT EXISTS (SELECT FROM pg_attribute WHERE attrelid = to_regclass('access.keys') AND attname = 'scope') THEN
            ALTER TABLE access.keys ADD COLUMN IF NOT EXISTS scope text;
          END IF;
        END $$
        """;

    private volatile bool exists;

    public static KeyTable InFolder(string folder)
    {
        var file = new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(Path.Combine(folder, FileName)), Pooling = false }.ToString();
        return new KeyTable(() => new SqliteConnection(file), "keys", PrepareSqliteAsync);
    }

    public static KeyTable In(PostgresDatabase database) => new(database.Connect, "access.keys", (command, cancellation) => RunAsync(command, PreparePostgres, cancellation));

    public async Task<KeyDigests> ReadAsync(string? known, CancellationToken cancellation)
    {
        // Rows are only added or revoked, so counts tell of any change; the times tell a restored table from the one before.
        var versions = await QueryAsync(
            $"SELECT count(*), count(revoked_at), coalesce(max(created_at), 0), coalesce(max(revoked_at), 0) FROM {table}",
            [],
            row => string.Join('-', Enumerable.Range(0, row.FieldCount).Select(row.GetInt64)),
            cancellation);
        return new KeyDigests(versions[0], versions[0] == known ? null : await QueryAsync($"SELECT hash, name, role, revoked_at, scope FROM {table}", [], Digest, cancellation));
    }

    /// <returns>False where the name is taken.</returns>
    public async Task<bool> AddAsync(KeyRequest key, string hash, string by, DateTimeOffset now, CancellationToken cancellation) => await QueryAsync(
        $"INSERT INTO {table} (id, name, role, hash, created_at, created_by, scope) VALUES (@p0, @p1, @p2, @p3, @p4, @p5, nullif(@p6, '')) ON CONFLICT DO NOTHING RETURNING {Listed}",
        [IdOf(key.Name), key.Name, RamsJson.Name(key.Role), hash, UnixMicroseconds.From(now), by, KeyScope.Of(key.Classes, key.Lines)?.ToJson() ?? ""],
        Key,
        cancellation) is [_];

    /// <returns>Null where there is no such key. One that is already revoked stays as it is.</returns>
    public async Task<ApiKey?> RevokeAsync(string name, string by, DateTimeOffset now, CancellationToken cancellation) => (await QueryAsync(
        $"UPDATE {table} SET revoked_at = coalesce(revoked_at, @p1), revoked_by = coalesce(revoked_by, @p2) WHERE id = @p0 RETURNING {Listed}",
        [IdOf(name), UnixMicroseconds.From(now), by],
        Key,
        cancellation)).SingleOrDefault();

    public Task<List<ApiKey>> ListAsync(string? afterName, int count, CancellationToken cancellation) =>
        QueryAsync($"SELECT {Listed} FROM {table} WHERE id > @p0 ORDER BY id LIMIT @p1", [IdOf(afterName ?? ""), count], Key, cancellation);

    // PostgreSQL refuses to look for a NUL, which no name holds.
    private static string IdOf(string name) => name.ToLowerInvariant().Replace('\0', '?');

    private static Role RoleOf(string text) => Enum.Parse<Role>(text, ignoreCase: true);

    private static string? TextOrNull(DbDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    private static KeyDigest Digest(DbDataReader row) => new(row.GetString(0), row.GetString(1), RoleOf(row.GetString(2)), Revoked: !row.IsDBNull(3), TextOrNull(row, 4));

    private static ApiKey Key(DbDataReader row)
    {
        DateTimeOffset? revokedAt = row.IsDBNull(4) ? null : UnixMicroseconds.ToTime(row.GetInt64(4));
        var scope = KeyScope.FromJson(TextOrNull(row, 6));
        return new(row.GetString(0), RoleOf(row.GetString(1)), UnixMicroseconds.ToTime(row.GetInt64(2)), row.GetString(3), revokedAt, TextOrNull(row, 5))
        {
            Classes = scope?.Classes,
            Lines = scope?.Lines,
        };
    }

    private static async Task PrepareSqliteAsync(DbCommand command, CancellationToken cancellation)
    {
        await RunAsync(command, $"BEGIN IMMEDIATE; CREATE TABLE IF NOT EXISTS keys {Columns}", cancellation);
        var hasScope = await RunAsync(command, "SELECT 1 FROM pragma_table_info('keys') WHERE name = 'scope'", cancellation) is not null;
        await RunAsync(command, hasScope ? "COMMIT" : "ALTER TABLE keys ADD COLUMN scope text; COMMIT", cancellation);
    }

    private static Task<object?> RunAsync(DbCommand command, string sql, CancellationToken cancellation)
    {
        command.CommandText = sql;
        return command.ExecuteScalarAsync(cancellation);
    }

    private async Task<List<T>> QueryAsync<T>(string sql, object[] values, Func<DbDataReader, T> read, CancellationToken cancellation)
    {
        await using var connection = connect();
        await connection.OpenAsync(cancellation);
        await using var command = connection.CreateCommand();
        if (!exists)
        {
            await prepare(command, cancellation);
            exists = true;
        }

        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{index}", value);
            command.Parameters.Add(parameter);
        }

        var rows = new List<T>();
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }
}
