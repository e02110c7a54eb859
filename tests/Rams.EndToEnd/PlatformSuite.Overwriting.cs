using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rams.EndToEnd.Fixtures;
using Rams.Testing.Platforms;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task A_write_for_an_earlier_version_is_refused()
    {
        await Platform.ApplyClassAsync("versioned", "indicators: [{name: wear, upper: {alert: 5}}]");
        using var read = await Platform.Http.GetAsync("/api/v1/classes/versioned");

        Assert.Equal(HttpStatusCode.OK, await ReplaceAsync(alert: 6));
        Assert.Equal(HttpStatusCode.PreconditionFailed, await ReplaceAsync(alert: 7));
        Assert.Equal(6, (await Platform.GetAsync("/api/v1/classes/versioned"))["indicators"]![0]!["upper"]!.Number("alert"));

        async Task<HttpStatusCode> ReplaceAsync(double alert)
        {
            var definition = new { indicators = new[] { new { name = "wear", upper = new { alert } } } };
            using var request = new HttpRequestMessage(HttpMethod.Put, "/api/v1/classes/versioned") { Content = JsonContent.Create(definition), Headers = { IfMatch = { read.Headers.ETag! } } };
            using var reply = await Platform.Http.SendAsync(request);
            return reply.StatusCode;
        }
    }

    [Fact]
    public async Task A_correction_does_not_revive_a_reading_that_was_voided_meanwhile()
    {
        await Platform.AddAssetsAsync("track", "Revived");
        await Platform.RecordAsync(Wear("Revived", 1, 2));
        await Platform.PostAsync("readings/void", new { asset = "Revived", indicator = "wear", time = Day(1), reason = "loose sensor" });

        using var reply = await Platform.Http.PostAsJsonAsync("/api/v1/readings?correct=true&reason=typing&ifValue=2", new[] { Wear("Revived", 1, 3) });

        Assert.False(reply.IsSuccessStatusCode);
        Assert.Empty(await Platform.ListAsync("readings?asset=Revived"));
    }

    [Fact]
    public async Task A_table_changes_only_its_columns_and_its_preview_says_what_it_will_do()
    {
        await ImportTableAsync("kind=assets", "tag,class,name,line,fromKm,toKm\nTabled,track,Cutting,Fell,1,2");
        await ImportTableAsync("kind=assets", "tag,manufacturer,toKm\nTabled,North Mill,3");
        var asset = await Platform.OneAsync("assets", "Tabled");
        Assert.Equal(("Cutting", "North Mill", "Fell", 3), (asset.Text("name"), asset.Text("manufacturer"), asset["location"]!.Text("line"), asset["location"]!.Number("toKm")));

        await Platform.RecordAsync(Wear("Tabled", 0, 1), Wear("Tabled", 1, 2));
        const string Readings = """
            asset,indicator,time,value
            Tabled,wear,2024-01-01,1
            Tabled,wear,2024-01-02,3
            Tabled new,wear,2024-01-01,1
            Tabled never,weer,2024-01-01,1
            """;
        foreach (var query in new[] { "class=track&dryRun=true", "class=track" })
        {
            var result = await ImportTableAsync(query, Readings);
            Assert.Equal((query, 1, 1, 2, 1), (query, result.Number("accepted"), result.Number("duplicates"), result.Number("rejectedCount"), result.Number("assetsRegistered")));
        }

        Assert.Empty(await Platform.ListAsync("assets?asset=Tabled%20never"));

        async Task<JsonNode> ImportTableAsync(string query, string table)
        {
            using var reply = await Platform.Http.PostAsync($"/api/v1/imports?{query}", new StringContent(table));
            return (await reply.Content.ReadFromJsonAsync<JsonNode>())!;
        }
    }
}
