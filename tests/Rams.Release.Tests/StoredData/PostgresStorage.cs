using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;
using Rams.Testing.Platforms;

namespace Rams.Release.Tests.StoredData;

/// <summary>The services' database, saved by <c>pg_dump</c> as plain statements.</summary>
internal sealed class PostgresStorage(Servers servers) : Storage
{
    private const string Dump = "dump.sql";

    // The fixtures' secrets are encrypted with it, so it must not change.
    private const string SecretsKey = "the simulated depot's key";

    public override Platform NewPlatform() => On(servers.Broker);

    public override async Task CrashAfterAsync(Func<Platform, Task> act)
    {
        // The port is ours, and refuses every connection.
        using var noBroker = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        noBroker.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        await using var platform = On(new Uri($"amqp://rams:unused@{noBroker.LocalEndPoint}/"));
        await platform.StartAsync();
        await act(platform);
    }

    public override async Task SaveAsync(string folder)
    {
        var login = new NpgsqlConnectionStringBuilder(servers.Database);
        using var dump = Process.Start(new ProcessStartInfo("pg_dump", ["--inserts", "--no-owner", "--no-privileges", "--file", Path.Combine(folder, Dump)])
        {
            Environment = { ["PGHOST"] = login.Host, ["PGPORT"] = $"{login.Port}", ["PGDATABASE"] = login.Database, ["PGUSER"] = login.Username, ["PGPASSWORD"] = login.Password },
        })!;
        await dump.WaitForExitAsync();
        Assert.Equal(0, dump.ExitCode);
    }

    // Lines that begin with a backslash are for psql alone.
    public override Task LoadAsync(string folder) => RunAsync(string.Join('\n', File.ReadLines(Path.Combine(folder, Dump)).Where(line => !line.StartsWith('\\'))));

    public override Task<long> CountAsync(string service, string table, string column = "*") => RunAsync($"SELECT count({column}) FROM {service}.{table}");

    public override async Task<ILookup<string, string>> ColumnsAsync(string service)
    {
        await using var connection = Connect();
        return await LookupAsync(connection, $"SELECT table_name::text, column_name::text FROM information_schema.columns WHERE table_schema = '{service}'");
    }

    public override ValueTask DisposeAsync() => servers.DisposeAsync();

    private ServicesPlatform On(Uri broker) => new(servers.Database, broker, new Dictionary<string, string> { ["RAMS_SECRETS_KEY"] = SecretsKey });

    private NpgsqlConnection Connect() => new(new NpgsqlConnectionStringBuilder(servers.Database) { Pooling = false }.ConnectionString);

    private async Task<long> RunAsync(string sql)
    {
        await using var connection = Connect();
        return await ExecuteAsync(connection, sql);
    }
}
