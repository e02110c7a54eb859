using System.Text.Json.Nodes;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Definitions;
using Rams.Testing.Services;
using static Rams.Ingestion.Tests.Requests;

namespace Rams.Ingestion.Tests.Track;

public sealed class LineTests(SharedService shared) : IClassFixture<SharedService>
{
    private const string Rail = """
        indicators:
          - name: crack
            unit: mm
            upper: {alert: 3, failure: 20}
            limitsBy: {attribute: speed, unit: km/h, bands: [{upTo: 80, upper: {failure: 30}}]}
          - {name: wear, unit: mm, upper: {failure: 15}}
        """;

    private LoopbackService Service => shared.Service;

    [Fact]
    public async Task A_line_is_cut_at_whole_lengths_and_once()
    {
        await Service.DefineAsync("rail", Rail);
        var cut = new { line = "Cut", track = "1", fromKm = 0.15, toKm = 0.7, @class = "rail" };

        var (first, second) = (await Service.PostAsync("lines/cut", cut), await Service.PostAsync("lines/cut", cut));

        Assert.Equal((4, 4), (first.Accepted, second.Duplicates));
        Assert.Equal(
            [("Cut/1/000.150", 0.15, 0.2), ("Cut/1/000.200", 0.2, 0.4), ("Cut/1/000.400", 0.4, 0.6), ("Cut/1/000.600", 0.6, 0.7)],
            (await Service.AllAsync<Asset>("assets?line=Cut")).Select(asset => (asset.Tag, asset.Location?.FromKm ?? 0, asset.Location?.ToKm ?? 0)));
        Assert.Equal(["Cut/1/000.200"], (await Service.AllAsync<Asset>("assets?line=Cut&fromKm=0.2&toKm=0.4")).Select(asset => asset.Tag));
        Assert.Contains("would overlap", await Service.RefusalAsync("lines/cut", cut with { fromKm = 0.1 }), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Work_on_a_range_restores_the_segments_that_it_mostly_covers_and_shares_its_cost()
    {
        await CutAsync("Work", "1");
        await CutAsync("Work", "2");
        var work = new { line = "Work", track = (string?)"2", fromKm = 0.15, toKm = 0.55, time = Day(1), activity = "grinding", restores = new[] { "wear" }, cost = 800 };

        await Service.PostAsync("maintenance/ranges", work);

        var records = await Service.AllAsync<MaintenanceRecord>("maintenance?line=Work");
        Assert.Equal(
            [("Work/2/000.000", 0, 100), ("Work/2/000.200", 1, 400), ("Work/2/000.400", 1, 300)],
            records.Select(record => (record.Asset, record.Restores.Count, Math.Round(record.Cost ?? 0, 6))));
        Assert.Equal(3, (await Service.PostAsync("maintenance/ranges", work)).Duplicates);
        Assert.Contains("several tracks", await Service.RefusalAsync("maintenance/ranges", work with { track = (string?)null }), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Findings_join_the_defects_and_give_the_segment_its_worst_open_one_in_any_order()
    {
        (double Km, int Day, double Size)[] findings = [(0.25, 0, 4), (0.251, 100, 6), (0.25, 200, 8), (0.35, 150, 2)];
        foreach (var seed in Enumerable.Range(1, 4))
        {
            var line = await CutAsync($"Cracks {seed}");
            new Random(seed).Shuffle(findings);
            foreach (var (km, day, size) in findings)
            {
                await Service.PostAsync("defects", new { line, km, kind = "crack", time = Day(day), size = size / 10, unit = "cm" });
            }

            var defects = await Service.AllAsync<Defect>($"defects?line={line}");
            Assert.Equal([(3, 8), (1, 2)], defects.Select(defect => (defect.Sizes.Count, defect.Size)));
            Assert.Equal((Day(800), 7.3), (defects[0].Forecast[0].P50, Math.Round(defects[0].GrowthPerYear ?? 0, 6)));
            Assert.Equal([4, 6, 6, 8], await Service.ValuesAsync($"{line}/000.200", "crack"));

            await Service.PostAsync<RegisterChange>($"defects/{defects[0].Id}/withdraw", new { reason = "Wrong rail" });
            Assert.Equal([2], await Service.ValuesAsync($"{line}/000.200", "crack"));
        }
    }

    [Fact]
    public async Task A_restriction_costs_its_delay_until_it_is_lifted()
    {
        var line = await CutAsync("Slow");
        await Service.PostAsync("assets/changes", new { line, attributes = new { speed = "144 km/h", trainsPerDay = "50" } });
        var asked = new { line, fromKm = 0.1, toKm = 0.9, speedKmh = 72, passengersPerTrain = 100, reason = "Soft ground", since = Day(0) };

        var entered = await Service.PostAsync<Restriction>("restrictions", asked);
        Assert.Equal(entered.Id, (await Service.PostAsync<Restriction>("restrictions", asked)).Id);
        Assert.Single(await Service.AllAsync<Restriction>($"restrictions?active=true&asset={line}/000.400"));
        Assert.Empty(await Service.AllAsync<Restriction>($"restrictions?line={line}&fromKm=0.9"));
        var lifted = await Service.PostAsync<Restriction>($"restrictions/{entered.Id}/lift", new { time = Day(10), reason = "Drained" });

        // From 40 to 20 m/s: 20 s are lost over the 800 m. Braking takes 40 s for 1,200 m that would take 30, and so does gaining speed.
        Assert.Equal(40.0 / 60, entered.DelayMinutesPerTrain ?? 0, tolerance: 1e-9);
        Assert.Equal(10 * 50 * 100 * 0.4 * 40 / 60, lifted.Cost ?? 0, tolerance: 1e-6);
        Assert.Equal((false, "Drained"), (lifted.Active, lifted.Lifted?.Reason));
        Assert.NotNull(lifted.Lifted?.By);
        Assert.Empty(await Service.AllAsync<Restriction>($"restrictions?active=true&line={line}"));
    }

    [Theory]
    [InlineData("""{"attributes": {"speed": "75 mph"}}""", "'75 mph' is not a number of km/h")]
    [InlineData("""{"limits": {"crack": {"upper": {"alert": 25}}}}""", "limits.crack.upper.alert: 25 is past the failure limit 20")]
    [InlineData("""{"limits": {"crack": {"lower": {"alert": 1}}}}""", "has no lower limits")]
    [InlineData("""{"limits": {"crak": {"upper": {"alert": 1}}}}""", "no indicator 'crak'")]
    public async Task Limits_that_cannot_hold_for_an_asset_are_refused(string fields, string reason)
    {
        await Service.DefineAsync("rail", Rail);
        var asset = JsonNode.Parse(fields)!;
        (asset["tag"], asset["class"]) = ("Odd", "rail");

        Assert.Contains(reason, await Service.RefusalAsync("assets", asset), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_template_is_a_valid_class_that_says_it_is_an_example()
    {
        var templates = (await Service.ListAsync<ClassTemplate>("templates")).Items;

        Assert.Equal(["axle-boxes", "impact-detectors", "rail", "track-geometry", "turnouts", "wheelsets"], templates.Select(template => template.Name));
        Assert.All(templates.SelectMany(template => template.Classes), definition =>
        {
            Assert.Empty(ClassRules.Problems(definition.Name ?? "", definition));
            Assert.True(definition.Indicators.Count == 0 || definition.Description?.Contains("examples", StringComparison.Ordinal) is true);
        });
    }

    private async Task<string> CutAsync(string line, string? track = null)
    {
        await Service.DefineAsync("rail", Rail);
        await Service.PostAsync("lines/cut", new { line, track, fromKm = 0, toKm = 1, @class = "rail" });
        return line;
    }
}
