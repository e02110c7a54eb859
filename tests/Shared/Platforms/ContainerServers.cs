using DotNet.Testcontainers.Builders;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

namespace Rams.Testing.Platforms;

/// <summary>Fresh containers of the images that <c>docker-compose.yml</c> names.</summary>
internal sealed class ContainerServers(PostgreSqlContainer postgres, RabbitMqContainer rabbit) : Servers
{
    public override string Database => postgres.GetConnectionString();

    public override Uri Broker => new(rabbit.GetConnectionString());

    public static ContainerServers? WhereDockerExists()
    {
        if (!IsDockerInstalled())
        {
            return null;
        }

        var services = ComposeFile.Read().Services;
        try
        {
            return new ContainerServers(
                new PostgreSqlBuilder(services["postgres"].Image!).Build(),
                new RabbitMqBuilder(services["rabbitmq"].Image!)
                    .WithResourceMapping(File.ReadAllBytes(Repository.PathOf("deploy/rabbitmq.conf")), FilePath.Of("/etc/rabbitmq/conf.d/20-rams.conf"))
                    .Build());
        }
        catch (DockerUnavailableException)
        {
            return null;
        }
    }

    public override async ValueTask DisposeAsync()
    {
        await postgres.DisposeAsync();
        await rabbit.DisposeAsync();
    }

    protected override Task PrepareAsync() => Task.WhenAll(postgres.StartAsync(), rabbit.StartAsync());

    // Looks without connecting, so that a machine with no engine is not probed for one.
    private static bool IsDockerInstalled()
    {
        string[] sockets =
        [
            "/var/run/docker.sock",
            $"{Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR")}/docker.sock",
            $"{Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)}/.docker/run/docker.sock",
            @"\\.\pipe\docker_engine",
        ];
        return Environment.GetEnvironmentVariable("DOCKER_HOST") is { Length: > 0 } || sockets.Any(File.Exists);
    }
}
