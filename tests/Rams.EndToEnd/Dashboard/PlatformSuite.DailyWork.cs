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
    public async Task Dashboard_reads_times_in_the_users_zone_and_asks_about_doubtful_input()
    {
        await Platform.AddAssetsAsync("track", "Zoned");
        await using var visit = await Visit.StartAsync(Platform, "Europe/Oslo");
        var page = visit.Page;
        await visit.SignInAsync("/record?tag=Zoned&kind=reading&subject=wear", Platform.Key);

        await page.Locator("#record-value").FillAsync("2.000");
        await visit.Field("Time").FillAsync("2099-07-01T17:28");
        await visit.PressAsync("Record reading");
        await Expect(page.Locator(".problem")).ToContainTextAsync("lies in the future");

        await visit.Field("Time").FillAsync("2024-07-01T17:28");
        await visit.PressAsync("Record reading");
        await Expect(page.Locator(".problem")).ToContainTextAsync("two ways");

        await page.Locator("#record-value").FillAsync("2,5");
        await visit.PressAsync("Record reading");
        await Expect(page.Locator(".done")).ToContainTextAsync("2024-07-01 17:28 UTC+2");
        var stored = await Platform.OneAsync("readings", "Zoned");
        Assert.Equal((new DateTimeOffset(2024, 7, 1, 15, 28, 0, TimeSpan.Zero), 2.5), (stored.Get<DateTimeOffset>("time"), stored.Number("value")));

        await visit.OpenAsync("/corrections?tag=Zoned");
        await page.Locator(".user summary").ClickAsync();
        await visit.Field("Show and read times in").SelectOptionAsync("Asia/Tokyo");
        await Expect(page.GetByText("2024-07-02 00:28:00 UTC+9")).ToBeVisibleAsync();
        Assert.Empty(visit.Errors);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_shows_the_second_editor_what_the_first_changed_and_keeps_both()
    {
        await Platform.AddAssetsAsync("track", "Contested");
        await using var first = await Visit.StartAsync(Platform);
        await using var second = await Visit.StartAsync(Platform);
        await first.SignInAsync("/assets/edit?tag=Contested", Platform.Key);
        await second.SignInAsync("/assets/edit?tag=Contested", await Platform.CreateKeyAsync("second editor", "administer"));
        await second.Field("Model").FillAsync("60E1");

        await first.Field("Manufacturer").FillAsync("North Mill");
        await first.PressAsync("Save asset");
        await Expect(first.Page.Locator(".done")).ToBeVisibleAsync();

        await second.PressAsync("Save asset");
        await Expect(second.Page.Locator("form.definition-form")).ToContainTextAsync("They changed nothing to 'North Mill'");
        await Expect(second.Field("Model")).ToHaveValueAsync("60E1");
        Assert.Null((await Platform.OneAsync("assets", "Contested"))["model"]);

        await second.PressAsync("Save asset");
        await Expect(second.Page.Locator(".done")).ToBeVisibleAsync();
        var stored = await Platform.OneAsync("assets", "Contested");
        Assert.Equal(("North Mill", "60E1"), (stored.Text("manufacturer"), stored.Text("model")));
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_acknowledges_all_that_match_undoes_it_and_holds_rows_under_the_pointer()
    {
        string[] tags = [.. Enumerable.Range(0, 31).Select(number => $"Flood {number:00}")];
        await Platform.ApplyClassAsync("flooded", "indicators: [{name: wear, upper: {alert: 5, failure: 9}}]");
        await Platform.AddAssetsAsync("flooded", tags);
        await Platform.RecordAsync(tags[1..].Select(tag => RecentWear(tag, 6)));
        await using var visit = await Visit.StartAsync(Platform);
        var page = visit.Page;
        await visit.SignInAsync("/alerts?class=flooded&kind=limit", Platform.Key);

        await visit.Field("Select the alerts on this page").CheckAsync();
        await visit.PressAsync("Choose all that match");
        await Expect(page.GetByText("30 chosen")).ToBeVisibleAsync();
        Assert.Empty(await visit.SeriousViolationsAsync());
        await visit.PressAsync("Acknowledge the chosen");
        await Expect(page.GetByText("Acknowledged 30 alerts.")).ToBeVisibleAsync();
        Assert.Equal(30, await AcknowledgedAsync());

        await visit.PressAsync("Undo");
        await Expect(page.GetByText("Acknowledged 30 alerts.")).ToBeHiddenAsync();
        Assert.Equal(0, await AcknowledgedAsync());

        var top = page.GetByRole(AriaRole.Table, new() { Name = "Alerts" }).Locator("tbody tr").First;
        var button = top.GetByRole(AriaRole.Button, new() { Name = "Acknowledge" });
        await button.HoverAsync();
        await Platform.RecordAsync(RecentWear(tags[0], 10));
        await Expect(page.GetByText("1 new on this page")).ToBeVisibleAsync();
        await Expect(top).Not.ToContainTextAsync(tags[0]);
        await Expect(top.Locator(".alert-facts")).ToContainTextAsync("limit 5");

        await button.DblClickAsync();
        await Expect(page.GetByText("Acknowledged the alert of")).ToBeVisibleAsync();
        await page.Mouse.MoveAsync(0, 0);
        await Expect(top).ToContainTextAsync(tags[0]);
        Assert.Equal(1, await AcknowledgedAsync());
        Assert.Empty(visit.Errors);

        async Task<int> AcknowledgedAsync() => (await Platform.ListAsync("alerts?class=flooded&acknowledged=true")).Count;
    }
}
