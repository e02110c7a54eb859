using System.Net;
using Microsoft.Playwright;
using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_shows_an_alert_until_it_is_acknowledged_and_repaired_and_markup_stays_text()
    {
        const string Tag = "<img src=x onerror=alert(1)> & ø/7";
        const string Note = "<b id=injected>ground</b>";
        await Platform.AddAssetsAsync("track", Tag);
        await using var visit = await Visit.StartAsync(Platform);
        var page = visit.Page;
        var alerts = $"/alerts?kind=limit&show=all&asset={Uri.EscapeDataString(Tag)}";
        await visit.SignInAsync(alerts, Platform.Key);
        await Expect(page.GetByText("No alert matches.")).ToBeVisibleAsync();

        await Platform.RecordAsync(RecentWear(Tag, 7.5));
        var row = page.GetByRole(AriaRole.Row).Filter(new() { HasText = Tag });
        await Expect(row).ToContainTextAsync("Active, unacknowledged");

        await row.GetByRole(AriaRole.Button, new() { Name = "Acknowledge" }).PressAsync("Enter");
        await Expect(row).ToContainTextAsync("Active, acknowledged by admin");

        await row.GetByRole(AriaRole.Button, new() { Name = "Details" }).ClickAsync();
        await page.GetByLabel("Reason").FillAsync(Note);
        await visit.PressAsync("Shelve");
        await Expect(row).ToContainTextAsync(Note);
        await Expect(page.Locator("main img, #injected")).ToHaveCountAsync(0);
        Assert.Empty(await visit.SeriousViolationsAsync());
        await visit.PressAsync("Unshelve");
        await Expect(row).Not.ToContainTextAsync(Note);

        await page.GetByRole(AriaRole.Link, new() { Name = "Record maintenance" }).ClickAsync();
        await Expect(page.GetByLabel("wear", new() { Exact = true })).ToBeCheckedAsync();
        await page.GetByLabel("Activity").FillAsync("Grinding");
        await visit.PressAsync("Record maintenance");
        await Expect(page.Locator(".done")).ToContainTextAsync(Tag);

        await visit.OpenAsync(alerts);
        await Expect(row).ToContainTextAsync("Cleared");
        Assert.Empty(visit.Errors);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_opens_only_to_a_valid_key_with_its_role_and_its_cookie_does_not_open_the_API()
    {
        await using var visit = await Visit.StartAsync(Platform);
        var page = visit.Page;
        await visit.SignInAsync("/", "not the key");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not known");

        using var withoutToken = await Platform.Http.PostAsync("/sign-in", new FormUrlEncodedContent([new("key", Platform.Key)]));
        Assert.Equal(HttpStatusCode.BadRequest, withoutToken.StatusCode);
        Assert.StartsWith("default-src 'self'", Assert.Single(withoutToken.Headers.GetValues("Content-Security-Policy")), StringComparison.Ordinal);

        await visit.SignInAsync("/", Platform.Key);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Overview");
        Assert.Contains(await page.Context.CookiesAsync(), cookie => cookie is { Name: "rams-session", HttpOnly: true, SameSite: SameSiteAttribute.Lax });
        Assert.Equal(401, await page.EvaluateAsync<int>("async () => (await fetch('/api/v1/status')).status"));

        var otherTab = await page.Context.NewPageAsync();
        Assert.Equal(404, (await otherTab.GotoAsync("/alrets"))?.Status);
        await otherTab.GetByRole(AriaRole.Link, new() { Name = "overview" }).ClickAsync();
        await Expect(otherTab.Locator("h1")).ToHaveTextAsync("Overview");

        await visit.PressAsync("Sign out");
        await Expect(otherTab.GetByLabel("API key")).ToBeVisibleAsync();
        await Expect(page.GetByLabel("API key")).ToBeVisibleAsync();
        await page.GotoAsync("/alerts");
        await Expect(page.GetByLabel("API key")).ToBeVisibleAsync();

        await Platform.AddAssetsAsync("track", "Watched");
        await Platform.RecordAsync(RecentWear("Watched", 7.5));
        await visit.SignInAsync("/alerts?kind=limit&asset=Watched", await Platform.CreateKeyAsync("wall screen", "read"));
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Details" })).ToBeVisibleAsync();
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Acknowledge" })).ToHaveCountAsync(0);
        await Expect(page.Locator("header")).ToContainTextAsync("wall screen");

        await Platform.RevokeKeyAsync("wall screen");
        await Expect(page.GetByLabel("API key")).ToBeVisibleAsync();
    }

    private protected static object RecentWear(string asset, double value) => new { asset, indicator = "wear", time = DateTimeOffset.UtcNow.AddHours(-1), value };
}
