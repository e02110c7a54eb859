using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_refuses_a_stale_class_code_list_amendment_and_correction()
    {
        await Platform.ApplyClassAsync("disputed", "indicators: [{name: wear, upper: {alert: 5}}]");
        await Platform.AddAssetsAsync("disputed", "Disputed");
        await Platform.PostAsync("maintenance", new[] { new { asset = "Disputed", time = Railway.Day(1), activity = "look" } });
        await Platform.RecordAsync(RecentWear("Disputed", 1));
        await using var first = await Visit.StartAsync(Platform);
        await using var second = await Visit.StartAsync(Platform, "Asia/Kolkata");
        Visit[] both = [first, second];
        await first.SignInAsync("/classes/edit?name=disputed", Platform.Key);
        await second.SignInAsync("/classes/edit?name=disputed", await Platform.CreateKeyAsync("late editor", "administer"));

        await second.Field("Unit").FillAsync("mm");
        await first.Field("Description").FillAsync("By the first");
        await first.PressAsync("Save class");
        await Expect(first.Page.Locator(".done")).ToBeVisibleAsync();
        await second.PressAsync("Save class");
        await Expect(second.Page.Locator(".problem")).ToContainTextAsync("'By the first'");
        await Expect(second.Field("Unit")).ToHaveValueAsync("mm");

        await Task.WhenAll(both.Select(visit => visit.OpenAsync("/codes")));
        await AddCodeAsync(first, "frost");
        await Expect(first.Page.GetByText("Saved.")).ToBeVisibleAsync();
        await AddCodeAsync(second, "leaves");
        await Expect(second.Page.Locator(".problem")).ToContainTextAsync("frost");
        Assert.EndsWith("leaves", await second.Field("Codes of cause").InputValueAsync(), StringComparison.Ordinal);

        await Task.WhenAll(both.Select(visit => OpenDialogAsync(visit, "/maintenance?under=Disputed", "Amend")));
        await first.Field("Note").FillAsync("By the first");
        await first.SubmitDialogAsync();
        await second.Field("Cost").FillAsync("12,5");
        await second.PressAsync("Save amendment");
        await Expect(second.Page.Locator("dialog .problem")).ToContainTextAsync("'By the first'");
        await second.SubmitDialogAsync();
        var record = await Platform.OneAsync("maintenance", "Disputed");
        Assert.Equal(("By the first", 12.5), (record.Text("note"), record.Number("cost")));

        await Task.WhenAll(both.Select(visit => OpenDialogAsync(visit, "/corrections?tag=Disputed", "Correct or void")));
        await first.PressAsync("Void");
        await first.PressAsync("Yes, void");
        await Expect(first.Page.GetByText("There are no such readings.")).ToBeVisibleAsync();
        await second.Field("Value").FillAsync("2");
        await second.PressAsync("Correct");
        await Expect(second.Page.Locator("dialog .problem")).ToContainTextAsync("void");
        Assert.Empty(await Platform.ListAsync("readings?asset=Disputed"));

        static async Task AddCodeAsync(Visit visit, string code)
        {
            await visit.Field("Codes of cause").FillAsync($"{await visit.Field("Codes of cause").InputValueAsync()}\n{code}");
            await visit.PressAsync("Save cause");
        }

        static async Task OpenDialogAsync(Visit visit, string address, string button)
        {
            await visit.OpenAsync(address);
            await visit.PressAsync(button);
            await visit.Field("Reason").FillAsync("Checked again");
        }
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_previews_what_an_upload_will_do_and_carries_nothing_to_the_next_file()
    {
        const string Table = "asset,indicator,time,value\nUploaded,wear,2024-01-01T00:00:00Z,";
        await Platform.AddAssetsAsync("track", "Uploaded");
        await Platform.RecordAsync(Railway.Wear("Uploaded", 0, 1));
        await using var visit = await Visit.StartAsync(Platform);
        var page = visit.Page;
        await visit.SignInAsync("/files", Platform.Key);
        await Expect(page.Locator(".live")).ToHaveTextAsync("Live");

        await visit.UploadAsync("first.csv", $"{Table}2");
        await Expect(page.GetByText("0 to overwrite, 1 rejected")).ToBeVisibleAsync();
        await page.GetByText("Columns and other options").ClickAsync();
        await visit.Field("Reason to correct readings").FillAsync("Recalibrated");
        await visit.Field("Reason to correct readings").BlurAsync();
        await Expect(page.GetByText("1 to overwrite, 0 rejected")).ToBeVisibleAsync();
        await visit.PressAsync("Import readings");
        await Expect(page.Locator(".done")).ToContainTextAsync("1 corrected");

        await visit.UploadAsync("second.csv", $"{Table}3");
        await Expect(page.GetByText("0 to overwrite, 1 rejected")).ToBeVisibleAsync();
        await Expect(visit.Field("Reason to correct readings")).ToBeEmptyAsync();
        await visit.Field("Only the asset").FillAsync("Uploaded");
        Assert.Contains(",2,", (await visit.DownloadAsync("Export readings"))[1], StringComparison.Ordinal);
    }
}
