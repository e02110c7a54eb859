using System.Text.Json;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>
/// Moves a service's queue into its inbox. A message that is no event is parked there too,
/// so that nothing lies in an error queue which the platform's own tools do not show.
/// </summary>
internal sealed class RabbitReceiver(IInbox inbox, Broker broker, ILogger<RabbitReceiver> logger)
    : BrokerConnection($"receiving from {EventQueues.Of(inbox.Service)}", broker, logger)
{
    private const ushort Prefetch = 64;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    private readonly ILogger logger = logger;

    protected override async Task SetUpAsync(IConnection opened, IChannel fresh, CancellationToken cancellation)
    {
        await EventQueues.DeclareAsync(fresh, cancellation);
        await fresh.BasicQosAsync(prefetchSize: 0, Prefetch, global: false, cancellation);
        var consumer = new AsyncEventingBasicConsumer(fresh);
        consumer.ReceivedAsync += (_, delivery) =>
        {
            // Not awaited, so that the messages which arrive together share a commit. The client reuses the body's memory.
            _ = TakeAsync(fresh, delivery.DeliveryTag, delivery.Body.ToArray(), cancellation);
            return Task.CompletedTask;
        };

        // The broker ends a subscription when its queue is deleted.
        consumer.UnregisteredAsync += (_, _) =>
        {
            Discard(fresh);
            return Task.CompletedTask;
        };
        await fresh.BasicConsumeAsync(EventQueues.Of(inbox.Service), autoAck: false, consumer, cancellation);
    }

    private async Task TakeAsync(IChannel channel, ulong tag, byte[] message, CancellationToken stopping)
    {
        try
        {
            // The message stays unacknowledged for as long as it cannot be stored.
            for (var attempt = 1; channel.IsOpen; attempt++)
            {
                if (await TryStoreAsync(message, isFirstAttempt: attempt == 1))
                {
                    await channel.BasicAckAsync(tag, multiple: false, CancellationToken.None);
                    return;
                }

                await Task.Delay(RetryDelay, stopping);
            }
        }
        catch (Exception)
        {
            // The channel is lost or the service stops. The broker delivers the message again once the connection has ended.
            Discard(channel);
        }
    }

    private async Task<bool> TryStoreAsync(byte[] message, bool isFirstAttempt)
    {
        try
        {
            await StoreAsync(message);
            return true;
        }
        catch (Exception failure)
        {
            if (isFirstAttempt && !Database.IsOutage(failure))
            {
                logger.WorkerFailed($"Storing a message for {inbox.Service}", failure);
            }

            return false;
        }
    }

    private Task StoreAsync(byte[] message)
    {
        try
        {
            return inbox.ReceiveAsync([WireFormat.Read(message)]);
        }
        catch (JsonException unreadable)
        {
            return inbox.ParkAsync(message, $"The message is not an event. {unreadable.Message}");
        }
    }
}
