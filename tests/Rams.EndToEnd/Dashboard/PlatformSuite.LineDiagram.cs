using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;
using Rams.Testing.Platforms;
using static Microsoft.Playwright.Assertions;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_draws_a_bad_segment_at_its_kilometre_and_exports_its_list()
    {
        await Platform.ApplyClassAsync("drawn", "indicators: [{name: wear, upper: {alert: 5, failure: 9}}]");
        await Platform.PostAsync("assets", Enumerable.Range(0, 4).Select(km => new { tag = $"Drawn {km}", @class = "drawn", location = new { line = "Drawn", fromKm = km, toKm = km + 1 } }));
        await Platform.RecordAsync(RecentWear("Drawn 0", 1), RecentWear("Drawn 2", 10));
        await using var visit = await Visit.StartAsync(Platform);
        await visit.SignInAsync("/?class=DRAWN", Platform.Key);
        await Expect(visit.Page.Locator(".zone-bars li")).ToHaveTextAsync(new Regex(@"^\s*Line Drawn\s+1\u00a0failure · 1\u00a0normal\s*$"));
        await Expect(visit.Page.GetByRole(AriaRole.Cell, new() { Name = "Restrict its use now Restore now", Exact = true })).ToBeVisibleAsync();
        await visit.FollowAsync("Line Drawn");

        var lane = visit.Page.GetByRole(AriaRole.Group, new() { Name = "Condition" });
        await Expect(lane.Locator("a")).ToHaveCountAsync(2);
        await Expect(lane.Locator(".failure")).ToHaveAttributeAsync("style", "left:50%;width:25%");
        await Expect(visit.Page.Locator(".heat-map a").Last).ToHaveAttributeAsync("title", new Regex(@"^Drawn 2, km 2\nLast measured: 10, Failure"));
        Assert.Empty(await visit.SeriousViolationsAsync());

        await lane.Locator(".failure").ClickAsync();
        await Expect(visit.Page.Locator("h1")).ToContainTextAsync("Drawn 2");

        await visit.OpenAsync("/alerts?kind=limit&asset=drawn%202");
        await Expect(visit.Field("Asset")).ToHaveValueAsync("Drawn 2");
        await visit.OpenAsync("/assets?class=drawn");
        var file = await visit.DownloadAsync("Export assets");
        Assert.Equal(5, file.Length);
        Assert.Contains("\"location.fromKm\"", file[0], StringComparison.Ordinal);
        Assert.Empty(visit.Errors);
    }
}
