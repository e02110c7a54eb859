using Microsoft.Extensions.Time.Testing;
using Rams.Contracts.Deliveries;
using Rams.Testing.Platforms;
using Rams.Testing.Receivers;
using Rams.Testing.Services;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests.Deliveries;

public sealed class MailTests : IDisposable
{
    private readonly FakeTimeProvider clock = new(Day(4));
    private readonly PrivateAuthority authority = new();

    private (string, string) Trust => ("RAMS_SMTP_CA_FILE", authority.PemFile);

    public void Dispose() => authority.Dispose();

    [Fact]
    public async Task Mail_is_plain_text_in_which_a_tag_adds_no_header()
    {
        using var server = new MailReceiver();
        await using var host = await StartAsync(server.Settings);

        await host.RaiseAsync("Sørli <b>\r\nX-Extra: 1");

        var mail = await server.NextAsync();
        Assert.StartsWith("[RAMS] FAILURE Sørli <b>", mail.Subject, StringComparison.Ordinal);
        Assert.Equal((null, null), (mail.Headers["X-Extra"], mail.HtmlBody));
        Assert.Contains("10.5 mm", mail.TextBody, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Starttls_with_a_login_works_although_the_revocation_list_is_out_of_reach()
    {
        using var certificate = authority.Issue(revocationList: $"{Loopback.FreeAddress()}list.crl");
        using var server = new MailReceiver(certificate);
        await using var host = await StartAsync([.. server.Settings, Trust]);

        await host.RaiseAsync("A");

        Assert.Null((await host.DeliveryAsync(attempts: 1)).Error);
        Assert.StartsWith("[RAMS] FAILURE A", (await server.NextAsync()).Subject, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Revoked_certificate_is_refused()
    {
        await using var publisher = await WebhookReceiver.StartAsync();
        using var certificate = authority.Issue(revocationList: publisher.Url($"{Guid.NewGuid()}.crl"));
        (publisher.Status, publisher.Reply) = (200, authority.Revoke(certificate));
        using var server = new MailReceiver(certificate);
        await using var host = await StartAsync([.. server.Settings, Trust]);

        await host.RaiseAsync("A");

        Assert.Contains("is revoked", (await host.DeliveryAsync(attempts: 1)).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, "RAMS_SMTP_CA_FILE", "", "'CN=Test authority'. If that is your own authority, name its PEM file in RAMS_SMTP_CA_FILE")]
    [InlineData("issuer", "RAMS_SMTP_SECURITY", "starttls", "is not trusted")]
    [InlineData("name", "RAMS_SMTP_SECURITY", "starttls", "not for the host that was called")]
    [InlineData("age", "RAMS_SMTP_SECURITY", "starttls", "out of date")]
    [InlineData(null, "RAMS_SMTP_SECURITY", "tls", "Check RAMS_SMTP_SECURITY and RAMS_SMTP_PORT")]
    [InlineData(null, "RAMS_SMTP_PASSWORD", "a wrong password", "Check RAMS_SMTP_USER and RAMS_SMTP_PASSWORD")]
    public async Task Failure_says_why_and_the_mail_waits(string? flaw, string setting, string value, string reason)
    {
        using var certificate = authority.Issue(flaw);
        using var server = new MailReceiver(certificate);
        await using var host = await StartAsync([.. server.Settings, Trust, (setting, value)]);

        await host.RaiseAsync("A");

        var delivery = await host.DeliveryAsync(attempts: 1);
        Assert.Contains(reason, delivery.Error, StringComparison.Ordinal);
        Assert.Equal(DeliveryState.Pending, delivery.State);
    }

    [Fact]
    public async Task Mail_that_a_policy_refuses_holds_up_no_other_and_is_sent_once_that_is_mended()
    {
        using var server = new MailReceiver { Refusal = "554 5.7.1 Relay access denied" };
        await using var host = await StartAsync(server.Settings);

        await host.RaiseAsync("First");
        var refused = await host.DeliveryAsync(attempts: 1);
        server.Refusal = null;
        await host.RaiseAsync("Second");
        var passing = await server.NextAsync();
        clock.Advance(TimeSpan.FromSeconds(5));
        var repeated = await server.NextAsync();

        Assert.Equal((DeliveryState.Pending, "The mail server answered 554: 5.7.1 Relay access denied"), (refused.State, refused.Error));
        Assert.Contains("Second", passing.Subject, StringComparison.Ordinal);
        Assert.Equal($"{refused.Id}@example.org", repeated.MessageId);
    }

    [Theory]
    [InlineData("550 5.1.1 No such user", DeliveryState.Failed)]
    [InlineData("552 5.3.4 Message too big", DeliveryState.Failed)]
    [InlineData("552 5.2.2 Mailbox full", DeliveryState.Pending)]
    public async Task Only_a_refusal_that_cannot_change_ends_the_attempts(string refusal, DeliveryState state)
    {
        using var server = new MailReceiver { Refusal = refusal };
        await using var host = await StartAsync(server.Settings);

        await host.RaiseAsync("A");

        Assert.Equal(state, (await host.DeliveryAsync(attempts: 1)).State);
    }

    private async Task<NotificationHost> StartAsync((string, string)[] settings)
    {
        var host = await NotificationHost.StartAsync(clock, settings);
        await host.RouteToAsync(new { name = "desk", email = "desk@example.org" });
        return host;
    }
}
