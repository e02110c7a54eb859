using Microsoft.Playwright;
using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;
using Rams.Testing.Platforms;
using static Microsoft.Playwright.Assertions;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task Dashboard_draws_a_bad_segment_at_its_kilometre()
    {
        await Platform.ApplyClassAsync("drawn", "indicators: [{name: wear, upper: {alert: 5, failure: 9}}]");
        await Platform.PostAsync("assets", Enumerable.Range(0, 4).Select(km => new { tag = $"Drawn {km}", @class = "drawn", location = new { line = "Drawn", fromKm = km, toKm = km + 1 } }));
        await Platform.RecordAsync(RecentWear("Drawn 0", 1), RecentWear("Drawn 2", 10));
        await using var visit = await Visit.StartAsync(Platform);
        await visit.SignInAsync("/track?line=Drawn", Platform.Key);

        var lane = visit.Page.GetByRole(AriaRole.Group, new() { Name = "Condition" });
        await Expect(lane.Locator("a")).ToHaveCountAsync(2);
        await Expect(lane.Locator(".failure")).ToHaveAttributeAsync("style", "left:50%;width:25%");
        Assert.Empty(await visit.SeriousViolationsAsync());

        await lane.Locator(".failure").ClickAsync();
        await Expect(visit.Page.Locator("h1")).ToContainTextAsync("Drawn 2");
        Assert.Empty(visit.Errors);
    }
}
