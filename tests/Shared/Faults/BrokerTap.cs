using System.Text;
using RabbitMQ.Client;
using Rams.Hosting.Messaging;

namespace Rams.Testing.Faults;

/// <summary>Keeps a copy of every event that passes the broker, and puts messages into the services' queues.</summary>
internal sealed class BrokerTap(Uri broker)
{
    public const string Copies = "test.copies";

    private const string Exchange = "rams.events";
    private const string EnvelopeType = "application/vnd.masstransit+json";

    private static readonly (string ContentType, string Body)[] Poisons =
    [
        ("text/plain", "poison \0 that is no JSON"),
        (EnvelopeType, """{"poison": "cut sho"""),
        (EnvelopeType, """{"messageType": ["urn:message:Other:Poison"], "message": {}}"""),
        (EnvelopeType, InEnvelope("""{"poison": "no topic"}""")),
        (EnvelopeType, InEnvelope("""{"topic": "poison", "sequence": 0, "body": "e30="}""")),
        (EnvelopeType, InEnvelope("""{"topic": "class-defined", "sequence": 0, "body": "cG9pc29u"}""")),
    ];

    public static int PoisonsPerDose => Poisons.Length;

    public Task AttachAsync() => UseAsync(async channel =>
    {
        await channel.ExchangeDeclareAsync(Exchange, ExchangeType.Direct, durable: true);
        await channel.QueueDeclareAsync(Copies, durable: true, exclusive: false, autoDelete: false);
        foreach (var topic in Topics.All)
        {
            await channel.QueueBindAsync(Copies, Exchange, topic.Name);
        }

        return 0;
    });

    /// <summary>Delivers the events since the last call once more, shuffled.</summary>
    /// <returns>How many there were.</returns>
    public Task<int> RepeatAsync(Random random) => UseAsync(async channel =>
    {
        List<(string Topic, byte[] Body)> copies = [];
        for (var left = await channel.MessageCountAsync(Copies); left > 0 && await channel.BasicGetAsync(Copies, autoAck: true) is { } copy; left--)
        {
            copies.Add((copy.RoutingKey, copy.Body.ToArray()));
        }

        foreach (var (topic, body) in copies.OrderBy(_ => random.Next()))
        {
            foreach (var subscriber in Topics.All.Single(known => known.Name == topic).Subscribers)
            {
                await PutAsync(channel, subscriber, EnvelopeType, body);
            }
        }

        return copies.Count;
    });

    /// <summary>Sends one of each kind of message that a service cannot handle.</summary>
    public Task PoisonAsync(string service) => UseAsync(async channel =>
    {
        foreach (var (contentType, body) in Poisons)
        {
            await PutAsync(channel, service, contentType, Encoding.UTF8.GetBytes(body));
        }

        return 0;
    });

    private static string InEnvelope(string message) => $$"""{"messageType": ["urn:message:Rams.Hosting.Messaging:Envelope"], "message": {{message}}}""";

    private static ValueTask PutAsync(IChannel channel, string service, string contentType, byte[] body) =>
        channel.BasicPublishAsync("", $"rams.{service}", mandatory: true, new BasicProperties { ContentType = contentType, Persistent = true }, body);

    private async Task<int> UseAsync(Func<IChannel, Task<int>> work)
    {
        await using var connection = await new ConnectionFactory { Uri = broker, AutomaticRecoveryEnabled = false }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync(new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true));
        return await work(channel);
    }
}
