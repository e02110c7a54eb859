using System.Globalization;
using Microsoft.Playwright;
using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;
using Rams.Testing;
using Rams.Testing.Platforms;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

// These are slow, and what they add is the same in both modes.
public sealed partial class Embedded
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task A_simulated_line_s_workload_renewals_and_programmes_follow_its_wear()
    {
        var today = DateOnly.FromDateTime(DateTime.UtcNow);
        var line = new TampedLine(seed: 1, segments: 300, today, years: 6, "Tamped");
        await line.DefineAsync(Platform, setup: 3000);
        await line.SendAsync(Platform);
        var byWork = line.Segments.OrderBy(segment => segment.Tampings).Select(segment => segment.Tag).ToList();

        foreach (var year in Enumerable.Range(0, 3))
        {
            var route = $"/api/v1/workload?line=Tamped&from={line.Today:O}&to={line.Today.AddDays(364):O}";
            var (workload, truth) = (await Platform.GetAsync(route), line.TampAtTheLimit(365));
            Assert.InRange(workload["totals"]!.AsArray().Single(load => load!.Text("task") == "restore")!["count"]!.Number("p50") / truth, 0.85, 1.15);
            Assert.Equal(workload.ToJsonString(), (await Platform.GetAsync(route)).ToJsonString());
        }

        var years = (await Platform.ListAsync("renewals?line=Tamped&limit=1000")).ToDictionary(plan => plan.Text("asset"), plan => plan.Get<int>("bestYear"));
        Assert.True(byWork.TakeLast(10).Max(tag => years[tag]) + 5 < byWork.Take(10).Min(tag => years[tag]));
        var listed = await Platform.GetAsync("/api/v1/renewals/years?line=Tamped");
        var projects = listed["items"]!.AsArray().SelectMany(year => year!["projects"]!.AsArray()).ToList();
        Assert.Equal((300 * 80_000) + (projects.Count * 20_000), listed.Number("cost"));
        Assert.InRange(projects.Count, 2, 299);

        await Platform.PostAsync("restrictions", new { asset = byWork[0], what = "Closed to freight", reason = "Soft ground", since = today.AddDays(-200), costPerDay = 500 });
        await Platform.SettleAsync();
        Assert.Equal(today.Year, (await Platform.OneAsync("renewals", byWork[0])).Get<int>("bestYear"));

        var unwanted = await Platform.PostAsync("programmes", new { name = "Long", from = today, to = today.AddYears(4), line = "Tamped", capacity = new[] { new { perWeek = 2 } } });
        await Platform.PostAsync($"programmes/{unwanted.Text("id")}/cancel", new { });
        var programme = await Platform.ComputeAsync(new
        {
            name = "Weekends",
            from = today,
            to = today.AddDays(364),
            line = "Tamped",
            tasks = new[] { "restore" },
            shortestLengthKm = 0.6,
            capacity = new[] { new { counts = "km", perShift = 2, perMonth = 4 } },
            windows = new[] { new { weekdays = new[] { "saturday" } } },
            budgets = new[] { new { amount = 200_000 } },
        });
        var tasks = (await Platform.ListAsync($"programmes/{programme.Text("id")}/tasks?limit=10000"))
            .ConvertAll(task => (Date: DateOnly.Parse(task.Text("date"), CultureInfo.InvariantCulture), Index: int.Parse(task.Text("asset")[^6..], CultureInfo.InvariantCulture), Cost: task.Number("cost")));
        var worked = tasks.Select(task => (task.Date, task.Index)).ToHashSet();
        Assert.Equal("cancelled", (await Platform.GetAsync($"/api/v1/programmes/{unwanted.Text("id")}")).Text("state"));
        Assert.InRange(tasks.Count, 100, 260);
        Assert.All(tasks, task => Assert.Equal(DayOfWeek.Saturday, task.Date.DayOfWeek));
        Assert.All(tasks.CountBy(task => task.Date), day => Assert.InRange(day.Value, 3, 10));
        Assert.All(tasks.CountBy(task => (task.Date.Year, task.Date.Month)), month => Assert.InRange(month.Value, 3, 20));
        Assert.All(tasks.GroupBy(task => task.Date.Year), year => Assert.InRange(year.Sum(task => task.Cost), 0, 200_000.01));
        Assert.All(tasks, task => Assert.Contains(Enumerable.Range(task.Index - 2, 3), first => Enumerable.Range(first, 3).All(index => worked.Contains((task.Date, index)))));
    }

    [Fact]
    public async Task An_asset_that_cheaper_work_makes_as_good_as_new_is_not_renewed_however_dear_its_inspections()
    {
        await Platform.ApplyClassAsync("turned", """
            indicators:
              - name: wear
                upper: {maintenance: 7, failure: 9}
                model: {drift: {mean: 0.01, sd: 0.001}, diffusion: 0.05, noise: 0.1, startLevel: 0}
                effects: [{activity: turning, restoresTo: 0}]
            failureModes: [{name: worn, progression: gradual, indicator: wear, costs: {inspection: 1000, preventive: 800, failure: 50000}}]
            renewal: {cost: 2500, serviceLife: 20 y}
            """);
        await Platform.AddAssetsAsync("turned", "Turned");
        await Platform.RecordAsync(Enumerable.Range(0, 8).Select(step => new { asset = "Turned", indicator = "wear", time = DateTimeOffset.UtcNow.AddDays(100 * (step - 7)), value = step }));

        var renewal = await Platform.OneAsync("renewals", "Turned");

        Assert.Contains(renewal["inputs"]!.AsArray(), input => input!.Text("name") == "upkeep.nextTenYears");
        Assert.InRange(renewal.Get<int>("bestYear") - DateTime.UtcNow.Year, 10, 20);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Twenty_depot_slots_give_twenty_ranked_real_wagons()
    {
        var lines = File.ReadAllLines(ValidationData.PathOf("exports/wagon-wheels-wide.csv"));
        var isEarly = lines.Skip(1).Select(line => line.Split(',')).ToLookup(row => string.CompareOrdinal(row[1], "2022-12") < 0);
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>());
        await platform.StartAsync();
        var folder = Directory.CreateTempSubdirectory("rams-wagons-");
        var table = Path.Combine(folder.FullName, "early.csv");
        await File.WriteAllLinesAsync(table, isEarly[true].Select(row => string.Join(',', row)).Prepend(lines[0]));
        await platform.RamsAsync("init", "wheelsets", "--apply", "--folder", folder.FullName);
        await platform.RamsAsync(
            "import", table, "--class", "wheel", "--parent-classes", "wagon,wheelset", "--wide", "{part}_{part}_w_{indicator}",
            "--column", "asset=wagnum", "--column", "time=operation_date_dttm", "--column", "usage=mileage_all", "--wait");
        folder.Delete(recursive: true);

        var programme = await platform.ComputeAsync(new
        {
            name = "December",
            from = "2022-12-01",
            to = "2022-12-31",
            @class = "wheel",
            tasks = new[] { "restore" },
            capacity = new[] { new { counts = "visits", total = 20 } },
        });
        var called = (await platform.ListAsync($"programmes/{programme.Text("id")}/visits?order=rank")).ConvertAll(visit => visit.Text("place"));

        static double Thinnest(string[] row) => row[3..11].Min(cell => cell.Length == 0 ? double.MaxValue : double.Parse(cell, CultureInfo.InvariantCulture));
        var reached = isEarly[false].Where(row => Thinnest(row) <= 26).Select(row => row[0]).ToHashSet();
        var byLastReading = isEarly[true].GroupBy(row => row[0]).OrderBy(wagon => Thinnest(wagon.MaxBy(row => row[1], StringComparer.Ordinal)!)).Select(wagon => wagon.Key).ToList();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"Later at 26 mm: {called.Count(reached.Contains)} of the programme's, {byLastReading.Take(20).Count(reached.Contains)} by last reading, {reached.Count} of all {byLastReading.Count}.");
        Assert.Equal((20, 20), (called.Count, called.Distinct().Count()));
        Assert.True(called.Count(reached.Contains) > 20.0 * reached.Count / byLastReading.Count, "The ranking is no better than chance.");
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task A_planner_makes_a_programme_orders_a_visit_and_completes_it_in_the_dashboard()
    {
        await Platform.PostAsync("assets", new { tag = "Visited", @class = "track", location = new { line = "Visited" } });
        await Platform.RecordAsync(RecentWear("Visited", 7.5));
        await using var visit = await Visit.StartAsync(Platform);
        var (page, dialog) = (visit.Page, visit.Page.Locator("dialog"));
        async Task SubmitAsync(string button, params (string Label, string Text)[] fields)
        {
            await page.GetByRole(AriaRole.Button, new() { Name = button }).First.ClickAsync();
            foreach (var (label, text) in fields)
            {
                await dialog.GetByLabel(label, new() { Exact = true }).FillAsync(text);
            }

            await dialog.Locator("button.primary").ClickAsync();
            await Assertions.Expect(dialog).ToHaveCountAsync(0);
        }

        await visit.SignInAsync("/programmes", Platform.Key);
        await SubmitAsync("New programme", ("Name", "A <year>"), ("Line", "Visited"), ("At most a month", "1"));
        await Platform.WaitUntilAsync("the programme is ready", async () => (await Platform.ListAsync("programmes"))[0].Text("state") == "ready");
        await page.GetByRole(AriaRole.Link, new() { Name = "A <year>" }).ClickAsync();
        await SubmitAsync("Order work", ("Owner", "Crew 7"));
        List<string> faults = [.. await visit.SeriousViolationsAsync()];
        await visit.OpenAsync("/orders?asset=Visited");
        await SubmitAsync("Complete", ("Cost", "4500"), ("Reading of wear", "0.5"));
        await Platform.SettleAsync();

        Assert.Equal(4500, (await Platform.OneAsync("maintenance", "Visited")).Number("cost"));
        Assert.False((await Platform.OneAsync(LimitAlerts, "Visited")).Get<bool>("active"));
        foreach (var address in new[] { "/orders?status=done", "/workload?line=Visited", "/renewal-years?line=Visited", "/report" })
        {
            await visit.OpenAsync(address);
            faults.AddRange([.. await visit.SeriousViolationsAsync(), .. await page.Locator("main .problem").AllTextContentsAsync()]);
        }

        var download = await page.RunAndWaitForDownloadAsync(() => visit.PressAsync("Download the report"));
        Assert.Contains("Maintenance report", await File.ReadAllTextAsync(await download.PathAsync()), StringComparison.Ordinal);
        Assert.Empty(faults.Concat(visit.Errors));
    }
}
