using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;

namespace Rams.EndToEnd;

// The pages see only the API, which is the same in both modes, so these slow tests run in one.
public sealed partial class Embedded
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Dashboard_pages_load_are_accessible_and_fit_a_phone()
    {
        await Platform.AddAssetsAsync("track", "Shown");
        await Platform.PutSystemAsync("Shown", """
            gates: [{name: top, or: [worn, both]}, {name: both, and: [mains, battery]}]
            events: [{name: worn, asset: Shown, failureMode: worn-out, meanDownTime: 8 h}, {name: mains, frequency: 1 /y}, {name: battery, probability: 0.01}]
            """);
        await Platform.RecordAsync(RecentWear("Shown", 5.5));

        // Its plan is named after its indicator, which has no failure limit.
        await Platform.ApplyClassAsync("ditch", "indicators: [{name: wear, upper: {alert: 5}}]");
        await Platform.AddAssetsAsync("ditch", "Silted");
        await Platform.RecordAsync(RecentWear("Silted", 5.5));
        await using var visit = await Visit.StartAsync(Platform);
        await visit.Page.GotoAsync("/");
        List<string> faults = [.. await visit.SeriousViolationsAsync()];
        await visit.SignInAsync("/", Platform.Key);

        string[] addresses =
        [
            "/", "/alerts", "/plan", "/track", "/vehicles", "/register-changes", "/systems", "/system?name=Shown", "/renewals", "/what-if", "/record", "/assets", "/classes",
            "/asset?tag=Shown", "/asset?tag=Silted", "/failures", "/class-figures", "/hierarchy", "/codes", "/corrections?tag=Shown", "/files",
            "/orders", "/programmes", "/workload", "/report", "/forecast-record", "/keys", "/routes", "/platform",
        ];
        foreach (var address in addresses)
        {
            await visit.Page.SetViewportSizeAsync(390, 800);
            await visit.OpenAsync(address);
            faults.AddRange(await visit.SeriousViolationsAsync());
            faults.AddRange(await visit.Page.Locator("main .problem, #blazor-error-ui:visible").AllTextContentsAsync());
            if (await visit.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth"))
            {
                faults.Add($"{address} is wider than a phone.");
            }
        }

        Assert.True(faults.Count + visit.Errors.Count == 0, string.Join('\n', faults.Concat(visit.Errors)));
    }
}
