using System.Text.Json;

namespace Rams.Hosting.Messaging.Rabbit;

/// <summary>An <see cref="Envelope"/> as a broker message, in MassTransit's JSON format, which every release reads and writes.</summary>
internal static class WireFormat
{
    private const string ContentType = "application/vnd.masstransit+json";
    private const string EnvelopeType = "urn:message:Rams.Hosting.Messaging:Envelope";

    public static BrokerMessage Write(Envelope envelope)
    {
        var id = Guid.NewGuid().ToString();
        var body = JsonSerializer.SerializeToUtf8Bytes(new Wrapper(id, [EnvelopeType], envelope), JsonSerializerOptions.Web);
        return new BrokerMessage(envelope.Topic, id, ContentType, body);
    }

    /// <exception cref="JsonException">The message is no envelope.</exception>
    public static Envelope Read(ReadOnlySpan<byte> message)
    {
        var wrapper = JsonSerializer.Deserialize<Wrapper>(message, JsonSerializerOptions.Web);
        if (wrapper?.MessageType?.Contains(EnvelopeType) is not true)
        {
            throw new JsonException("Its type is not that of an envelope.");
        }

        return wrapper.Message is { Topic: not null, Body: not null } envelope && !$"{envelope.Topic}{envelope.TraceParent}".Contains('\0')
            ? envelope
            : throw new JsonException("An envelope needs a topic and a body, and no NUL in its text.");
    }

    private sealed record Wrapper(string? MessageId, string[]? MessageType, Envelope? Message);
}
