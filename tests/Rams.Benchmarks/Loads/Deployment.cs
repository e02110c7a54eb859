using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Loads;

internal enum Mode
{
    Embedded,
    Services,
}

/// <summary>What to start.</summary>
/// <param name="Release">The folder of a built release, or null for this checkout.</param>
internal sealed record Setup(Mode Mode, string? Release = null)
{
    public int Replicas { get; init; } = 1;

    /// <summary>What a user would configure.</summary>
    public Dictionary<string, string> Settings { get; init; } = [];

    /// <summary>Environment variables for the .NET runtime of every process.</summary>
    public Dictionary<string, string> Runtime { get; init; } = [];

    /// <summary>Optimises a method after 30 calls, the runtime's own default, so that a short warm-up stands for hours of running.</summary>
    public Setup WithQuickWarmUp() => this with { Runtime = new() { ["DOTNET_TC_CallCountThreshold"] = "0x1E" } };
}

/// <summary>A started platform on empty storage, which is removed on disposal.</summary>
/// <param name="Servers">Null in the embedded mode.</param>
internal sealed record Deployment(Platform Platform, Servers? Servers) : IAsyncDisposable
{
    public static async Task<bool> CanRunAsync(Mode mode)
    {
        await using var servers = mode == Mode.Services ? await Servers.OpenAsync() : null;
        return mode == Mode.Embedded || servers is not null;
    }

    public static async Task<Deployment> StartAsync(Setup setup)
    {
        var servers = setup.Mode == Mode.Services ? await Servers.OpenAsync() ?? throw new InvalidOperationException(Servers.Missing) : null;
        Platform platform = servers is null
            ? new EmbeddedPlatform(setup.Settings, release: setup.Release)
            : new ServicesPlatform(servers.Database, servers.Broker, setup.Settings, setup.Replicas, setup.Release);
        platform.Timeout = platform.Http.Timeout = TimeSpan.FromMinutes(30);
        foreach (var process in platform.Processes)
        {
            foreach (var (name, value) in setup.Runtime)
            {
                process.Variables[name] = value;
            }
        }

        var deployment = new Deployment(platform, servers);
        try
        {
            await platform.StartAsync();
            return deployment;
        }
        catch
        {
            await deployment.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Platform.DisposeAsync();
        if (Servers is not null)
        {
            await Servers.DisposeAsync();
        }
    }
}
