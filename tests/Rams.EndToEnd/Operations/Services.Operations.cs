using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Npgsql;
using Rams.EndToEnd.Fixtures;
using Rams.Testing.Faults;
using Rams.Testing.Platforms;
using Rams.Testing.Receivers;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public sealed partial class Services
{
    [Fact]
    public async Task Backlog_and_lag_are_reported_and_a_gateway_refuses_readings_past_its_limit()
    {
        await using var strict = ((ServicesPlatform)Platform).ReplicaOf("gateway", Loopback.FreeAddress(), [new("RAMS_MAX_BACKLOG", "2"), new("OTEL_EXPORTER_OTLP_ENDPOINT", "")]);
        strict.Start();
        await Platform.AddAssetsAsync("track", "Behind");
        await Platform.SettleAsync();
        await Platform.WaitUntilAsync("the second gateway is ready", strict.IsReadyAsync);

        fixture.BrokerCable.Cut();
        try
        {
            foreach (var day in Enumerable.Range(0, 3))
            {
                await Platform.PostAsync("readings", new[] { Wear("Behind", day, 1) });
            }

            await UntilAsync("rams.events.backlog", "rams.service=degradation", events => events == 3);
            await UntilAsync("rams.events.lag", "rams.service=degradation", seconds => seconds > 0);
            await Platform.WaitUntilAsync("readings are refused", () => IsAnsweredAsync(HttpStatusCode.TooManyRequests, TimeSpan.FromSeconds(2)));

            // InfluxDB's clients would drop their batch on a 429.
            using var influx = await Platform.Http.PostAsync(new Uri(strict.Address, "/write?db=plant"), new StringContent("wear,asset=Behind value=1"));
            Assert.Equal((HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(2)), (influx.StatusCode, influx.Headers.RetryAfter?.Delta));
        }
        finally
        {
            fixture.BrokerCable.Mend();
        }

        await Platform.WaitUntilAsync("readings are taken again", () => IsAnsweredAsync(HttpStatusCode.OK, retryAfter: null));
        await UntilAsync("rams.events.lag", "rams.service=degradation", seconds => seconds == 0);

        // A duplicate, which adds nothing to the backlog.
        async Task<bool> IsAnsweredAsync(HttpStatusCode status, TimeSpan? retryAfter)
        {
            using var reply = await Platform.Http.PostAsJsonAsync(new Uri(strict.Address, "/api/v1/readings"), new[] { Wear("Behind", 0, 1) });
            return (reply.StatusCode, reply.Headers.RetryAfter?.Delta) == (status, retryAfter);
        }
    }

    [Fact]
    public async Task The_lock_that_an_MQTT_subscriber_holds_does_not_hold_back_vacuuming()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        await using var subscriber = ((ServicesPlatform)Platform).ReplicaOf("ingestion", Loopback.FreeAddress(), [new("RAMS_MQTT_URL", $"mqtt://{silent.LocalEndpoint}")]);
        subscriber.Start();
        await using var database = NpgsqlDataSource.Create(fixture.Database!);
        await using var query = database.CreateCommand("""
            SELECT backend_xmin IS NULL FROM pg_locks JOIN pg_stat_activity USING (pid)
            WHERE datname = current_database() AND locktype = 'advisory' AND state = 'idle in transaction'
              AND (classid::bigint << 32 | objid::bigint) = hashtextextended('rams.ingestion.mqtt', 0)
            """);

        object? keepsNoSnapshot = null;
        await Platform.WaitUntilAsync("the lock is held", async () => (keepsNoSnapshot = await query.ExecuteScalarAsync()) is not null);

        Assert.Equal(true, keepsNoSnapshot);
    }

    [Fact]
    public async Task Rejections_and_deliveries_are_counted()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        var (rejected, attempts) = (Rejected(), Attempts());
        (await Platform.Http.PutAsJsonAsync("/api/v1/routes/counted", new { targets = new[] { receiver.Target("counted") } })).EnsureSuccessStatusCode();

        await Platform.PostAsync("routes/counted/test", new { });
        using var reply = await Platform.Http.PostAsJsonAsync("/api/v1/readings", new[] { Wear("No such asset", 0, 1), Wear("Nor this", 0, 1) });

        await Platform.WaitUntilAsync("both are counted", () => Task.FromResult(Rejected() >= rejected + 2 && Attempts() > attempts));
        await UntilAsync("rams.deliveries.pending", "host.name=notification", pending => pending == 0);
        (await Platform.Http.DeleteAsync("/api/v1/routes/counted")).EnsureSuccessStatusCode();

        double Rejected() => fixture.Telemetry.Total("rams.intake.rows", "rams.outcome=rejected");
        double Attempts() => fixture.Telemetry.Total("rams.deliveries.attempts");
    }

    [Fact]
    public async Task Messages_that_are_no_events_are_listed_shown_replayed_and_discarded()
    {
        await Platform.SettleAsync();
        await new BrokerTap(fixture.Broker!).PoisonAsync("planner");
        try
        {
            await AllAreParkedAsync();
            var parked = JsonNode.Parse(await Platform.RamsAsync("parked", "show", "all", "--json"))!.AsArray();
            Assert.All(parked, message => Assert.Contains("poison", message!.Text("body") + message!.Text("topic"), StringComparison.OrdinalIgnoreCase));
            Assert.Equal(4, parked.Count(message => message!.Text("topic") == "unreadable"));

            Assert.StartsWith("1 message replayed", await Platform.RamsAsync("parked", "replay", parked[0]!.Text("id")), StringComparison.Ordinal);
            await AllAreParkedAsync();
        }
        finally
        {
            await Platform.RamsAsync("parked", "discard", "all");
        }

        await Platform.SettleAsync();

        Task AllAreParkedAsync() => Platform.WaitUntilAsync("all are parked", async () => (await Platform.StatusAsync()).Services.Sum(service => service.Parked) == BrokerTap.PoisonsPerDose);
    }

    [Theory]
    [InlineData("gateway", "RAMS_PLANNER_URL")]
    [InlineData("gateway", "ASPNETCORE_URLS")]
    [InlineData("ingestion", "RAMS_DATABASE")]
    [InlineData("ingestion", "RAMS_BROKER")]
    public async Task A_wrong_address_a_busy_port_or_a_refused_login_stops_the_start_with_the_setting_s_name(string service, string setting)
    {
        var platform = (ServicesPlatform)Platform;
        var value = setting switch
        {
            "ASPNETCORE_URLS" => platform.Address.Origin(),
            "RAMS_DATABASE" => new NpgsqlConnectionStringBuilder(fixture.Database) { Password = "not-the-password" }.ConnectionString,
            "RAMS_BROKER" => new UriBuilder(fixture.Broker!) { Password = "not-the-password" }.Uri.AbsoluteUri,
            _ => "planner:8080",
        };
        await using var process = platform.ReplicaOf(service, Loopback.FreeAddress(), [new(setting, value)]);

        process.Start();

        Assert.True(await process.ExitAsync() == 2, process.Log);
        Assert.Contains(setting, process.Log);
        Assert.DoesNotContain("not-the-password", process.Log);
    }

    private Task UntilAsync(string gauge, string tag, Func<double, bool> holds) =>
        Platform.WaitUntilAsync($"{gauge} for {tag} is as expected", () => Task.FromResult(fixture.Telemetry.Values(gauge, tag) is [.., var latest] && holds(latest)));
}
