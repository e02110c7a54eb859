using System.Text;
using Microsoft.Extensions.Time.Testing;
using Rams.Contracts.Deliveries;
using Rams.Notification.Deliveries.Sending;
using Rams.Testing.Receivers;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests.Deliveries;

public sealed class RouteSecretTests
{
    private const string Token = "Bearer token-of-the-receiver";
    private const string FirstKey = "the first key, long enough";
    private const string SecondKey = "the second key, long enough";

    private readonly FakeTimeProvider clock = new(Day(4));

    [Fact]
    public async Task No_file_holds_a_secret_in_clear()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        object[] targets = [Desk(receiver), new { name = "channel", format = "slack", url = receiver.Url("token-of-the-channel") }];

        await host.PutRouteAsync(new { targets });

        AssertNothingInClear(host);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(KeyFile(host)) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public async Task Secrets_that_an_earlier_release_stored_in_clear_are_encrypted_and_still_work()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.SettleAsync();
        var headers = new Dictionary<string, string> { ["Authorization"] = Token };
        await host.StoreInClearAsync(new RouteTarget { Name = "desk", Url = receiver.Url("desk"), Secret = WebhookReceiver.Secret, Headers = headers });
        Assert.Contains(Token, Files(host), StringComparison.Ordinal);

        await host.RestartAsync();
        await host.SettleAsync();

        AssertNothingInClear(host);
        await host.RaiseAsync("A");
        AssertHasSecrets(await receiver.NextAsync());
    }

    [Fact]
    public async Task Changed_key_holds_webhooks_back_until_the_former_one_is_given_once()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock, ("RAMS_SECRETS_KEY", FirstKey));
        await host.RouteToAsync(Desk(receiver));

        await host.RestartAsync(("RAMS_SECRETS_KEY", SecondKey));
        await host.RaiseAsync("A");

        var held = await host.DeliveryAsync(attempts: 1);
        Assert.Equal(DeliveryState.Pending, held.State);
        Assert.All([held.Error, (await host.RouteAsync()).Warning], text => Assert.Contains("RAMS_OLD_SECRETS_KEY", text, StringComparison.Ordinal));

        await host.RestartAsync(("RAMS_OLD_SECRETS_KEY", FirstKey));
        await host.SettleAsync();
        await host.RestartAsync(("RAMS_OLD_SECRETS_KEY", ""));
        clock.Advance(TimeSpan.FromSeconds(5));

        AssertHasSecrets(await receiver.NextAsync());
    }

    [Fact]
    public async Task Lost_key_is_mended_by_saving_the_route_with_its_secrets()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.RouteToAsync(Desk(receiver));

        File.Delete(KeyFile(host));
        await host.RestartAsync();
        await host.RaiseAsync("A");

        Assert.Contains("secrets.key", (await host.DeliveryAsync(attempts: 1)).Error, StringComparison.Ordinal);
        await host.RouteToAsync(Desk(receiver));
        AssertHasSecrets(await receiver.NextAsync());
    }

    [Fact]
    public async Task Setting_a_key_takes_over_from_the_one_in_the_data_folder()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var host = await NotificationHost.StartAsync(clock);
        await host.RouteToAsync(Desk(receiver));

        await host.RestartAsync(("RAMS_SECRETS_KEY", FirstKey));
        await host.SettleAsync();
        File.Delete(KeyFile(host));
        await host.RestartAsync();
        await host.RaiseAsync("A");

        AssertHasSecrets(await receiver.NextAsync());
    }

    private static object Desk(WebhookReceiver receiver) => receiver.Target("desk", headers: new Dictionary<string, string> { ["Authorization"] = Token });

    private static string KeyFile(NotificationHost host) => Path.Combine(host.Folder, "secrets.key");

    private static string Files(NotificationHost host) => string.Concat(Directory.GetFiles(host.Folder, "notification.db*").Where(path => !path.EndsWith("-shm", StringComparison.Ordinal)).Select(path =>
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
        return reader.ReadToEnd();
    }));

    private static void AssertNothingInClear(NotificationHost host)
    {
        var stored = Files(host);
        Assert.Contains("operations", stored, StringComparison.Ordinal);
        Assert.All(["whsec_", "token-of-the"], secret => Assert.DoesNotContain(secret, stored, StringComparison.Ordinal));
    }

    private static void AssertHasSecrets(WebhookCall call) => Assert.Equal(
        (Token, WebhookSignature.Of(WebhookReceiver.Secret, call.Id, call.Timestamp, Encoding.UTF8.GetBytes(call.Body))), (call.Authorization, call.Signature));
}
