using System.Diagnostics;
using Npgsql;
using Rams.Benchmarks.Loads;
using Rams.Contracts.Records;

namespace Rams.Benchmarks.Throughput;

/// <summary>A peer: the same batches by binary COPY into one keyed table, with no HTTP, validation, estimate, plan or alert.</summary>
internal static class BareCopy
{
    public static async Task<TimeSpan> TimeAsync(string database, Workload workload, CancellationToken cancellation)
    {
        await using var source = NpgsqlDataSource.Create(database);
        await using var create = source.CreateCommand(
            "CREATE TABLE bare_readings (asset text, indicator text, time timestamptz, value float8 NOT NULL, PRIMARY KEY (asset, indicator, time))");
        await create.ExecuteNonQueryAsync(cancellation);

        var clock = Stopwatch.StartNew();
        await workload.SendAsync((batch, token) => CopyAsync(source, batch, token), cancellation);
        return clock.Elapsed;
    }

    private static async ValueTask CopyAsync(NpgsqlDataSource source, IEnumerable<Reading> batch, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var copy = await connection.BeginBinaryImportAsync("COPY bare_readings FROM STDIN (FORMAT BINARY)", cancellation);
        foreach (var reading in batch)
        {
            await copy.StartRowAsync(cancellation);
            await copy.WriteAsync(reading.Asset, cancellation);
            await copy.WriteAsync(reading.Indicator, cancellation);
            await copy.WriteAsync(reading.Time, cancellation);
            await copy.WriteAsync(reading.Value, cancellation);
        }

        await copy.CompleteAsync(cancellation);
    }
}
