using System.Net.Http.Json;
using Rams.EndToEnd.Fixtures;
using Rams.Testing.Receivers;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task A_breach_reaches_the_webhook_of_its_line()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        var route = new { match = new { lines = new[] { "Hooked" }, kinds = new[] { "limit" } }, targets = new[] { receiver.Target("desk") }, groupWait = "0 s" };
        (await Platform.Http.PutAsJsonAsync("/api/v1/routes/hooked", route)).EnsureSuccessStatusCode();
        await Platform.PostAsync("assets", new[] { new { tag = "Hooked 1", @class = "track", location = new { line = "Hooked" } } });

        await Platform.RecordAsync(new { asset = "Hooked 1", indicator = "wear", time = DateTimeOffset.UtcNow, value = 7.5 });

        var alert = Assert.Single((await receiver.NextAsync()).Json["data"]!["alerts"]!.AsArray())!;
        Assert.Equal(("Hooked 1", "maintenance"), (alert.Text("asset"), alert.Text("severity")));
        (await Platform.Http.DeleteAsync("/api/v1/routes/hooked")).EnsureSuccessStatusCode();
    }
}
