using Rams.EndToEnd.Security;
using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Fixtures;

/// <summary>One running platform for all the tests of a mode, which take turns and keep to their own assets.</summary>
public abstract class PlatformFixture : IAsyncLifetime
{
    private Platform? platform;

    /// <summary>Skips the calling test where this machine cannot run the mode.</summary>
    internal Platform Platform
    {
        get
        {
            Assert.SkipWhen(platform is null, Servers.Missing);
            return platform;
        }
    }

    internal TelemetryReceiver Telemetry { get; } = new();

    internal MockIssuer Issuer { get; } = new();

    public async ValueTask InitializeAsync()
    {
        await Telemetry.StartAsync();
        await Issuer.StartAsync();
        platform = await CreateAsync(Telemetry.Settings.Concat(Issuer.Settings).ToDictionary());
        if (platform is not null)
        {
            await platform.StartAsync();
            await platform.DefineClassesAsync();
        }
    }

    public virtual async ValueTask DisposeAsync()
    {
        if (platform is not null)
        {
            await platform.DisposeAsync();
        }

        await Telemetry.DisposeAsync();
        await Issuer.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    private protected abstract Task<Platform?> CreateAsync(IReadOnlyDictionary<string, string> settings);
}

public sealed class EmbeddedFixture : PlatformFixture
{
    private protected override Task<Platform?> CreateAsync(IReadOnlyDictionary<string, string> settings) =>
        Task.FromResult<Platform?>(new EmbeddedPlatform(settings));
}

public sealed class ServicesFixture : PlatformFixture
{
    private Servers? servers;

    internal string? Database => servers?.Database;

    internal Uri? Broker => servers?.Broker;

    /// <summary>The services' only way to the broker.</summary>
    internal Cable BrokerCable { get; } = new();

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        BrokerCable.Dispose();
        if (servers is not null)
        {
            await servers.DisposeAsync();
        }
    }

    private protected override async Task<Platform?> CreateAsync(IReadOnlyDictionary<string, string> settings)
    {
        servers = await Servers.OpenAsync();
        return servers is null ? null : new ServicesPlatform(servers.Database, BrokerCable.LeadTo(servers.Broker), settings);
    }
}
