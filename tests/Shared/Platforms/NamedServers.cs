using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Npgsql;

namespace Rams.Testing.Platforms;

/// <summary>A private database and virtual host on running servers, such as those of <c>deploy/stack.sh servers</c>.</summary>
/// <param name="api">The broker's management API.</param>
internal sealed class NamedServers(string database, Uri broker, Uri api) : Servers
{
    private readonly string _name = $"rams_test_{Guid.NewGuid():N}";
    private readonly HttpClient management = new()
    {
        BaseAddress = api,
        DefaultRequestHeaders = { Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(broker.UserInfo)))) },
    };

    public override string Database => new NpgsqlConnectionStringBuilder(database) { Database = _name }.ConnectionString;

    public override Uri Broker => new(broker, _name);

    public static NamedServers? FromEnvironment() => (Read("DATABASE"), Read("BROKER"), Read("BROKER_API")) switch
    {
        (null, null, null) => null,
        ({ } database, { } broker, { } api) => new NamedServers(database, new Uri(broker), new Uri(api)),
        _ => throw new InvalidOperationException($"Only some of the variables are set. {Missing}"),
    };

    public async Task<bool> HasAlarmAsync()
    {
        using var reply = await management.GetAsync("api/health/checks/alarms");
        return reply.StatusCode == HttpStatusCode.ServiceUnavailable;
    }

    /// <summary>The messages in each queue, unacknowledged ones included. Null where the broker has not counted them yet.</summary>
    public async Task<Dictionary<string, long?>> QueueLengthsAsync()
    {
        var queues = await management.GetFromJsonAsync<JsonArray>($"api/queues/{_name}");
        return queues!.ToDictionary(queue => (string)queue!["name"]!, queue => (long?)queue!["messages"]);
    }

    public override async ValueTask DisposeAsync()
    {
        using (management)
        {
            await ExecuteAsync($"DROP DATABASE IF EXISTS {_name} WITH (FORCE)");
            using var removed = await management.DeleteAsync($"api/vhosts/{_name}");
        }
    }

    protected override async Task PrepareAsync()
    {
        await ExecuteAsync($"CREATE DATABASE {_name}");

        // The user who makes a virtual host is given every right on it.
        using var made = await management.PutAsJsonAsync($"api/vhosts/{_name}", new { });
        made.EnsureSuccessStatusCode();
    }

    private static string? Read(string name) => Environment.GetEnvironmentVariable($"RAMS_TEST_{name}") is { Length: > 0 } value ? value : null;

    private async Task ExecuteAsync(string sql)
    {
        await using var source = NpgsqlDataSource.Create(database);
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}
