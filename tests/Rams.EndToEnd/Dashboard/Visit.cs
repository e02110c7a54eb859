using System.Collections.Concurrent;
using System.Text;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Dashboard;

/// <summary>One user at the dashboard, in the Chromium found on PATH.</summary>
internal sealed class Visit(Platform platform, IPlaywright driver, IBrowser browser, IPage page) : IAsyncDisposable
{
    private const int TimeoutMilliseconds = 60_000;

    public IPage Page => page;

    /// <summary>Script errors, files that did not load, and whatever the content security policy refused.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    /// <summary>Skips the calling test where there is no Chromium.</summary>
    public static async Task<Visit> StartAsync(Platform platform, string zone = "UTC")
    {
        var chromium = Chromium.Find();
        Assert.SkipWhen(chromium is null, "There is no Chromium on PATH. Install it to test the dashboard.");

        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var context = await browser.NewContextAsync(new() { BaseURL = platform.Address.ToString(), TimezoneId = zone });
        var visit = new Visit(platform, driver, browser, await context.NewPageAsync());
        Assertions.SetDefaultExpectTimeout(TimeoutMilliseconds);
        context.SetDefaultTimeout(TimeoutMilliseconds);
        visit.Page.PageError += (_, error) => visit.Errors.Enqueue(error);
        visit.Page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                visit.Errors.Enqueue($"{message.Location}: {message.Text}");
            }
        };
        return visit;
    }

    public async Task SignInAsync(string address, string key)
    {
        await page.GotoAsync(address);
        await page.GetByLabel("API key").FillAsync(key);
        await PressAsync("Sign in");
    }

    public ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true });

    public Task PressAsync(string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task FollowAsync(string link) => page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();

    /// <summary>Presses a dialog's own button, and returns when the dialog has closed.</summary>
    public async Task SubmitDialogAsync()
    {
        await page.Locator("dialog button.primary").ClickAsync();
        await Assertions.Expect(page.Locator("dialog")).ToHaveCountAsync(0);
    }

    public Task UploadAsync(string name, string text) =>
        page.Locator("#upload-file").SetInputFilesAsync(new FilePayload { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) });

    /// <summary>The lines of the file that a button saves.</summary>
    public async Task<string[]> DownloadAsync(string button) => await File.ReadAllLinesAsync(await (await page.RunAndWaitForDownloadAsync(() => PressAsync(button))).PathAsync());

    /// <summary>Returns when the page has loaded all its parts.</summary>
    public async Task OpenAsync(string address)
    {
        await page.GotoAsync(address);
        await page.Locator("main h1").WaitForAsync();
        await Assertions.Expect(page.Locator(".loading")).ToHaveCountAsync(0);
    }

    public async Task<IEnumerable<string>> SeriousViolationsAsync() => (await page.RunAxe()).Violations
        .Where(violation => violation.Impact is "serious" or "critical")
        .Select(violation => $"{page.Url}: {violation.Id} at {violation.Nodes[0].Html}");

    public async ValueTask DisposeAsync()
    {
        // Shown only where the test fails. The cause of a page's fault is in the platform's log.
        if (!Errors.IsEmpty)
        {
            TestContext.Current.TestOutputHelper?.WriteLine(platform.Failure(string.Join('\n', Errors)).Message);
        }

        await browser.DisposeAsync();
        driver.Dispose();
    }
}
