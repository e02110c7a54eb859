using Microsoft.Playwright;
using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_signs_in_at_the_issuer_outlasts_tokens_and_a_restart_and_ends_with_the_account()
    {
        const string Button = "Continue with your organisation's account";
        await Platform.AddAssetsAsync("track", "Issued");
        await using var visit = await Visit.StartAsync(Platform);
        var page = visit.Page;
        await page.GotoAsync("/");
        await visit.FollowAsync(Button);
        await visit.FollowAsync("sensor");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("oidc:sensor has no role that may read");

        // A key still works from there.
        await page.GetByLabel("API key").FillAsync(Platform.Key);
        await visit.PressAsync("Sign in");
        await visit.PressAsync("Sign out");
        await Expect(page.GetByLabel("API key")).ToBeVisibleAsync();

        await page.GotoAsync("/record?tag=Issued&kind=reading&subject=wear");
        await visit.FollowAsync(Button);
        await visit.FollowAsync("dispatcher");
        await Expect(page.Locator("header")).ToContainTextAsync("oidc:dispatcher");
        await page.Locator("#record-value").FillAsync("7.5");

        await Platform.KillAsync();
        await Platform.StartAsync();
        await Expect(page.Locator("#components-reconnect-modal")).ToBeHiddenAsync();
        await Expect(page.Locator(".live")).ToHaveTextAsync("Live");
        await Expect(page.Locator("#record-value")).ToHaveValueAsync("7.5");
        await visit.PressAsync("Record reading");
        await Expect(page.Locator(".done")).ToContainTextAsync("7.5");

        await visit.OpenAsync("/alerts?kind=limit&asset=Issued");
        var renewals = fixture.Issuer.Renewals;
        await Platform.WaitUntilAsync("the token is renewed", () => Task.FromResult(fixture.Issuer.Renewals > renewals));
        await visit.PressAsync("Acknowledge Issued, wear: limit");
        await Expect(page.GetByText("acknowledged by oidc:dispatcher")).ToBeVisibleAsync();

        fixture.Issuer.EndSession();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Who are you?");
    }
}
