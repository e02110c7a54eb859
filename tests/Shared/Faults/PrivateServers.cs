using System.Text.RegularExpressions;
using Npgsql;
using Rams.Testing.Platforms;

namespace Rams.Testing.Faults;

/// <summary>A PostgreSQL and a RabbitMQ that nothing else uses, run by <c>deploy/stack.sh</c> in a temporary folder.</summary>
internal sealed partial class PrivateServers : IAsyncDisposable
{
    public const string Missing = "The fault run needs PostgreSQL and RabbitMQ: run 'deploy/stack.sh install'. See docs/deployment.md.";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("rams-servers-");
    private Dictionary<string, string> addresses = [];

    public static bool AreInstalled =>
        Directory.Exists(Environment.GetEnvironmentVariable("RAMS_SERVERS_DIR") ?? Repository.PathOf(".stack/servers"))
        || (Directory.Exists("/usr/lib/postgresql") && Directory.Exists("/usr/lib/rabbitmq"));

    private string Backup => Path.Combine(folder.FullName, "rams.dump");

    public async Task StartAsync()
    {
        await StackAsync("servers");
        addresses = Export().Matches(await StackAsync("env")).ToDictionary(line => line.Groups[1].Value, line => line.Groups[2].Value);
    }

    /// <summary>An empty database and virtual host, which last as long as the servers.</summary>
    public async Task<NamedServers> OpenAsync() =>
        (NamedServers)await Servers.PrepareAsync(new NamedServers(addresses["DATABASE"], new Uri(addresses["BROKER"]), new Uri(addresses["BROKER_API"])));

    public Task<string> StackAsync(string arguments) => Script.RunAsync($"bash deploy/stack.sh {arguments}", [new("RAMS_STACK_DIR", folder.FullName)]);

    public Task BackUpAsync(Servers from) => Script.RunAsync("bash deploy/backup.sh >\"$FILE\"", ClientOf(from));

    public Task RestoreAsync(Servers to) => Script.RunAsync("pg_restore --dbname=\"$PGDATABASE\" --single-transaction --no-owner <\"$FILE\"", ClientOf(to));

    public async ValueTask DisposeAsync()
    {
        await StackAsync("down");
        folder.Delete(recursive: true);
    }

    [GeneratedRegex(@"RAMS_TEST_(\w+)='(.*)'")]
    private static partial Regex Export();

    private Dictionary<string, string> ClientOf(Servers servers)
    {
        var database = new NpgsqlConnectionStringBuilder(servers.Database);
        return new()
        {
            // The clients of the server's own version.
            ["PATH"] = $"{Path.Combine(folder.FullName, "bin")}:{Environment.GetEnvironmentVariable("PATH")}",
            ["FILE"] = Backup,
            ["PGHOST"] = database.Host!,
            ["PGPORT"] = $"{database.Port}",
            ["PGUSER"] = database.Username!,
            ["PGPASSWORD"] = database.Password!,
            ["PGDATABASE"] = database.Database!,
        };
    }
}
