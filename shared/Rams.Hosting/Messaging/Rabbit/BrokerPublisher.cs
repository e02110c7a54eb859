using RabbitMQ.Client;
using Rams.Hosting.Jobs;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>Publishes persistent messages to one exchange, and waits for the broker to confirm them.</summary>
internal abstract class BrokerPublisher(string exchange, Broker broker, ILogger logger) : BrokerConnection($"publishing to {exchange}", broker, logger)
{
    private static readonly TimeSpan ConnectWait = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ConfirmTimeout = TimeSpan.FromSeconds(15);

    // The connection that the broker has stopped reading, under a disk or memory alarm.
    private volatile IChannel? blocked;

    protected abstract Task DeclareAsync(IChannel channel, CancellationToken cancellation);

    protected sealed override Task SetUpAsync(IConnection opened, IChannel fresh, CancellationToken cancellation)
    {
        opened.ConnectionBlockedAsync += (_, _) => Task.FromResult(blocked = fresh);
        opened.ConnectionUnblockedAsync += (_, _) => Task.FromResult(blocked = null);
        return DeclareAsync(fresh, cancellation);
    }

    /// <param name="mustBeQueued">True makes it a failure where no queue takes a message.</param>
    /// <exception cref="BrokerUnavailableException">Some of them may not have arrived.</exception>
    protected async Task PublishAsync(IEnumerable<BrokerMessage> messages, bool mustBeQueued, CancellationToken cancellation)
    {
        var channel = await ReadyChannelAsync(cancellation);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(ConfirmTimeout);
        try
        {
            await Task.WhenAll(messages.Select(PublishOneAsync)).WaitAsync(deadline.Token);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            // A blocked connection is kept, since the broker would not notice its end before the alarm's.
            if (blocked != channel)
            {
                Discard(channel);
            }

            throw new BrokerUnavailableException($"The broker did not confirm all messages to {exchange}.", failure);
        }

        Task PublishOneAsync(BrokerMessage message)
        {
            var properties = new BasicProperties { MessageId = message.Id, ContentType = message.ContentType, Persistent = true };
            return channel.BasicPublishAsync(exchange, message.RoutingKey, mustBeQueued, properties, message.Body, deadline.Token).AsTask();
        }
    }

    private async Task<IChannel> ReadyChannelAsync(CancellationToken cancellation)
    {
        var connected = Connected.Next;
        if (Channel is null)
        {
            await Signal.WaitAsync(connected, ConnectWait, cancellation);
        }

        var channel = Channel ?? throw new BrokerUnavailableException($"The broker is not connected, so messages to {exchange} have to wait.");
        return channel != blocked ? channel : throw new BrokerUnavailableException($"The broker has a disk or memory alarm, so messages to {exchange} have to wait.");
    }
}

internal sealed record BrokerMessage(string RoutingKey, string Id, string ContentType, ReadOnlyMemory<byte> Body);
