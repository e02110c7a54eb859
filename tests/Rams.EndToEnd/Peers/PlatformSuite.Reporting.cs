using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;
using Rams.EndToEnd.Fixtures;
using Rams.EndToEnd.Peers;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task Prometheus_scrapes_the_totals_and_its_rules_see_an_unanswered_failure()
    {
        const string Line = "Scraped \"Nord\" \\ ø";
        await Platform.PostAsync("assets", Enumerable.Range(1, 3).Select(number => new { tag = $"Scraped {number}", @class = "track", location = new { line = Line } }));
        await Platform.RecordAsync(Wear("Scraped 1", 0, 1), Wear("Scraped 2", 0, 1), Wear("Scraped 3", 0, 11));

        using var prometheus = new PrometheusServer(Platform.Address, await Platform.CreateKeyAsync("prometheus", "read"));
        await Platform.WaitUntilAsync("a rule holds", async () => await prometheus.QueryAsync("ALERTS{alertname='RamsFailureUnanswered'}") is [_]);

        Assert.Equal(["1", "1", "1", "1"], await ScrapedAsync("rams_service_up"));
        Assert.Equal(["2"], await ScrapedAsync($"rams_assets{{line=`{Line}`, zone='normal'}}"));
        Assert.Equal(["1"], await ScrapedAsync($"rams_assets{{line=`{Line}`, zone='failure'}}"));
        Assert.Equal([$"{(await Platform.StatusAsync()).Readings}"], await ScrapedAsync("rams_readings"));
        Assert.Equal([$"{(await Platform.ListAsync("plans?class=track&overdue=true&limit=10000")).Count}"], await ScrapedAsync("sum(rams_plans_overdue{class='track'})"));
        foreach (var metric in MetricName().Matches(PrometheusServer.Rules).Select(match => match.Value).Append("rams_work_orders"))
        {
            Assert.True(await ScrapedAsync(metric) is [_, ..], $"{metric} is not scraped.");
        }

        // A scrape that takes too long on a busy machine would end the series for a while.
        Task<string[]> ScrapedAsync(string query) => prometheus.QueryAsync($"last_over_time(({query})[1m:1s])");
    }

    [Fact]
    public async Task Conditions_plans_and_alerts_export_as_flat_tables_that_agree_with_their_lists()
    {
        const string Asset = "=Exported, \"1\"";
        await Platform.PostAsync("assets", new[] { new { tag = Asset, @class = "track", location = new { line = "Exported" } } });
        await Platform.RecordAsync(Enumerable.Range(0, 21).Select(month => Wear(Asset, month * 30, month * 0.3)));

        var (condition, plan, alert) = (await OneRowAsync("conditions?"), await OneRowAsync("plans?"), await OneRowAsync("alerts?kind=limit&"));

        Assert.Equal(($"'{Asset}", "wear", "6", "alert", "2025-08-23T00:00:00Z"), (condition["asset"], condition["indicator"], condition["lastValue"], condition["zone"], condition["asOf"]));
        Assert.Equal(400, double.Parse(condition["remainingDaysP50"], CultureInfo.InvariantCulture), tolerance: 8);
        Assert.Equal(("inspect", (await Platform.OneAsync("plans", Asset)).Text("reason")), (plan["task"], plan["reason"]));
        Assert.Equal(("Exported", "alert", "true", "5"), (alert["line"], alert["severity"], alert["active"], alert["limit"]));
        using var wrong = await Platform.Http.GetAsync("/api/v1/exports/conditions?zone=red");
        Assert.Equal(HttpStatusCode.BadRequest, wrong.StatusCode);

        async Task<Dictionary<string, string>> OneRowAsync(string list)
        {
            using var table = new TextFieldParser(await Platform.Http.GetStreamAsync($"/api/v1/exports/{list}line=Exported")) { Delimiters = [","] };
            var row = table.ReadFields()!.Zip(table.ReadFields()!).ToDictionary();
            Assert.True(table.EndOfData);
            return row;
        }
    }

    [GeneratedRegex(@"rams_\w+")]
    private static partial Regex MetricName();
}
