using Rams.Testing.Platforms;
using static Microsoft.Playwright.Assertions;

namespace Rams.EndToEnd.Dashboard;

public sealed class FirstStepsTests
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_leads_an_empty_platform_to_its_first_forecast()
    {
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>());
        await platform.StartAsync();
        await using var visit = await Visit.StartAsync(platform);
        var page = visit.Page;
        await visit.SignInAsync("/", platform.Key);

        await visit.FollowAsync("Start a class from a template");
        await visit.FollowAsync("Start from track-geometry");
        await visit.PressAsync("Save class");
        await Expect(page.Locator(".done")).ToBeVisibleAsync();

        // Six segments, read monthly, that roughen by about 0.03 mm a month.
        var rows =
            from segment in Enumerable.Range(1, 6)
            from month in Enumerable.Range(0, 12)
            select FormattableString.Invariant($"S{segment},level-sd,{DateTime.UtcNow.AddMonths(month - 12):yyyy-MM-dd},{1 + (month * (0.025 + (0.002 * segment))) + (0.01 * (month % 2)):0.00}");
        await visit.FollowAsync("Overview");
        await visit.FollowAsync("Upload your readings");
        await visit.Field("Class of new assets").FillAsync("track-geometry");
        await visit.Field("Class of new assets").BlurAsync();
        await visit.UploadAsync("readings.csv", string.Join('\n', rows.Prepend("asset,indicator,time,value")));
        await visit.PressAsync("Import readings");
        await Expect(page.Locator(".done")).ToContainTextAsync("72 accepted");

        await visit.FollowAsync("Overview");
        await visit.FollowAsync("S6");
        await Expect(page.GetByText("With no maintenance, the forecast for")).ToBeVisibleAsync();
        Assert.Empty(visit.Errors);
    }
}
