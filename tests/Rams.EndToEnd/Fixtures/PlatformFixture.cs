using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Fixtures;

/// <summary>One running platform for all the tests of a mode, which take turns and keep to their own assets.</summary>
public abstract class PlatformFixture : IAsyncLifetime
{
    private Platform? _platform;

    /// <summary>Skips the calling test where this machine cannot run the mode.</summary>
    internal Platform Platform
    {
        get
        {
            Assert.SkipWhen(_platform is null, Servers.Missing);
            return _platform;
        }
    }

    internal TelemetryReceiver Telemetry { get; } = new();

    public async ValueTask InitializeAsync()
    {
        await Telemetry.StartAsync();
        _platform = await CreateAsync(Telemetry.Settings);
        if (_platform is not null)
        {
            await _platform.StartAsync();
            await _platform.DefineClassesAsync();
        }
    }

    public virtual async ValueTask DisposeAsync()
    {
        if (_platform is not null)
        {
            await _platform.DisposeAsync();
        }

        await Telemetry.DisposeAsync();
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
    private Servers? _servers;

    internal Uri? Broker => _servers?.Broker;

    /// <summary>The services' only way to the broker.</summary>
    internal Cable BrokerCable { get; } = new();

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        BrokerCable.Dispose();
        if (_servers is not null)
        {
            await _servers.DisposeAsync();
        }
    }

    private protected override async Task<Platform?> CreateAsync(IReadOnlyDictionary<string, string> settings)
    {
        _servers = await Servers.OpenAsync();
        return _servers is null ? null : new ServicesPlatform(_servers.Database, BrokerCable.LeadTo(_servers.Broker), settings);
    }
}
