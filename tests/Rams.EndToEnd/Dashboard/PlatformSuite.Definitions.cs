using Rams.EndToEnd.Dashboard;
using Rams.Testing.Platforms;
using static Microsoft.Playwright.Assertions;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_adds_a_class_and_an_asset_and_tries_a_what_if()
    {
        await using var visit = await Visit.StartAsync(Platform);
        var page = visit.Page;
        await visit.SignInAsync("/classes/edit", Platform.Key);

        await FillAsync(("Class name", "typed/rail"));
        await visit.PressAsync("Add a failure mode");
        await FillAsync(
            ("Failure mode name", "rail-break"), ("Defect rate", "0.05 /y"), ("PF interval, mean", "4 y"), ("PF interval, standard deviation", "2 y"),
            ("Detection probability", "90"), ("Inspection cost", "500"), ("Preventive cost", "15000"), ("Failure cost", "190000"));
        await visit.PressAsync("Save class");
        await Expect(visit.Field("Detection probability")).ToHaveAttributeAsync("aria-invalid", "true");
        Assert.Empty(await visit.SeriousViolationsAsync());
        await FillAsync(("Detection probability", "0.9"));
        await visit.PressAsync("Save class");
        await Expect(page.Locator(".done")).ToContainTextAsync("Saved");

        await visit.OpenAsync("/assets/edit");
        await FillAsync(("Tag", "Typed 1"));
        await visit.Field("Class").SelectOptionAsync("typed/rail");
        await visit.PressAsync("Save asset");
        await Expect(page.Locator(".done")).ToContainTextAsync("Typed 1");
        await Platform.SettleAsync();

        // The example of docs/planning.md has its best interval at 416.46 days, so a rule of a year binds.
        await visit.OpenAsync("/what-if?tag=Typed%201");
        await FillAsync(("Longest interval", "1 y"));
        await visit.PressAsync("Compare");
        await Expect(page.Locator("tr.changed").Filter(new() { HasText = "416" }).First.Locator("td")).ToHaveTextAsync(["Interval", "416\u00a0d", "365\u00a0d"]);
        await FillAsync(("Longest interval", "2 y"), ("Inspection cost", "400"));
        await Expect(page.Locator("tr.changed")).ToHaveCountAsync(0);
        Assert.Empty(await visit.SeriousViolationsAsync());
        Assert.Empty(visit.Errors);

        async Task FillAsync(params (string Label, string Text)[] fields)
        {
            foreach (var (label, text) in fields)
            {
                await visit.Field(label).FillAsync(text);
            }
        }
    }
}
