using Rams.EndToEnd.Fixtures;

namespace Rams.EndToEnd;

public sealed class Embedded(EmbeddedFixture fixture) : PlatformSuite(fixture), IClassFixture<EmbeddedFixture>;

public sealed class Services(ServicesFixture fixture) : PlatformSuite(fixture), IClassFixture<ServicesFixture>
{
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
