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
    public async Task Keys_routes_and_a_failed_delivery_are_handled_on_screen_and_by_command()
    {
        // The platform's own address has no such receiver, so the delivery fails.
        var file = Path.Combine(Path.GetTempPath(), $"rams-{Guid.NewGuid()}.yaml");
        await File.WriteAllTextAsync(file, $$"""
            match: {lines: [Nowhere]}
            targets: [{name: deaf, url: "{{Platform.Address}}deaf", secret: whsec_{{Convert.ToBase64String(new byte[32])}}}]
            """);
        Assert.Contains("sends nothing", await Platform.RamsAsync("route", "set", "idle", file), StringComparison.Ordinal);
        File.Delete(file);
        await using var visit = await Visit.StartAsync(Platform);
        var page = visit.Page;

        await visit.SignInAsync("/routes", Platform.Key);
        await Expect(page.GetByRole(AriaRole.Row, new() { Name = "idle All alerts; Nowhere" })).ToContainTextAsync("sends nothing");
        await visit.PressAsync("Test idle");
        await visit.SubmitDialogAsync();
        await visit.PressAsync("Send again to deaf");
        await visit.SubmitDialogAsync();
        Assert.Contains("The receiver answered 401", await Platform.RamsAsync("delivery", "list", "--route", "idle"), StringComparison.Ordinal);
        await Platform.RamsAsync("route", "delete", "idle");
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Test idle" })).ToHaveCountAsync(0);

        await visit.OpenAsync("/keys");
        await visit.Field("Name").FillAsync("screen-made");
        await visit.Field("Role").SelectOptionAsync("read");
        await visit.PressAsync("Make a key");
        using var holder = Railway.ClientOf(Platform.Address, await page.Locator(".done code").InnerTextAsync());
        Assert.True((await holder.GetAsync("/api/v1/classes")).IsSuccessStatusCode);
        await visit.PressAsync("Revoke screen-made");
        await visit.SubmitDialogAsync();
        Assert.Equal(401, (int)(await holder.GetAsync("/api/v1/classes")).StatusCode);
    }
}
