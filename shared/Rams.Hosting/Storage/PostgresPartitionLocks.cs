using Npgsql;

namespace Rams.Hosting.Storage;

/// <summary>
/// Partitions as advisory locks, which end with their transaction. The writer of all partitions takes the service's lock alone.
/// Any other shares that lock, and takes those of its partitions in rising order, so that no two writers wait for each other.
/// </summary>
internal static class PostgresPartitionLocks
{
    // Partitions have the numbers from 0, and the rows of no asset the one after them.
    private const int WholeService = -1;

    /// <inheritdoc cref="Database.LockPartitionsAsync"/>
    public static async Task<WriterState?> TakeAsync(ServiceDb db, string service, Partitions partitions, bool wait, CancellationToken cancellation)
    {
        // A statement of its own reads the writer state, so that it sees what the last holder committed.
        await using var batch = new NpgsqlBatch((NpgsqlConnection)db.Database.GetDbConnection())
        {
            BatchCommands = { Locking($"rams.{service}", partitions, wait), new NpgsqlBatchCommand(WriterState.Reading(db).Sql) },
        };
        try
        {
            await using var reader = await batch.ExecuteReaderAsync(cancellation);
            var isLocked = await reader.ReadAsync(cancellation) && reader.GetBoolean(0);
            return isLocked && await reader.NextResultAsync(cancellation) && await reader.ReadAsync(cancellation) ? WriterState.Read(reader) : null;
        }
        catch (Exception failure) when (Database.IsTimeout(failure))
        {
            throw new DatabaseBusyException("Another writer kept its lock for too long.");
        }
    }

    private static NpgsqlBatchCommand Locking(string name, Partitions partitions, bool wait)
    {
        // A writer of all partitions always waits, since others would keep it out for ever.
        if (partitions == Partitions.All)
        {
            return new NpgsqlBatchCommand($"SELECT pg_advisory_xact_lock(hashtext($1), {WholeService}) IS NOT NULL") { Parameters = { new() { Value = name } } };
        }

        int[] numbers = partitions == Partitions.None ? [Partitions.Total] : [.. Enumerable.Range(0, Partitions.Total).Where(index => partitions.Covers(Partitions.At(index)))];
        var lockOne = wait ? "pg_advisory_xact_lock(hashtext($1), number) IS NOT NULL" : "pg_try_advisory_xact_lock(hashtext($1), number)";
        var sql = $"""
            SELECT bool_and(CASE WHEN number = {WholeService} THEN pg_advisory_xact_lock_shared(hashtext($1), number) IS NOT NULL ELSE {lockOne} END)
            FROM unnest($2) AS number
            """;
        return new NpgsqlBatchCommand(sql) { Parameters = { new() { Value = name }, new() { Value = (int[])[WholeService, .. numbers] } } };
    }
}
