using Microsoft.Extensions.Diagnostics.HealthChecks;
using RabbitMQ.Client;
using Rams.Hosting.Jobs;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>
/// Keeps one channel open on a connection of its own. It looks every second, so it relies on no event to hear of a loss,
/// and it never repairs a connection: it makes a new one.
/// </summary>
internal abstract class BrokerConnection(string name, Broker broker, ILogger logger)
    : Worker($"The connection for {name}", new Signal(), pacer: null, logger), IHealthCheck
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);

    private IConnection? connection;
    private IChannel? channel;

    /// <summary>Null while the broker is away.</summary>
    protected IChannel? Channel => Volatile.Read(ref channel) is { IsOpen: true } open ? open : null;

    /// <summary>Raised when there is a new <see cref="Channel"/>.</summary>
    protected Signal Connected { get; } = new();

    // A service works on from its own tables while the broker is away, so it stays ready.
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(Channel is null ? HealthCheckResult.Degraded("The broker is not connected.") : HealthCheckResult.Healthy());

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await CloseAsync();
    }

    /// <summary>Declares what the new channel needs, and starts its work.</summary>
    protected abstract Task SetUpAsync(IConnection opened, IChannel fresh, CancellationToken cancellation);

    /// <summary>Has a channel that can no longer be trusted replaced.</summary>
    protected void Discard(IChannel used) => Interlocked.CompareExchange(ref channel, null, used);

    protected sealed override async Task<bool> StepAsync(CancellationToken cancellation)
    {
        if (Channel is not null && connection is { IsOpen: true })
        {
            return false;
        }

        await CloseAsync();
        connection = await broker.ConnectAsync(name, cancellation);
        var fresh = await connection.CreateChannelAsync(new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), cancellation);
        await SetUpAsync(connection, fresh, cancellation);
        Volatile.Write(ref channel, fresh);
        Connected.Raise();
        return false;
    }

    // A broker that is gone, or has stopped reading, never answers the close.
    private async Task CloseAsync()
    {
        Volatile.Write(ref channel, null);
        if (Interlocked.Exchange(ref connection, null) is { } old)
        {
            await old.DisposeAsync().AsTask().WaitAsync(CloseTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
