using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Npgsql;
using Rams.Benchmarks.Loads;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Pipeline;

/// <summary>The bytes in live pages of a platform's tables and indexes, by SQLite file or PostgreSQL schema.</summary>
internal static class DatabaseSize
{
    private const string OwnTables = "FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema') AND schemaname NOT LIKE 'pg_temp%'";

    private static readonly TimeSpan Gap = TimeSpan.FromSeconds(1);

    /// <summary>Waits until background compaction is over: until the total has not fallen for the given time.</summary>
    public static async Task<Dictionary<string, long>> AtRestAsync(Deployment deployment, TimeSpan quiet, CancellationToken cancellation)
    {
        var sizes = await ReadAsync(deployment, cancellation);
        var sinceFall = Stopwatch.StartNew();
        while (sinceFall.Elapsed < quiet)
        {
            await Task.Delay(Gap, cancellation);
            var earlier = sizes.Values.Sum();
            sizes = await ReadAsync(deployment, cancellation);
            if (sizes.Values.Sum() < earlier)
            {
                sinceFall.Restart();
            }
        }

        return sizes;
    }

    private static async Task<Dictionary<string, long>> ReadAsync(Deployment deployment, CancellationToken cancellation) => deployment.Platform is EmbeddedPlatform embedded
        ? Directory.GetFiles(embedded.Folder, "*.db", SearchOption.AllDirectories).ToDictionary(file => Path.GetFileNameWithoutExtension(file), OfSqliteFile)
        : await OfPostgresAsync(deployment.Servers!.Database, cancellation);

    // The page count takes in the write-ahead log, so it is that of the file after a checkpoint.
    private static long OfSqliteFile(string file)
    {
        using var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = file, Mode = SqliteOpenMode.ReadOnly, Pooling = false }.ConnectionString);
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
        return (long)command.ExecuteScalar()!;
    }

    private static async Task<Dictionary<string, long>> OfPostgresAsync(string database, CancellationToken cancellation)
    {
        await using var source = NpgsqlDataSource.Create(new NpgsqlConnectionStringBuilder(database) { CommandTimeout = 0 });
        await using var list = source.CreateCommand($"SELECT string_agg(format('%I.%I', schemaname, tablename), ', ') {OwnTables}");
        await using var vacuum = source.CreateCommand($"VACUUM FULL {await list.ExecuteScalarAsync(cancellation)}");
        await vacuum.ExecuteNonQueryAsync(cancellation);

        await using var sum = source.CreateCommand($"SELECT schemaname::text, sum(pg_total_relation_size(format('%I.%I', schemaname, tablename)))::bigint {OwnTables} GROUP BY 1");
        await using var rows = await sum.ExecuteReaderAsync(cancellation);
        var sizes = new Dictionary<string, long>();
        while (await rows.ReadAsync(cancellation))
        {
            sizes[rows.GetString(0)] = rows.GetInt64(1);
        }

        return sizes;
    }
}
