namespace Rams.Testing.Platforms;

/// <summary>An empty PostgreSQL database and an empty RabbitMQ virtual host, removed on disposal.</summary>
internal abstract class Servers : IAsyncDisposable
{
    public const string Missing = "The services mode needs Docker, or servers named by RAMS_TEST_DATABASE, RAMS_TEST_BROKER and RAMS_TEST_BROKER_API. See docs/testing.md.";

    public abstract string Database { get; }

    public abstract Uri Broker { get; }

    /// <returns>Null where there are neither named servers nor Docker.</returns>
    public static async Task<Servers?> OpenAsync() =>
        (NamedServers.FromEnvironment() ?? (Servers?)ContainerServers.WhereDockerExists()) is { } servers ? await PrepareAsync(servers) : null;

    public static async Task<Servers> PrepareAsync(Servers servers)
    {
        try
        {
            await servers.PrepareAsync();
            return servers;
        }
        catch
        {
            await servers.DisposeAsync();
            throw;
        }
    }

    public abstract ValueTask DisposeAsync();

    protected abstract Task PrepareAsync();
}
