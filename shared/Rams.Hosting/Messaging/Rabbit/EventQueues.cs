using RabbitMQ.Client;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>One direct exchange routed by topic, and one quorum queue for each service.</summary>
internal static class EventQueues
{
    public const string Exchange = "rams.events";

    private const string DeadLetters = "rams.dead-letters";

    public static string Of(string service) => $"rams.{service}";

    /// <summary>Declares the queues of all services, even those that have never run, since a message with no bound queue vanishes.</summary>
    public static async Task DeclareAsync(IChannel channel, CancellationToken cancellation)
    {
        await channel.ExchangeDeclareAsync(Exchange, ExchangeType.Direct, durable: true, autoDelete: false, cancellationToken: cancellation);

        // From RabbitMQ 4.0 a quorum queue drops a message after 20 deliveries unless it has a dead-letter exchange.
        await channel.ExchangeDeclareAsync(DeadLetters, ExchangeType.Fanout, durable: true, autoDelete: false, cancellationToken: cancellation);
        await DeclareQueueAsync(DeadLetters, []);
        await channel.QueueBindAsync(DeadLetters, DeadLetters, routingKey: "", cancellationToken: cancellation);

        foreach (var service in ServiceNames.Pipeline.Where(service => Topics.For(service).Any()))
        {
            await DeclareQueueAsync(Of(service), new() { ["x-dead-letter-exchange"] = DeadLetters });
            foreach (var topic in Topics.For(service))
            {
                await channel.QueueBindAsync(Of(service), Exchange, topic.Name, cancellationToken: cancellation);
            }
        }

        Task DeclareQueueAsync(string name, Dictionary<string, object?> arguments)
        {
            arguments["x-queue-type"] = "quorum";
            return channel.QueueDeclareAsync(name, durable: true, exclusive: false, autoDelete: false, arguments, cancellationToken: cancellation);
        }
    }
}
