using System.Net;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using static Rams.Notification.Tests.Examples;

namespace Rams.Notification.Tests;

public sealed class AlertApiTests
{
    [Fact]
    public async Task List_filters_and_pages()
    {
        const string Tag = "Vågå/km 1,2 <b>";
        await using var host = await NotificationHost.StartAsync();
        await host.HandleAsync(Changed(
            1,
            Wear("A1", 9, Spell(1, end: 5)),
            Wear("A1", 9, Spell(1)) with { Indicator = "gauge" },
            Wear(Tag, 9, Spell(1, Zone.Failure)) with { Class = "switch" },
            Wear("A3", 9)));

        foreach (var filter in new[] { $"asset={Uri.EscapeDataString(Tag)}", "class=switch", "severity=failure", "indicator=wear&active=true&kind=limit&acknowledged=false" })
        {
            Assert.Equal(Tag, Assert.Single(await host.AlertsAsync(filter)).Asset);
        }

        var (paged, next) = (new List<Alert>(), (string?)"");
        while (next is not null)
        {
            (var items, next) = await host.GetAsync<Page<Alert>>($"alerts?asset=&active=&limit=1&after={next}");
            paged.AddRange(items);
        }

        Assert.Equal(["A1", "A1", Tag], paged.Select(alert => alert.Asset));
        Assert.Equal(paged[2], await host.GetAsync<Alert>($"alerts/{paged[2].Id}"));
    }

    [Fact]
    public async Task Acknowledging_twice_is_one_line_of_history_with_who_and_when()
    {
        await using var host = await NotificationHost.StartAsync();
        await host.HandleAsync(Changed(1, Wear("A1", 3, Spell(2))));
        var id = Assert.Single(await host.AlertsAsync()).Id;

        var first = await host.AcknowledgeAsync(id);

        Assert.Equal((true, true, "admin"), (first.Active, first.Acknowledged, first.AcknowledgedBy));
        Assert.Equal(first, await host.AcknowledgeAsync(id));
        var history = (await host.GetAsync<Page<AlertHistoryEntry>>($"alerts/{id}/history")).Items;
        Assert.Equal([(AlertChange.Raised, null), (AlertChange.Acknowledged, "admin")], history.Select(entry => (entry.Change, entry.By)));
        Assert.Equal(first.AcknowledgedAt, history[1].At);
    }

    [Fact]
    public async Task Bad_requests_get_problems_that_name_the_value()
    {
        await using var host = await NotificationHost.StartAsync();

        await AssertProblemAsync(host.Client.PostAsync("alerts/nope/acknowledge", null), HttpStatusCode.NotFound);
        await AssertProblemAsync(host.Client.GetAsync("alerts/nope"), HttpStatusCode.NotFound);
        await AssertProblemAsync(host.Client.GetAsync("alerts/nope/history"), HttpStatusCode.NotFound);
        await AssertProblemAsync(host.Client.GetAsync("alerts?severity=nope"), HttpStatusCode.BadRequest);
        await AssertProblemAsync(host.Client.GetAsync("alerts?active=nope"), HttpStatusCode.BadRequest);
        await AssertProblemAsync(host.OpenStreamAsync("nope"), HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task OpenApi_describes_the_stream()
    {
        await using var host = await NotificationHost.StartAsync();

        Assert.Contains("text/event-stream", await host.Client.GetStringAsync("/openapi/v1.json"));
    }

    private static async Task AssertProblemAsync(Task<HttpResponseMessage> request, HttpStatusCode status)
    {
        using var response = await request;
        Assert.Equal((status, "application/problem+json"), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        Assert.Contains("nope", await response.Content.ReadAsStringAsync());
    }
}
