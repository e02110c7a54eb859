using RabbitMQ.Client;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>Sends events to the queues of their subscribers.</summary>
internal sealed class RabbitTransport(Broker broker, ILogger<RabbitTransport> logger) : BrokerPublisher(EventQueues.Exchange, broker, logger), IEventTransport
{
    public Task DeliverAsync(IReadOnlyList<Envelope> envelopes, CancellationToken cancellation) =>
        PublishAsync(envelopes.Select(WireFormat.Write), mustBeQueued: true, cancellation);

    protected override Task DeclareAsync(IChannel channel, CancellationToken cancellation) => EventQueues.DeclareAsync(channel, cancellation);
}
