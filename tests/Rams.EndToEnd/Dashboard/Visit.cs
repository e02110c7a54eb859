using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Dashboard;

/// <summary>One user at the dashboard, in the Chromium found on PATH.</summary>
internal sealed class Visit(IPlaywright driver, IBrowser browser, IPage page) : IAsyncDisposable
{
    private const int TimeoutMilliseconds = 60_000;
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    public IPage Page => page;

    /// <summary>Script errors, files that did not load, and whatever the content security policy refused.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    /// <summary>Skips the calling test where there is no Chromium.</summary>
    public static async Task<Visit> StartAsync(Platform platform, string zone = "UTC")
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var chromium = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Assert.SkipWhen(chromium is null, "There is no Chromium on PATH. Install it to test the dashboard.");

        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var context = await browser.NewContextAsync(new() { BaseURL = platform.Address.ToString(), TimezoneId = zone });
        var visit = new Visit(driver, browser, await context.NewPageAsync());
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
        await browser.DisposeAsync();
        driver.Dispose();
    }
}
