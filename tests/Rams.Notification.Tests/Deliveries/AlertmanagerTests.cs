using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts.Conditions;
using Rams.Contracts.Deliveries;
using Rams.Testing.Receivers;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests.Deliveries;

public sealed class AlertmanagerTests
{
    private static readonly ConditionsChanged Raised = Changed(1, Wear("A", 3, Spell(2)));
    private static readonly ConditionsChanged Worse = Changed(2, Wear("A", 4, Spell(2, Zone.Failure)));
    private static readonly ConditionsChanged Cleared = Changed(3, Wear("A", 4, Spell(2, Zone.Failure, end: 4)));

    // A test may advance its clock by a minute without passing the real one.
    private readonly DateTimeOffset start = DateTimeOffset.UtcNow.AddMinutes(-2);

    [Fact]
    public async Task Each_fingerprint_keeps_its_labels_and_is_resolved()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync();
        await host.RouteToAsync(receiver.Target("desk", "alertmanager"));

        var items = new List<JsonNode>();
        foreach (var change in new[] { Raised, Worse, Cleared })
        {
            await host.HandleAsync(change);
            items.AddRange(Items(await receiver.NextAsync()));
        }

        Assert.Equal(["firing alert", "resolved alert", "firing failure", "resolved failure"], items.Select(Describe));
        Assert.Equal([2, 2], items.CountBy(item => $"{item["fingerprint"]}").Select(count => count.Value));
        Assert.Equal(2, items.DistinctBy(item => $"{item["fingerprint"]} {item["labels"]}").Count());
    }

    [Fact]
    public async Task Alert_that_clears_while_shelved_is_resolved()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync();
        await host.RouteToAsync(receiver.Target("desk", "alertmanager"));
        await host.HandleAsync(Worse);
        var firing = Assert.Single(Items(await receiver.NextAsync()));

        await host.PostAsync($"alerts/{firing["labels"]!["alert_id"]}/shelve", new { reason = "Grinding is booked", until = Day(9) });
        await host.HandleAsync(Cleared);

        Assert.Equal("resolved failure", Describe(Assert.Single(Items(await receiver.NextAsync()))));
    }

    [Fact]
    public async Task Alert_that_an_earlier_release_left_firing_is_resolved_under_its_fingerprint()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync();

        // Like those releases, a target of another format keeps no record of what fires.
        await host.RouteToAsync(receiver.Target("desk"));
        await host.HandleAsync(Worse);
        var id = (string)(await receiver.NextAsync()).Json["data"]!["alerts"]![0]!["id"]!;
        await host.DeliveryAsync(attempts: 1);
        await host.SettleAsync();
        await host.StoreInClearAsync(new RouteTarget { Name = "desk", Url = receiver.Url("desk"), Secret = WebhookReceiver.Secret, Format = WebhookFormat.Alertmanager });
        await host.RestartAsync();
        await host.SettleAsync();

        await host.HandleAsync(Cleared);

        var item = Assert.Single(Items(await receiver.NextAsync()));
        Assert.Equal(("resolved failure", id[..16]), (Describe(item), (string?)item["fingerprint"]));
    }

    [Fact]
    public async Task Real_Alertmanager_follows_an_alert_through_its_own_restart()
    {
        var clock = new FakeTimeProvider(start);
        await using var receiver = await WebhookReceiver.StartAsync();
        using var alertmanager = new AlertmanagerServer(receiver.Url("theirs"));
        await using var host = await NotificationHost.StartAsync(clock);
        await host.RouteToAsync(new { name = "prometheus", format = "alertmanager", url = alertmanager.AlertsUrl });
        await alertmanager.FiresAsync();

        await host.HandleAsync(Recent(Raised));
        await alertmanager.FiresAsync("alert");
        await host.HandleAsync(Recent(Worse));
        await alertmanager.FiresAsync("failure");

        await host.DeliveryAsync(delivery => delivery.State == DeliveryState.Delivered, count: 2);
        alertmanager.Restart();
        await alertmanager.FiresAsync();
        clock.Advance(TimeSpan.FromMinutes(1));
        await alertmanager.FiresAsync("failure");

        await host.HandleAsync(Recent(Cleared));
        await alertmanager.FiresAsync();
    }

    [Fact]
    public async Task Webhook_has_the_fields_of_the_real_Alertmanager_s_own()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        using var alertmanager = new AlertmanagerServer(receiver.Url("theirs"));
        await using var host = await NotificationHost.StartAsync(new FakeTimeProvider(start));
        object[] targets = [receiver.Target("ours", "alertmanager"), new { name = "prometheus", format = "alertmanager", url = alertmanager.AlertsUrl }];
        await host.PutRouteAsync(new { targets, groupWait = "0 s" });
        await alertmanager.FiresAsync();

        await host.HandleAsync(Recent(Raised));

        var calls = new[] { await receiver.NextAsync(), await receiver.NextAsync() }.ToDictionary(call => call.Path);
        var (theirs, ours) = (calls["/theirs"], calls["/ours"]);
        Assert.Equal(Fields(theirs.Json), Fields(ours.Json));
        Assert.Equal(Fields(Items(theirs)[0]), Fields(Items(ours)[0]));
        Assert.True(JsonNode.DeepEquals(Items(theirs)[0]["labels"], Items(ours)[0]["labels"]));

        static IEnumerable<string> Fields(JsonNode node) => node.AsObject().Select(field => field.Key).Order();
    }

    private static List<JsonNode> Items(WebhookCall call) => [.. call.Json["alerts"]!.AsArray().OfType<JsonNode>()];

    private static string Describe(JsonNode item) => $"{item["status"]} {item["labels"]!["severity"]}";

    /// <summary>Moves the example's day 4 to the start, since a real Alertmanager goes by the real time.</summary>
    private ConditionsChanged Recent(ConditionsChanged example)
    {
        var (shift, condition) = (start - Day(4), example.Conditions[0]);
        var spell = condition.Breaches[0];
        var moved = new Breach(Day(2) + shift, spell.Zone, spell.Value, spell.Limit, start, start, spell.End + shift);
        return Changed(example.Revision, condition with { AsOf = start, Breaches = [moved] });
    }
}
