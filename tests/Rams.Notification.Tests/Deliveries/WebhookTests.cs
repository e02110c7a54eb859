using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts.Conditions;
using Rams.Contracts.Deliveries;
using Rams.Testing.Receivers;
using Rams.Testing.Services;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests.Deliveries;

public sealed partial class WebhookTests
{
    private readonly FakeTimeProvider clock = new(Day(4));

    [Theory]
    [InlineData(429, "1800", 1800)]
    [InlineData(413, "120", 120)]
    [InlineData(503, "Mon, 05 Jan 2026 00:20:00 GMT", 1200)]
    [InlineData(503, "864000", 3600)]
    [InlineData(429, "soon", 5)]
    public async Task Next_attempt_waits_as_the_receiver_asks_for_up_to_an_hour(int status, string retryAfter, int seconds)
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.RouteToAsync(receiver.Target("desk"));
        (receiver.Status, receiver.Headers["Retry-After"], receiver.Headers["Date"]) = (status, retryAfter, "Mon, 05 Jan 2026 00:00:00 GMT");

        await host.RaiseAsync("A");
        var waiting = await host.DeliveryAsync(attempts: 1);
        receiver.Status = 200;
        var dueEarly = await host.DueDeliveriesAsync(Day(4)) + await host.DueDeliveriesAsync(Day(4).AddSeconds(seconds - 1));
        clock.Advance(TimeSpan.FromSeconds(seconds));

        Assert.Equal((Day(4).AddSeconds(seconds), 0), (waiting.NextAttemptAt, dueEarly));
        Assert.Equal(DeliveryState.Delivered, (await host.DeliveryAsync(attempts: 2)).State);
    }

    [Fact]
    public async Task Gone_stops_a_target_until_it_is_resumed_with_what_it_missed()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.RouteToAsync(receiver.Target("desk"));
        receiver.Status = 410;

        await host.RaiseAsync("A");
        var gone = await host.DeliveryAsync(attempts: 1);
        await host.RestartAsync();
        await host.RaiseAsync("B");
        var held = await host.DeliveryAsync(delivery => delivery.Id != gone.Id && delivery.State == DeliveryState.Failed);

        Assert.Equal(gone.Id, Assert.Single(receiver.TakeAll()).Id);
        Assert.Contains("rams route resume operations", held.Error, StringComparison.Ordinal);
        Assert.Equal(["desk"], (await host.RouteAsync()).Stopped!);

        receiver.Status = 200;
        await host.PostAsync("routes/operations/resume", new { });

        Assert.Equal((gone.Id, held.Id), ((await receiver.NextAsync()).Id, (await receiver.NextAsync()).Id));
        Assert.Null((await host.RouteAsync()).Stopped);
    }

    [Fact]
    public async Task Receiver_with_a_private_authority_is_trusted_once_that_is_named()
    {
        using var authority = new PrivateAuthority();
        using var certificate = authority.Issue();
        await using var receiver = await WebhookReceiver.StartAsync(certificate);
        await using var host = await NotificationHost.StartAsync(clock);
        await host.RouteToAsync(receiver.Target("desk"));

        await host.RaiseAsync("A");
        var refused = await host.DeliveryAsync(attempts: 1);
        await host.RestartAsync(("RAMS_WEBHOOK_CA_FILE", authority.PemFile));
        clock.Advance(TimeSpan.FromSeconds(5));

        Assert.EndsWith("name its PEM file in RAMS_WEBHOOK_CA_FILE.", refused.Error, StringComparison.Ordinal);
        Assert.Equal(refused.Id, (await receiver.NextAsync()).Id);
    }

    [Fact]
    public async Task Slack_gets_plain_text_in_which_a_tag_mentions_nobody()
    {
        var body = (await ChatAsync("slack", "<!channel> *A* & B")).Json;

        Assert.StartsWith("[RAMS] FAILURE &lt;!channel&gt; *A* &amp; B", (string?)body["text"], StringComparison.Ordinal);
        Assert.False((bool?)body["mrkdwn"]);
        Assert.All(body["blocks"]!.AsArray(), block => Assert.Equal(("section", "plain_text"), ((string?)block!["type"], (string?)block["text"]!["type"])));
        Assert.Contains("10.5 mm", (string?)body["blocks"]![0]!["text"]!["text"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Teams_gets_an_adaptive_card_in_which_a_tag_is_no_link()
    {
        var body = (await ChatAsync("teams", "[A](B)")).Json;

        var attachment = Assert.Single(body["attachments"]!.AsArray())!;
        var card = attachment["content"]!;
        Assert.Equal(["message", "application/vnd.microsoft.card.adaptive", "AdaptiveCard"], new[] { body["type"], attachment["contentType"], card["type"] }.Select(Text));
        var runs = card["body"]!.AsArray().SelectMany(block => block!["inlines"]!.AsArray()).ToList();
        Assert.All(runs, run => Assert.Equal("TextRun", Text(run!["type"])));
        Assert.StartsWith("FAILURE [A](B)", Text(runs[0]!["text"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("slack")]
    [InlineData("teams")]
    public async Task Flood_fits_one_chat_message_which_counts_what_it_leaves_out(string format)
    {
        var call = await ChatAsync(format, [.. Enumerable.Range(0, 150).Select(i => $"{i} {new string('ø', 90)}")]);

        var omitted = int.Parse(Omitted().Match(call.Body).Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Equal(150, call.Body.AsSpan().Count("Since 2026") + omitted);
        Assert.InRange(omitted, 130, 149);

        // Teams takes 28 KB, counted in UTF-16.
        Assert.InRange(Encoding.Unicode.GetByteCount(call.Body), 1, 28_000);
    }

    [GeneratedRegex(@"And (\d+) more")]
    private static partial Regex Omitted();

    private static string? Text(JsonNode? node) => (string?)node;

    private async Task<WebhookCall> ChatAsync(string format, params string[] assets)
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.RouteToAsync(new { name = "channel", format, url = receiver.Url("token") });

        // The address is a secret, so a route that is read and saved again lacks it.
        Assert.Null(Assert.Single((await host.RouteAsync()).Targets).Url);
        await host.RouteToAsync(new { name = "channel", format });
        await host.HandleAsync(Changed(1, [.. assets.Select(asset => Wear(asset, 3, Spell(2, Zone.Failure)))]));
        return await receiver.NextAsync();
    }
}
