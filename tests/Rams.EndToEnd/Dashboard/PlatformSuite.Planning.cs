using Microsoft.Playwright;
using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_orders_assigns_and_completes_a_package_on_a_phone_and_shows_its_programme()
    {
        await Platform.PostAsync("assets", new[] { new { tag = "Packed", @class = "track", location = new { line = "Packed line", fromKm = 0, toKm = 1 } } });
        await Platform.RecordAsync(RecentWear("Packed", 8));
        var today = DateOnly.FromDateTime(DateTime.UtcNow);
        var year = new { name = "Packed year", from = today, to = today.AddDays(300), line = "Packed line", budgets = new[] { new { amount = 9000 } } };
        var id = (await Platform.ComputeAsync(year)).Text("id");
        await Platform.PostAsync($"programmes/{id}/adopt", new { });
        await Platform.ComputeAsync(new { name = "Packed, no money", budgetFactor = 0.01 }, $"programmes/{id}/scenarios");
        await using var visit = await Visit.StartAsync(Platform, "America/Chicago");
        var page = visit.Page;
        await page.SetViewportSizeAsync(390, 800);

        await visit.SignInAsync($"/programmes?id={id}", Platform.Key);
        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Restore, Packed line" }).Locator("a")).ToHaveCountAsync(1);
        await Expect(page.Locator(".scenarios tr", new() { HasText = "Cost, EUR" }).Locator("td").Last).ToContainTextAsync("0 (−5,");
        Assert.Empty(await visit.SeriousViolationsAsync());

        // The restoration costs 5,000 at once, and a month's share of the budget is 750.
        await visit.OpenAsync("/workload?line=Packed%20line");
        await Expect(page.GetByText("The median exceeds the budget in")).ToBeVisibleAsync();
        await visit.Field("Budget a year").FillAsync("9 000 000");
        await visit.Field("Budget a year").BlurAsync();
        await Expect(page.GetByText("The median stays within the budget.")).ToBeVisibleAsync();

        await visit.OpenAsync("/plan");
        await visit.Field("Line").SelectOptionAsync("Packed line");
        await Expect(page.Locator("main tbody tr")).ToHaveCountAsync(1);
        await visit.FollowAsync("Packed");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Packed");
        await page.GoBackAsync();
        await Expect(visit.Field("Line")).ToHaveValueAsync("Packed line");

        await page.GetByRole(AriaRole.Button, new() { Name = "Order work at Packed line" }).ClickAsync();
        await visit.SubmitDialogAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Change order" }).ClickAsync();
        await visit.Field("Owner").FillAsync("Crew 7");
        await visit.SubmitDialogAsync();
        await Expect(page.Locator(".order-in-brief")).ToContainTextAsync("Open, Crew 7");
        await page.GetByRole(AriaRole.Button, new() { Name = "Complete order" }).ClickAsync();
        await visit.SubmitDialogAsync();

        await Expect(page.Locator("main tbody")).ToContainTextAsync("Inspect");
        Assert.Equal("wear", (string?)(await Platform.OneAsync("maintenance", "Packed"))["restores"]![0]);
        Assert.Empty(visit.Errors);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_draws_a_vehicle_and_sets_a_wheel_against_its_past_and_its_peers()
    {
        await Platform.ApplyClassAsync("coach", "vehicle: true");
        await Platform.ApplyClassAsync("coach-wheel", """
            indicators: [{name: wear, unit: mm, upper: {alert: 5, failure: 9}, model: {drift: {mean: 0.01, sd: 0.005}, diffusion: 0.02, noise: 0.1}}]
            """);
        await Platform.AddAssetsAsync("coach", "Coach");
        await Platform.PostAsync("assets", Enumerable.Range(9, 2).Select(axle => new { tag = $"Coach {axle}", @class = "coach-wheel", parent = "Coach", position = $"{axle}" }));
        await Platform.PostAsync("maintenance", new[] { new { asset = "Coach 10", time = Railway.Day(150), activity = "turning", restores = new List<string> { "wear" } } });
        await Platform.RecordAsync(
            Railway.Wear("Coach 9", 0, 1), Railway.Wear("Coach 9", 400, 2),
            Railway.Wear("Coach 10", 0, 3), Railway.Wear("Coach 10", 100, 4.2), Railway.Wear("Coach 10", 200, 2), Railway.Wear("Coach 10", 500, 6));
        await using var visit = await Visit.StartAsync(Platform);
        var page = visit.Page;

        await visit.SignInAsync("/asset?tag=Coach", Platform.Key);
        var wheels = page.Locator(".vehicle .part");
        await Expect(wheels.Locator(".badge")).ToHaveTextAsync(["Normal", "Alert"]);
        Assert.Empty(await visit.SeriousViolationsAsync());

        await wheels.Last.ClickAsync();
        await Expect(page.GetByText("The present cycle beside the one before it.")).ToBeVisibleAsync();
        await Expect(page.GetByText("Peers: 1 slower, 0 within a tenth of that, 0 faster.")).ToBeVisibleAsync();
        Assert.Empty(visit.Errors);
    }
}
