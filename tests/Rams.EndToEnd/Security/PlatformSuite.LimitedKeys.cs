using System.Net;
using System.Net.Http.Json;
using Rams.EndToEnd.Fixtures;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task A_limited_key_writes_only_to_its_class_and_line_by_every_route()
    {
        await Platform.ApplyClassAsync("fenced", "autoRegister: [Fenced new*]\nindicators: [{name: wear, unit: mm, upper: {failure: 10}}]");
        await Platform.PostAsync("assets", new object[]
        {
            new { tag = "Fenced in", @class = "fenced", location = new { line = "Fence A" } },
            new { tag = "Fenced part", @class = "fenced", parent = "Fenced in" },
            new { tag = "Fenced line", @class = "fenced", location = new { line = "Fence B" } },
            new { tag = "Fenced class", @class = "track", location = new { line = "Fence A" } },
            new { tag = "Fenced nowhere", @class = "fenced" },
        });
        string[] tags = ["Fenced in", "Fenced part", "Fenced line", "Fenced class", "Fenced nowhere", "Fenced new"];
        using var sensor = ClientOf(Platform.Address, (await Platform.RamsAsync("key", "create", "fenced", "--role", "send", "--class", "fenced", "--line", "Fence A")).Trim());

        (string Route, HttpContent Body)[] requests =
        [
            ("/api/v1/readings", JsonContent.Create(tags.Select(tag => Wear(tag, 0, 1)))),
            ("/api/v1/readings", new StringContent(System.Text.Json.JsonSerializer.Serialize(tags.Select(tag => Wear(tag, 1, 1))), null, "application/json")),
            ("/api/v1/imports", new StringContent($"asset,indicator,time,value\n{string.Join('\n', tags.Select(tag => $"{tag},wear,{Day(2):O},1"))}", null, "text/csv")),
            ("/api/v2/write?precision=s", new StringContent(string.Join('\n', tags.Select(tag => $"wear,asset={tag.Replace(" ", "\\ ")} value=1 {Day(3).ToUnixTimeSeconds()}")))),
        ];
        foreach (var (route, body) in requests)
        {
            using var reply = await sensor.PostAsync(route, body);
            Assert.Equal((route, HttpStatusCode.UnprocessableEntity), (route, reply.StatusCode));
            Assert.Contains("may send only for class", await reply.Content.ReadAsStringAsync());
        }

        var counts = await Task.WhenAll(tags.Select(async tag => (await Platform.ListAsync($"readings?asset={tag}")).Count));
        Assert.Equal([4, 4, 0, 0, 0, 0], counts);
        Assert.Contains("class 'fenced' on line 'Fence A'", await Platform.RamsAsync("key", "list"));

        using var ofClass = ClientOf(Platform.Address, (await Platform.PostAsync("keys", new { name = "fenced class", role = "send", classes = new[] { "fenced" } })).Text("key"));
        (await ofClass.PostAsJsonAsync("/api/v1/readings", new[] { Wear("Fenced new", 0, 1), Wear("Fenced line", 0, 1) })).EnsureSuccessStatusCode();
    }

    [Fact]
    public async Task A_limited_key_sends_runs_only_on_its_line()
    {
        string[] lines = ["Run fence A", "Run fence B"];
        await Platform.PostAsync("assets", lines.Select(line => new { tag = line, @class = "track", location = new { line, fromKm = 0, toKm = 1 } }));
        using var car = ClientOf(Platform.Address, (await Platform.PostAsync("keys", new { name = "fenced car", role = "send", lines = lines[..1] })).Text("key"));

        var replies = await Task.WhenAll(lines.Select(line => car.PostAsJsonAsync("/api/v1/runs", new { line, time = Day(0), points = new[] { new { km = 0.5, values = new { wear = 1 } } } })));

        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.Forbidden], replies.Select(reply => reply.StatusCode));
        Assert.Empty(await Platform.ListAsync($"readings?asset={lines[1]}"));
    }

    [Fact]
    public async Task A_limited_key_reaches_a_part_through_its_vehicle_only_where_the_part_is_of_its_class()
    {
        await Platform.ApplyClassAsync("fenced-wheel", "indicators: [{name: fenced-flange, unit: mm, lower: {failure: 22}}]");
        await Platform.PostAsync("assets", new object[]
        {
            new { tag = "Fenced car", @class = "rail" },
            new { tag = "Fenced wheel", @class = "fenced-wheel", parent = "Fenced car", position = "1" },
        });
        var statuses = new List<HttpStatusCode>();
        foreach (var allowed in new[] { "rail", "fenced-wheel" })
        {
            using var detector = ClientOf(Platform.Address, (await Platform.PostAsync("keys", new { name = $"detector of {allowed}", role = "send", classes = new[] { allowed } })).Text("key"));
            foreach (var position in new[] { "1", "2" })
            {
                using var reply = await detector.PostAsJsonAsync("/api/v1/readings", new { asset = "Fenced car", position, indicator = "fenced-flange", time = Day(0), value = 30 });
                statuses.Add(reply.StatusCode);
            }
        }

        Assert.Equal([HttpStatusCode.UnprocessableEntity, HttpStatusCode.UnprocessableEntity, HttpStatusCode.OK, HttpStatusCode.OK], statuses);
        Assert.Single(await Platform.ListAsync("readings?asset=Fenced wheel"));
    }

    [Fact]
    public async Task A_limit_that_would_not_hold_or_would_allow_nothing_is_refused()
    {
        Assert.Equal((400, "lines"), await Platform.RefusalAsync("keys", new { name = "unmade", role = "operate", lines = new[] { "North" } }));
        Assert.Equal((400, "classes"), await Platform.RefusalAsync("keys", new { name = "unmade", role = "send", classes = Array.Empty<string>() }));
        Assert.Equal((400, "classes"), await Platform.RefusalAsync("keys", new { name = "unmade", role = "send", classes = new[] { " " } }));
    }
}
