using System.Text.Json.Nodes;
using RabbitMQ.Client;
using Rams.EndToEnd.Fixtures;

namespace Rams.EndToEnd;

public sealed partial class Embedded(EmbeddedFixture fixture) : PlatformSuite(fixture), IClassFixture<EmbeddedFixture>;

[Trait("Length", "Long")]
public sealed partial class Services(ServicesFixture fixture) : PlatformSuite(fixture), IClassFixture<ServicesFixture>
{
    [Fact]
    public async Task An_outside_queue_gets_a_breach_as_plain_json()
    {
        await Platform.PostAsync("assets", new[] { new { tag = "Outside 1", @class = "track", location = new { line = "Out.side" } } });
        await using var connection = await new ConnectionFactory { Uri = fixture.Broker! }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        await channel.ExchangeDeclareAsync("rams.alerts", ExchangeType.Topic, durable: true);
        var queue = await channel.QueueDeclareAsync();
        await channel.QueueBindAsync(queue, "rams.alerts", "*.limit.*.*.Out_side");

        await Platform.RecordAsync(new { asset = "Outside 1", indicator = "wear", time = DateTimeOffset.UtcNow, value = 11 });

        var message = await channel.BasicGetAsync(queue, autoAck: true);
        Assert.Equal("failure.limit.raised.track.Out_side", message?.RoutingKey);
        Assert.Equal("Outside 1", JsonNode.Parse(message!.Body.Span)!.Text("asset"));
    }

    [Fact]
    public async Task Readings_are_accepted_while_the_broker_is_unreachable()
    {
        await Platform.AddAssetsAsync("track", "Cut off");
        await Platform.SettleAsync();

        fixture.BrokerCable.Cut();
        try
        {
            var reply = await Platform.PostAsync("readings", new[] { Railway.Wear("Cut off", 0, 7.5) });

            Assert.Equal(1, reply.Number("accepted"));
            Assert.False((await Platform.StatusAsync()).Settled);
        }
        finally
        {
            fixture.BrokerCable.Mend();
        }

        await Platform.SettleAsync();
        Assert.Equal("maintenance", (await Platform.OneAsync(Railway.LimitAlerts, "Cut off")).Text("severity"));
    }
}
