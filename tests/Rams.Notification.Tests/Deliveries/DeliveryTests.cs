using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts.Conditions;
using Rams.Contracts.Deliveries;
using Rams.Notification.Deliveries.Sending;
using Rams.Testing.Receivers;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests.Deliveries;

public sealed class DeliveryTests
{
    private readonly FakeTimeProvider clock = new(Day(4));

    // The expected value is from openssl dgst -sha256 -hmac.
    [Fact]
    public void Signature_is_the_hmac_of_id_timestamp_and_body() =>
        Assert.Equal("v1,25gnOE/fFt2hs5/IiMjKK60Sz/3eTte2AlyKTpwOuqA=", WebhookSignature.Of(WebhookReceiver.Secret, "msg_1", "1767225600", """{"a":1}"""u8.ToArray()));

    [Fact]
    public async Task Flood_is_one_signed_message_which_no_dead_receiver_delays_and_which_is_not_repeated()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.HandleAsync(Changed(1, Wear("Before the route", 3, Spell(2, Zone.Failure))));
        await host.PutRouteAsync(new { match = new { minSeverity = "maintenance" }, targets = new[] { receiver.Target("hang"), receiver.Target("desk") }, groupWait = "0 s", groupInterval = "0 s" });

        await host.HandleAsync(Changed(2, [Wear("Mild", 3, Spell(2)), .. Enumerable.Range(0, 40).Select(i => Wear($"A{i}", 3, Spell(2, Zone.Maintenance)))]));
        var flood = await receiver.NextAsync();
        await host.HandleAsync(Changed(3, Wear("A1", 4, Spell(2, Zone.Maintenance)), Wear("A2", 4, Spell(2, Zone.Maintenance, end: 4))));
        var clearing = await receiver.NextAsync();

        Assert.Equal(40, Alerts(flood).Count);
        Assert.Equal(WebhookSignature.Of(WebhookReceiver.Secret, flood.Id, flood.Timestamp, Encoding.UTF8.GetBytes(flood.Body)), flood.Signature);
        Assert.Equal([("A2", false)], Alerts(clearing).Select(alert => ((string?)alert!["asset"], (bool?)alert["active"])));
        Assert.DoesNotContain("whsec_", await host.Client.GetStringAsync("routes"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Redirect_is_not_followed_and_the_retry_keeps_its_id_across_a_restart()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.PutRouteAsync(new { targets = new[] { receiver.Target("desk", "alertmanager") }, groupWait = "0 s" });
        receiver.Status = 307;

        await host.HandleAsync(Changed(1, Wear("A", 3, Spell(2))));
        var refused = await receiver.NextAsync();
        var waiting = await host.DeliveryAsync(attempts: 1);
        receiver.Status = 200;
        await host.RestartAsync();
        clock.Advance(TimeSpan.FromSeconds(5));
        var again = await receiver.NextAsync();

        Assert.Equal((DeliveryState.Pending, Day(4).AddSeconds(5)), (waiting.State, waiting.NextAttemptAt));
        Assert.Equal(("/desk", refused.Id), (again.Path, again.Id));
        Assert.Equal(DeliveryState.Delivered, (await host.DeliveryAsync(attempts: 2)).State);
        Assert.Equal(["4", "firing", "A", ""], new[] { again.Json["version"], again.Json["status"], again.Json["alerts"]![0]!["labels"]!["asset"], again.Json["externalURL"] }.Select(node => (string?)node));
    }

    [Fact]
    public async Task Only_what_is_neither_acknowledged_nor_shelved_escalates()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.PutRouteAsync(new { targets = new[] { receiver.Target("desk") }, groupWait = "0 s", escalation = new { after = "15 min", targets = new[] { receiver.Target("chief") } } });
        await host.HandleAsync(Changed(1, Wear("Seen", 3, Spell(2)), Wear("Shelved", 3, Spell(2)), Wear("Ignored", 3, Spell(2))));
        Assert.Equal(3, Alerts(await receiver.NextAsync()).Count);

        await host.AcknowledgeAsync(Assert.Single(await host.AlertsAsync("asset=Seen")).Id);
        await host.PostAsync($"alerts/{Assert.Single(await host.AlertsAsync("asset=Shelved")).Id}/shelve", new { reason = "Grinding is booked", until = Day(9) });
        clock.Advance(TimeSpan.FromMinutes(15));

        var escalation = await receiver.NextAsync();
        Assert.Equal(("/chief", "Ignored"), (escalation.Path, (string?)Assert.Single(Alerts(escalation))!["asset"]));
    }

    [Fact]
    public async Task Faults_of_a_route_are_named_by_field()
    {
        await using var host = await NotificationHost.StartAsync(clock);

        using var reply = await host.Client.PutAsJsonAsync(
            "routes/desk", new { groupWait = "3 km", targets = new object[] { new { name = "a", url = "ftp://127.0.0.1/x" }, new { name = "b", email = "desk@example.org" } } });

        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        var errors = JsonNode.Parse(await reply.Content.ReadAsStringAsync())!["errors"]!.AsObject();
        Assert.Equal(["groupWait", "targets[0].url", "targets[0].secret", "targets[1].email"], errors.Select(error => error.Key));
    }

    private static JsonArray Alerts(WebhookCall call) => call.Json["data"]!["alerts"]!.AsArray();
}
