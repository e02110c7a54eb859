using System.Net.Sockets;
using Npgsql;

namespace Rams.Hosting.Storage;

/// <summary>
/// Ends the open transactions of a replica that has sent PostgreSQL nothing for 15 seconds, as when it is frozen or its host has vanished.
/// That frees its locks, and it can commit nothing of that work when it wakes. The query is also this replica's own sign of life.
/// </summary>
/// <remarks>
/// PostgreSQL's timeouts will not do: they miss a session that is stuck within a statement, and end a live one that computes for long.
/// A thread and a session of its own keep a busy replica from passing for a silent one.
/// </remarks>
internal sealed partial class SilentReplicaReaper(PostgresDatabase database, ILogger<SilentReplicaReaper> logger) : IDisposable
{
    private const string Prefix = "rams-replica-";

    private const string Reap = $"""
        SELECT DISTINCT application_name FROM (
          SELECT pid, application_name, xact_start, max(query_start) OVER (PARTITION BY application_name) AS last_heard
          FROM pg_stat_activity
          WHERE datname = current_database() AND usename = session_user AND application_name LIKE '{Prefix}%') AS sessions
        WHERE CASE WHEN xact_start IS NOT NULL AND last_heard < now() - interval '15 seconds' THEN pg_terminate_backend(pid) END
        """;

    private static readonly string ThisReplica = $"{Prefix}{Guid.NewGuid().ToString("N")[..12]}";
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(3);

    private readonly TaskCompletionSource stopped = new();

    /// <param name="given">The application name in the connection string, if any.</param>
    public static string SessionName(string? given) => $"{ThisReplica} {given}".TrimEnd();

    public void Start() => new Thread(Run) { IsBackground = true, Name = nameof(SilentReplicaReaper) }.Start();

    public void Dispose() => stopped.TrySetResult();

    [LoggerMessage(LogLevel.Warning, "The replica with the database sessions {Name} is silent, so its transactions were ended and its work is taken over")]
    private static partial void LogReaped(ILogger logger, string name);

    private void Run()
    {
        do
        {
            try
            {
                ReapUntilStopped();
            }
            catch (Exception failure) when (failure is NpgsqlException or InvalidOperationException or TimeoutException or SocketException)
            {
                // The workers report an outage.
            }
        }
        while (!stopped.Task.Wait(Period));
    }

    private void ReapUntilStopped()
    {
        using var connection = new NpgsqlConnection(database.OwnSession);
        connection.Open();
        using var command = new NpgsqlCommand(Reap, connection) { CommandTimeout = 5 };
        do
        {
            using var reader = command.ExecuteReader();
            while (reader.Read())
            {
                LogReaped(logger, reader.GetString(0));
            }
        }
        while (!stopped.Task.Wait(Period));
    }
}
