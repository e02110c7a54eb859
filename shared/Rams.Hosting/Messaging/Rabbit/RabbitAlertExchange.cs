using RabbitMQ.Client;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>Publishes alerts as plain JSON. The exchange is declared at the start, so that it is there to bind to before the first alert.</summary>
internal sealed class RabbitAlertExchange(Broker broker, ILogger<RabbitAlertExchange> logger) : BrokerPublisher(Exchange, broker, logger), IAlertExchange
{
    private const string Exchange = "rams.alerts";

    public Task PublishAsync(IReadOnlyList<OutsideMessage> messages, CancellationToken cancellation) =>
        PublishAsync(messages.Select(message => new BrokerMessage(message.RoutingKey, message.Id, "application/json", message.Json)), mustBeQueued: false, cancellation);

    protected override Task DeclareAsync(IChannel channel, CancellationToken cancellation) =>
        channel.ExchangeDeclareAsync(Exchange, ExchangeType.Topic, durable: true, autoDelete: false, cancellationToken: cancellation);
}
