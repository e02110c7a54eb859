using Npgsql;

namespace Rams.Testing.Faults;

/// <summary>Locks every table against writing until disposal, so that a fault can strike writers in the middle of their transactions.</summary>
internal sealed class WriteBarrier : IAsyncDisposable
{
    // The timeout is shorter than PostgreSQL's wait before it looks for a deadlock, so this side gives way.
    private const string LockEveryTable = """
        BEGIN;
        SET LOCAL lock_timeout = '300ms';
        DO $$ BEGIN
          EXECUTE (
            SELECT format('LOCK TABLE %s IN EXCLUSIVE MODE', string_agg(format('%I.%I', schemaname, tablename), ', '))
            FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema') AND schemaname NOT LIKE 'pg_temp%');
        END $$
        """;

    private readonly NpgsqlConnection connection;

    // Without a pool, closing the connection ends its transaction.
    public WriteBarrier(string database) => connection = new(new NpgsqlConnectionStringBuilder(database) { Pooling = false }.ConnectionString);

    /// <returns>False where a writer was in the way.</returns>
    public async Task<bool> TryCloseAsync()
    {
        await connection.OpenAsync();
        try
        {
            await using var command = new NpgsqlCommand(LockEveryTable, connection);
            await command.ExecuteNonQueryAsync();
            return true;
        }
        catch (PostgresException refused) when (refused.SqlState is PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected)
        {
            await connection.CloseAsync();
            return false;
        }
    }

    public async Task<bool> HoldsAWriterAsync()
    {
        await using var command = new NpgsqlCommand("SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted)", connection);
        return (bool)(await command.ExecuteScalarAsync())!;
    }

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
