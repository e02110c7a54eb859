using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Rams.EndToEnd.Dashboard;
using Rams.EndToEnd.Fixtures;
using Rams.Testing;
using Rams.Testing.Platforms;

namespace Rams.EndToEnd;

// These are slow, and what they add is the same in both modes.
public sealed partial class Embedded
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task The_real_wagons_load_with_one_command_and_are_listed_by_need()
    {
        var table = ValidationData.PathOf("exports/wagon-wheels-wide.csv");
        var folder = Directory.CreateTempSubdirectory("rams-init-");
        await using var platform = new EmbeddedPlatform(new Dictionary<string, string>());
        await platform.StartAsync();
        await platform.RamsAsync("init", "wheelsets", "--apply", "--folder", folder.FullName);
        folder.Delete(recursive: true);

        await platform.RamsAsync(
            "import", table, "--class", "wheel", "--parent-classes", "wagon,wheelset", "--wide", "{part}_{part}_w_{indicator}",
            "--column", "asset=wagnum", "--column", "time=operation_date_dttm", "--column", "usage=mileage_all", "--wait");

        // The thinnest flange in each wagon's last row, by the template's limits.
        var thinnest = File.ReadLines(table).Skip(1).Select(line => line.Split(',')).GroupBy(row => row[0]).ToDictionary(
            wagon => wagon.Key,
            wagon => Enumerable.Range(3, 8).Min(column => double.Parse(wagon.Where(row => row[column].Length > 0).MaxBy(row => row[1], StringComparer.Ordinal)![column], CultureInfo.InvariantCulture)));
        var needs = JsonNode.Parse(await platform.RamsAsync("show", "needs", "--class", "wagon", "--limit", "1000", "--json"))!["items"]!.AsArray();
        Assert.Equal(thinnest.Keys.Order(), needs.Select(need => need!.Text("asset")).Order());
        Assert.All(needs, need => Assert.Equal(12, need!.Get<int>("parts")));
        Assert.Equal(
            thinnest.Where(wagon => wagon.Value <= 25).Select(wagon => wagon.Key).Order(),
            needs.TakeWhile(need => need!["worst"]!.Text("zone") == "failure").Select(need => need!.Text("asset")).Order());
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task A_track_engineer_goes_from_a_template_to_a_defect_and_a_restriction_in_the_dashboard()
    {
        await using var visit = await Visit.StartAsync(Platform);
        var (page, dialog) = (visit.Page, visit.Page.Locator("dialog"));
        async Task SubmitAsync(string button, params (string Label, string Text)[] fields)
        {
            await visit.PressAsync(button);
            foreach (var (label, text) in fields)
            {
                var input = dialog.GetByLabel(label, new() { Exact = true });
                await (label == "Class" ? input.SelectOptionAsync(text) : input.FillAsync(text));
            }

            await dialog.Locator("button.primary").ClickAsync();
            await Assertions.Expect(dialog).ToHaveCountAsync(0);
        }

        await visit.SignInAsync("/classes", Platform.Key);
        await page.GetByRole(AriaRole.Link, new() { Name = "Start from track-geometry" }).ClickAsync();
        await visit.PressAsync("Save class");
        await Assertions.Expect(page.Locator("h1")).ToHaveTextAsync("FMECA of track-geometry");
        await visit.OpenAsync("/track");
        await SubmitAsync("Cut a line", ("Line", "Paged"), ("From km", "0"), ("To km", "1"), ("Class", "track-geometry"), ("Speed", "160"));

        await visit.OpenAsync("/files");
        var run = new SimulatedTrack(1, 1, "level") { Dips = { [0.5] = 23 } }.Measure(new CarError());
        await page.Locator("#run-file").SetInputFilesAsync(new FilePayload { Name = "run.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(string.Join('\n', run)) });
        await page.GetByLabel("Line of the run").FillAsync("Paged");
        await page.GetByLabel("Made at").FillAsync("2026-03-01 08:00");
        await visit.PressAsync("Store the run");
        await page.GetByRole(AriaRole.Link, new() { Name = "Defects in this run: 1" }).ClickAsync();
        await SubmitAsync("Enter a restriction", ("From km", "0.45"), ("To km", "0.55"), ("Speed allowed", "80"), ("Reason", "A <dip>"));
        await SubmitAsync("Record work", ("From km", "0.4"), ("To km", "0.6"), ("Done on", "2026-03-05"), ("Activity", "tamping"), ("Restores", "level-sd, level-peak"));

        await Assertions.Expect(page.Locator("main")).ToContainTextAsync("A <dip>");
        await Assertions.Expect(page.GetByRole(AriaRole.Row).Filter(new() { HasText = "km 0.500" })).ToContainTextAsync("Repaired");
        Assert.Empty((await visit.SeriousViolationsAsync()).Concat(visit.Errors));
    }
}
