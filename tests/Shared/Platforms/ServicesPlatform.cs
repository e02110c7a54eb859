using Rams.Hosting;

namespace Rams.Testing.Platforms;

/// <summary>
/// A process for each service that <c>docker-compose.yml</c> builds, with the settings that it gives.
/// An address is moved to loopback only where it would have reached its container, so a fault in the file's wiring is a fault here.
/// </summary>
internal sealed class ServicesPlatform : Platform
{
    private const string Urls = "ASPNETCORE_URLS";

    private readonly Dictionary<string, (Executable Program, Dictionary<string, string> Settings)> services = [];

    /// <param name="database">A connection string to an empty database.</param>
    /// <param name="broker">The address of an empty virtual host.</param>
    /// <param name="variables">What a user would put in <c>.env</c>, apart from the secrets.</param>
    /// <param name="replicas">How many processes of each service run behind the one gateway.</param>
    /// <param name="release">See <see cref="Executable.Release"/>.</param>
    public ServicesPlatform(string database, Uri broker, IReadOnlyDictionary<string, string> variables, int replicas = 1, string? release = null)
    {
        var file = ComposeFile.Read(release);
        Dictionary<string, string> dotEnv = new(variables) { [Settings.AdminKey] = Key, ["RAMS_DATABASE_PASSWORD"] = "one", ["RAMS_BROKER_PASSWORD"] = "another" };
        var settings = file.Services.ToDictionary(service => service.Key, service => service.Value.EnvironmentWith(dotEnv));
        var (postgres, rabbit) = (settings["postgres"], settings["rabbitmq"]);
        var moves = new Dictionary<string, string>
        {
            [$"Host=postgres;Port=5432;Database={postgres["POSTGRES_DB"]};Username={postgres["POSTGRES_USER"]};Password={postgres["POSTGRES_PASSWORD"]}"] = database,
            [$"amqp://{rabbit["RABBITMQ_DEFAULT_USER"]}:{rabbit["RABBITMQ_DEFAULT_PASS"]}@rabbitmq:5672/"] = broker.AbsoluteUri,
        };

        var built = file.Services.Where(service => service.Value.Build is not null).ToList();
        var addresses = new Dictionary<string, Uri[]>();
        foreach (var (name, service) in built)
        {
            var port = settings[name][Urls].Split(':')[^1];
            var isPublished = service.Ports.Exists(published => published.EndsWith($":{port}", StringComparison.Ordinal));
            addresses[name] = isPublished ? [Address] : [.. Enumerable.Range(0, replicas).Select(_ => Loopback.FreeAddress())];
            moves[$"http://{name}:{port}"] = string.Join(',', addresses[name].Select(Loopback.Origin));
        }

        foreach (var (name, service) in built)
        {
            var moved = settings[name].ToDictionary(setting => setting.Key, setting => IsAddress(setting.Key) && setting.Value.Length > 0 && !variables.ContainsKey(setting.Key) ? Move(name, setting, moves) : setting.Value);
            services[name] = (Executable.Service(service.Build!.Args["PROJECT"]) with { Release = release }, moved);
            foreach (var (index, address) in addresses[name].Index())
            {
                Add(NewProcess(name, index + 1, address, []));
            }
        }
    }

    /// <summary>A further process of one service, on the same database and queues, which the gateway does not know. The caller starts and ends it.</summary>
    /// <param name="changes">Settings in which it differs.</param>
    public PlatformProcess ReplicaOf(string name, Uri address, params IEnumerable<KeyValuePair<string, string>> changes) =>
        NewProcess(name, Processes.Count(process => process.Service == name) + 1, address, changes);

    private static bool IsAddress(string setting) => setting is Settings.Database or Settings.Broker || setting.EndsWith("_URL", StringComparison.Ordinal);

    private static string Move(string service, KeyValuePair<string, string> setting, Dictionary<string, string> moves) => moves.GetValueOrDefault(setting.Value)
        ?? throw new InvalidDataException($"In docker-compose.yml, {setting.Key} of {service} is '{setting.Value}', which matches no container. Use one of: {string.Join(", ", moves.Keys)}");

    private PlatformProcess NewProcess(string name, int replica, Uri address, IEnumerable<KeyValuePair<string, string>> changes) => new(name, replica, address, services[name].Program.With(
        [], [.. services[name].Settings, new(Urls, address.Origin()), new("OTEL_RESOURCE_ATTRIBUTES", $"host.name={PlatformProcess.NameOf(name, replica)}"), .. changes]));
}
