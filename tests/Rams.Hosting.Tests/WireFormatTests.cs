using System.Text;
using System.Text.Json;
using Rams.Hosting.Messaging;
using Rams.Hosting.Messaging.Rabbit;

namespace Rams.Hosting.Tests;

public sealed class WireFormatTests
{
    [Fact]
    public void A_message_that_MassTransit_wrote_is_read_and_locks_all_partitions()
    {
        var envelope = WireFormat.Read("""
            {
              "messageId": "c6200000-0bb3-3d34-c7f5-08df6229ae1a", "requestId": null,
              "messageType": ["urn:message:Rams.Hosting.Messaging:Envelope"],
              "message": {"topic": "class-defined", "sequence": 7, "traceParent": null, "body": "e30="},
              "headers": {}, "host": {"massTransitVersion": "8.5.12.0"}
            }
            """u8);

        Assert.Equal(("class-defined", 7, "{}", -1, false), (envelope.Topic, envelope.Sequence, Encoding.UTF8.GetString(envelope.Body), envelope.Partitions, envelope.Urgent));
    }

    [Fact]
    public void An_envelope_arrives_as_it_was_sent()
    {
        var sent = new Envelope("readings-recorded", long.MaxValue, "00-1-2-01", [0, 251, 255]) { Partitions = long.MinValue, Urgent = true };

        var arrived = WireFormat.Read(WireFormat.Write(sent).Body.Span);

        Assert.Equal(sent.Body, arrived.Body);
        Assert.Equal(sent, arrived with { Body = sent.Body });
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("""{"messageType": ["urn:message:Other"], "message": {"topic": "a", "body": ""}}""")]
    [InlineData("""{"messageType": ["urn:message:Rams.Hosting.Messaging:Envelope"], "message": {"topic": "a"}}""")]
    [InlineData("""{"messageType": ["urn:message:Rams.Hosting.Messaging:Envelope"], "message": {"topic": "a", "body": "not base 64"}}""")]
    [InlineData("""{"messageType": ["urn:message:Rams.Hosting.Messaging:Envelope"], "message": {"topic": "\u0000", "body": ""}}""")]
    public void Anything_else_is_refused(string message) => Assert.ThrowsAny<JsonException>(() => WireFormat.Read(Encoding.UTF8.GetBytes(message)));
}
