using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using Rams.EndToEnd.Fixtures;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    private static readonly string[] Routes = ["readings", "conditions", "plans", "renewals", "alerts", "alerts/stream", "status"];

    [Theory]
    [InlineData(null)]
    [InlineData("not-the-key")]
    public async Task A_missing_or_wrong_key_is_refused_by_all_but_the_health_check(string? key)
    {
        using var stranger = new HttpClient { BaseAddress = Platform.Address, DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) } };
        foreach (var route in Routes)
        {
            using var refusal = await stranger.GetAsync($"/api/v1/{route}", HttpCompletionOption.ResponseHeadersRead);
            Assert.Equal((route, HttpStatusCode.Unauthorized, "application/problem+json"), (route, refusal.StatusCode, refusal.Content.Headers.ContentType?.MediaType));
        }

        using var write = await stranger.PostAsJsonAsync("/api/v1/readings", new[] { Wear("Any", 0, 1) });
        using var health = await stranger.GetAsync("/health/ready");
        Assert.Equal((HttpStatusCode.Unauthorized, HttpStatusCode.OK), (write.StatusCode, health.StatusCode));
    }

    [Fact]
    public async Task One_OpenApi_document_describes_every_service()
    {
        var document = await Platform.GetAsync("/openapi/v1.json");

        Assert.StartsWith("3.", document.Text("openapi"), StringComparison.Ordinal);
        Assert.All(Routes, route => Assert.NotNull(document["paths"]![$"/api/v1/{route}"]?["get"]));
    }

    [Fact]
    public async Task One_trace_runs_from_the_request_to_the_alert()
    {
        await Platform.AddAssetsAsync("track", "Traced");
        await Platform.RecordAsync(Wear("Traced", 0, 1));
        var (trace, caller) = (ActivityTraceId.CreateRandom().ToString(), ActivitySpanId.CreateRandom().ToString());

        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/v1/readings") { Content = JsonContent.Create(new[] { Wear("Traced", 500, 6) }) };
        request.Headers.Add("traceparent", $"00-{trace}-{caller}-01");
        using var reply = (await Platform.Http.SendAsync(request)).EnsureSuccessStatusCode();

        string[] steps = ["ingestion store readings", "degradation handle", "planner handle", "notification handle"];
        await Platform.WaitUntilAsync(
            $"the caller's span leads, parent by parent, to {string.Join(", ", steps)}",
            () => Task.FromResult(!steps.Except(NamesBelow(caller)).Any()));
        await Platform.SettleAsync();
        Assert.True((await Platform.OneAsync(LimitAlerts, "Traced")).Get<bool>("active"));

        IEnumerable<string> NamesBelow(string parent) => fixture.Telemetry.Spans
            .Where(span => span.Trace == trace && span.Parent == parent)
            .SelectMany(span => NamesBelow(span.Id).Prepend(span.Name));
    }
}
