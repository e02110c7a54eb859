using System.CommandLine;
using Microsoft.Playwright;
using Rams.Testing.Platforms;

namespace Rams.Benchmarks.Pages;

/// <summary>How long the dashboard's pages take to draw in Chromium, with a large fleet.</summary>
internal static class PagesBenchmark
{
    private const int Repeats = 5;
    private const string Whole = "main h1";

    // From the click until the frame after all that is waited for has been drawn, by the browser's clock.
    private const string TimeOfDrawing = """
        async ([address, mark]) => {
          const frame = () => new Promise(requestAnimationFrame);
          const old = document.querySelector("main h1");
          const isDrawn = () => !old.isConnected && document.querySelector(mark) && (mark !== "main h1" || !document.querySelector(".loading"));
          const start = performance.now();
          Blazor.navigateTo(address);
          while (!isDrawn() && !document.querySelector("main .problem")) await frame();
          await frame();
          if (document.querySelector("main .problem")) throw new Error(document.querySelector("main .problem").innerText);
          return performance.now() - start;
        }
        """;

    private static readonly (string Name, string Address, string Mark)[] Pages =
    [
        ("Classes, which holds no assets", "/classes", Whole),
        ("Overview", "/", Whole),
        ("Alerts", "/alerts", Whole),
        ("Assets", "/assets", Whole),
        ("Assets, searched", "/assets?search=9999", Whole),
        ("A line's diagram", "/track?line=L7", ".line-diagram"),
        ("All its page, with the heat map", "/track?line=L7", Whole),
        ("Vehicles by need", "/vehicles", Whole),
        ("Schedule", "/plan", Whole),
        ("Schedule of one line", "/plan?line=L7", Whole),
        ("Overdue work", "/plan?view=overdue", Whole),
        ("Renewals", "/renewals", Whole),
        ("Hierarchy", "/hierarchy", Whole),
        ("An asset with a long series", "/asset?tag=S0", Whole),
    ];

    public static Command Command()
    {
        var assets = new Option<int>("--assets") { Description = "Assets, a twentieth of them on each line", DefaultValueFactory = _ => 100_000 };
        var readings = new Option<int>("--readings") { Description = "Readings of the long series", DefaultValueFactory = _ => 1_000_000 };
        var command = new Command("pages", "Milliseconds for the dashboard's pages to draw in Chromium") { assets, readings };
        command.SetAction((given, cancellation) => RunAsync(Math.Max(100, given.GetValue(assets)), Math.Max(1, given.GetValue(readings)), cancellation));
        return command;
    }

    private static async Task RunAsync(int assets, int readings, CancellationToken cancellation)
    {
        var chromium = Chromium.Find() ?? throw new InvalidOperationException("There is no Chromium on PATH. Install it.");
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>()) { Timeout = TimeSpan.FromMinutes(30) };
        await platform.StartAsync();
        var railway = new LargeRailway(platform, cancellation);
        await railway.LoadAsync(assets, readings);

        using var driver = await Playwright.CreateAsync();
        await using var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var page = await browser.NewPageAsync(new() { BaseURL = platform.Address.ToString(), ViewportSize = new() { Width = 1400, Height = 900 } });
        await page.GotoAsync("/record");
        await page.GetByLabel("API key").FillAsync(platform.Key);
        await page.GetByRole(AriaRole.Button, new() { Name = "Sign in" }).ClickAsync();
        await page.Locator(".live").WaitForAsync();

        Console.WriteLine("| Page | First, ms | Median, ms | Against Classes |\n|---|---:|---:|---:|");
        double? yardstick = null;
        foreach (var (name, address, mark) in Pages)
        {
            List<double> times = [];
            while (times.Count < Repeats)
            {
                // New readings before each visit, so that no page gains from a railway that stands still.
                await railway.MeasureAgainAsync();
                times.Add(await page.EvaluateAsync<double>(TimeOfDrawing, new[] { address, mark }));
                await page.Locator(".loading").First.WaitForAsync(new() { State = WaitForSelectorState.Detached });
                await page.EvaluateAsync(TimeOfDrawing, new[] { "/record", Whole });
            }

            var median = times.Order().ElementAt(Repeats / 2);
            yardstick ??= median;
            Console.WriteLine($"| {name} | {times[0]:N0} | {median:N0} | {median / yardstick:0.0} |");
        }
    }
}
