using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Rams.EndToEnd.Fixtures;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task An_alert_is_escalated_acknowledged_and_cleared()
    {
        const string Asset = "Worsening";
        await Platform.AddAssetsAsync("track", Asset);
        await Platform.RecordAsync(Wear(Asset, 0, 5));
        var id = (await Platform.OneAsync(LimitAlerts, Asset)).Text("id");

        await Platform.RecordAsync(Wear(Asset, 200, 7.2));
        Assert.Equal((id, "maintenance", true, false), await StateAsync());

        await Platform.PostAsync($"alerts/{id}/acknowledge", new { });
        Assert.Equal((id, "maintenance", true, true), await StateAsync());

        await Platform.PostAsync("maintenance", new[] { new { asset = Asset, time = Day(210), activity = "grinding", restores = new[] { "wear" } } });
        await Platform.SettleAsync();
        Assert.Equal((id, "maintenance", false, true), await StateAsync());

        async Task<(string Id, string Severity, bool Active, bool Acknowledged)> StateAsync()
        {
            var alert = await Platform.OneAsync(LimitAlerts, Asset);
            return (alert.Text("id"), alert.Text("severity"), alert.Get<bool>("active"), alert.Get<bool>("acknowledged"));
        }
    }

    [Fact]
    public async Task The_stream_resumes_with_what_a_caller_missed()
    {
        await Platform.AddAssetsAsync("track", "Seen", "Missed");
        await Platform.SettleAsync();

        SseItem<string> seen;
        using (var live = await OpenStreamAsync(lastEventId: null))
        {
            await Platform.RecordAsync(Wear("Seen", 0, 5.5));
            seen = await FirstEventAsync(live);
        }

        await Platform.RecordAsync(Wear("Missed", 0, 10));
        using var resumed = await OpenStreamAsync(seen.EventId);
        var missed = await FirstEventAsync(resumed);

        Assert.Equal("Seen", JsonNode.Parse(seen.Data)!.Text("asset"));
        Assert.Equal("Missed", JsonNode.Parse(missed.Data)!.Text("asset"));
    }

    private static async Task<SseItem<string>> FirstEventAsync(HttpResponseMessage stream)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        return await SseParser.Create(await stream.Content.ReadAsStreamAsync()).EnumerateAsync(deadline.Token)
            .FirstAsync(item => JsonNode.Parse(item.Data) is { } alert && alert.Text("kind") == "limit" && alert.Text("asset") is "Seen" or "Missed");
    }

    private async Task<HttpResponseMessage> OpenStreamAsync(string? lastEventId)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/v1/alerts/stream");
        if (lastEventId is not null)
        {
            request.Headers.Add("Last-Event-ID", lastEventId);
        }

        return (await Platform.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead)).EnsureSuccessStatusCode();
    }
}
