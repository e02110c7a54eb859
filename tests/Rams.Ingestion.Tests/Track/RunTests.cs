using System.Globalization;
using System.Net.Http.Json;
using System.Text;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Ingestion.Tests.Sensors;
using Rams.Testing;
using Rams.Testing.Services;
using static Rams.Ingestion.Tests.Requests;

namespace Rams.Ingestion.Tests.Track;

/// <summary>All runs here are simulated.</summary>
public sealed class RunTests(SharedService shared) : IClassFixture<SharedService>
{
    private const string Geometry = """
        indicators:
          - {name: sd, unit: mm, from: {channel: level, statistic: sd}, range: {min: 0}, upper: {alert: 2, failure: 4}}
          - {name: peak, unit: mm, from: {channel: level, statistic: peak}, upper: {alert: 8, maintenance: 14, failure: 24}}
          - {name: twist-sd, unit: mm, from: {channel: twist, statistic: sd}}
        """;

    private LoopbackService Service => shared.Service;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Shifted_runs_with_stretch_and_gaps_give_the_true_deviations_and_one_entry_for_each_defect(int seed)
    {
        var (line, track, random) = (await CutAsync($"Drift {seed}", 4), new SimulatedTrack(seed, 4, "level", "twist"), new Random(seed));
        double[] places = [0.51, 1.2005, 1.9992, 3.33, 3.37];
        for (var run = 0; run < 6; run++)
        {
            Array.ForEach(places, km => track.Dips[km] = 13 + run);
            track.Roughness = 1 + (0.05 * run);
            var gap = 0.3 + (3.2 * random.NextDouble());
            var car = run == 0 ? new CarError() : new CarError((30 * random.NextDouble()) - 15, 0.004 * (random.NextDouble() - 0.5));
            car = car with { Gaps = Array.Exists(places, km => km > gap - 0.01 && km < gap + 0.05) ? [] : [(gap, gap + 0.04)] };

            var stored = (await SendAsync(line, 90 * run, track, car)).Run;

            Assert.Equal(run == 0 ? AlignmentState.First : AlignmentState.Aligned, stored?.Alignment.State);
            Assert.Equal(-car.ShiftM - (2000 * car.Stretch), stored?.Alignment.ShiftM ?? 0, tolerance: 0.5);

            foreach (var segment in Enumerable.Range(0, 20))
            {
                var (measured, truth) = ((await Service.ValuesAsync(Segment(line, segment), "sd")).Last(), track.Deviation(segment, car));
                Assert.InRange(measured / truth, 0.98, 1.02);
            }
        }

        var defects = await DefectsAsync(line);
        Assert.Equal(places, defects.Select(defect => defect.Km), (first, second) => Math.Abs(first - second) < 0.001);
        Assert.All(defects, defect => Assert.Equal((6, DefectState.Open), (defect.Sizes.Count, defect.State)));
        Assert.All(defects, defect => Assert.Equal(365.0 / 90, defect.GrowthPerYear ?? 0, tolerance: 0.7));

        // Each of the two dips at a boundary counts for one segment, and always the same.
        foreach (var before in new[] { 5, 9 })
        {
            var peaks = await Task.WhenAll(new[] { before, before + 1 }.Select(segment => Service.ValuesAsync(Segment(line, segment), "peak")));
            Assert.Equal([0, 6], peaks.Select(values => values.Count(peak => peak >= 8)).Order());
        }
    }

    [Fact]
    public async Task Each_statistic_is_taken_of_the_points_on_the_segment()
    {
        await Service.DefineAsync("figures", """
            indicators:
              - {name: sd, from: {channel: x, statistic: sd}}
              - {name: mean, from: {channel: x, statistic: mean}}
              - {name: min, from: {channel: x, statistic: min}}
              - {name: max, from: {channel: x, statistic: max}}
              - {name: peak, from: {channel: x, statistic: peak}}
            """);
        await Service.PostAsync("lines/cut", new { line = "Few", fromKm = 0, toKm = 0.4, @class = "figures" });
        var points = new double?[] { 1, -7, null, 3, 5, 99 }.Select((x, index) => new { km = 0.04 * index, values = new { x } });

        await Service.PostAsync("runs", new { line = "Few", time = Day(0), points });

        // The squares about the mean of 0.5 sum to 83.
        var readings = (await Service.AllAsync<StoredReading>("readings?asset=Few/000.000")).ToDictionary(reading => reading.Indicator, reading => reading.Value);
        Assert.Equal(Math.Sqrt(83.0 / 3), readings["sd"], tolerance: 1e-6);
        Assert.Equal((0.5, -7, 5, 7), (readings["mean"], readings["min"], readings["max"], readings["peak"]));
    }

    [Fact]
    public async Task A_run_that_counts_from_the_wrong_end_is_turned_round()
    {
        var (line, track) = (await CutAsync("Backwards", 2), new SimulatedTrack(4, 2, "level", "twist") { Dips = { [0.3] = 15 } });
        await SendAsync(line, 0, track, new CarError());

        var result = await SendAsync(line, 90, track, new CarError(6) { IsBackwards = true });

        Assert.Contains("wrong end", result.Run?.Notes[^1], StringComparison.Ordinal);
        Assert.Equal(2, Assert.Single(await DefectsAsync(line)).Sizes.Count);
        Assert.InRange((await Service.ValuesAsync(Segment(line, 1), "sd")).Last() / track.Deviation(1, new CarError()), 0.98, 1.02);
    }

    [Theory]
    [InlineData(0.1, true, "cm")]
    [InlineData(1 / 25.4, true, "in")]
    [InlineData(0.001, false, "m")]
    [InlineData(1000, false, "um")]
    public async Task A_run_in_the_wrong_unit_is_refused_until_it_names_it(double scale, bool hasEarlierRun, string unit)
    {
        var (line, track) = (await CutAsync($"Unit {unit}", 1), new SimulatedTrack(5, 1, "level", "twist"));
        if (hasEarlierRun)
        {
            await SendAsync(line, 0, track, new CarError());
        }

        var car = new CarError { Scale = scale };

        Assert.StartsWith("units: ", await Service.RefusalAsync(Route(line, 90), Csv(track.Measure(car))), StringComparison.Ordinal);
        await Service.PostAsync($"{Route(line, 90)}&unit=level={unit}&unit=twist={unit}", Csv(track.Measure(car)));
        Assert.InRange((await Service.ValuesAsync(Segment(line, 2), "sd")).Last() / track.Deviation(2, car), 0.98, 1.02);
    }

    [Fact]
    public async Task A_run_on_the_wrong_track_is_refused_with_the_right_one()
    {
        var (up, down) = (new SimulatedTrack(6, 2, "level"), new SimulatedTrack(7, 2, "level"));
        await CutAsync("Double", 2, "up");
        await CutAsync("Double", 2, "down");
        await Service.PostAsync($"{Route("Double", 0)}&track=up", Csv(up.Measure(new CarError())));
        await Service.PostAsync($"{Route("Double", 0)}&track=down", Csv(down.Measure(new CarError())));

        Assert.Contains("several tracks", await Service.RefusalAsync(Route("Double", 90), Csv(up.Measure(new CarError(3)))), StringComparison.Ordinal);
        Assert.Contains("matches those on track 'up'", await Service.RefusalAsync($"{Route("Double", 90)}&track=down", Csv(up.Measure(new CarError(3)))), StringComparison.Ordinal);
        Assert.Single(await Service.ValuesAsync("Double/down/000.000", "sd"));
    }

    [Fact]
    public async Task Where_the_track_has_changed_the_run_says_that_it_is_unsure_and_keeps_its_positions()
    {
        var (line, track) = (await CutAsync("Tamped", 5), new SimulatedTrack(8, 5, "level"));
        await SendAsync(line, 0, track, new CarError());
        track.Tamp(2, 4);
        var partly = (await SendAsync(line, 90, track, new CarError(9))).Run;
        var pieces = (await Service.Client.GetFromJsonAsync<Run>($"runs/{partly?.Id}", RamsJson.Options))?.Alignment.Pieces ?? [];
        track.Tamp(0, 5);
        var unsure = (await SendAsync(line, 180, track, new CarError(9))).Run;

        Assert.Equal((AlignmentState.Partly, AlignmentState.Unsure), (partly?.Alignment.State, unsure?.Alignment.State));
        Assert.Contains("unsure at km 2.", partly?.Notes[^1], StringComparison.Ordinal);
        Assert.All(pieces.Where(piece => piece.Km is > 2.15 and < 3.85), piece => Assert.Null(piece.ShiftM));
        Assert.All(pieces.Where(piece => piece.Km is < 1.85 or > 4.15), piece => Assert.Equal(-9, piece.ShiftM ?? 0, tolerance: 0.2));
        Assert.Equal(0.009, unsure?.FromKm);
    }

    [Fact]
    public async Task A_defect_is_followed_through_work_and_comes_back()
    {
        var (line, track) = (await CutAsync("Return", 1), new SimulatedTrack(9, 1, "level") { Roughness = 0.05 });
        async Task<Defect> AfterRunAsync(int day, double depth)
        {
            track.Dips[0.5] = depth;
            await SendAsync(line, day, track, new CarError());
            return (await DefectsAsync(line)).SingleOrDefault()!;
        }

        await AfterRunAsync(0, 6);
        await AfterRunAsync(100, 7.5);
        var found = await AfterRunAsync(200, 9);
        await Service.PostAsync("maintenance/ranges", new { line, fromKm = 0.49, toKm = 0.51, time = Day(250), activity = "spot tamping", restores = new[] { "peak", "sd" } });
        var repaired = await AfterRunAsync(300, 3);
        var back = await AfterRunAsync(400, 10);

        // 1.5 mm in 100 days, so 14 mm is 333 days beyond 9 mm. Its first two sizes come from the runs that are kept.
        Assert.Equal([6, 7.5, 9], found.Sizes.Select(size => size.Size), (first, second) => Math.Abs(first - second) < 0.25);
        Assert.Equal(533, (found.Forecast[0].P50 - Day(0))?.TotalDays ?? 0, tolerance: 30);
        Assert.Equal((DefectState.Repaired, 0), (repaired.State, repaired.Returns));
        Assert.Equal((DefectState.Open, 1, found.Id), (back.State, back.Returns, back.Id));
        Assert.Equal(7 * 3.65, back.GrowthPerYear ?? 0, tolerance: 1);

        // Twenty metres of work do not restore the deviation of two hundred.
        Assert.Equal(["peak"], Assert.Single(await Service.AllAsync<MaintenanceRecord>($"maintenance?line={line}")).Restores);
    }

    [Fact]
    public async Task A_voided_run_leaves_nothing_and_can_be_sent_again_only_once_it_is_put_right()
    {
        var (line, track) = (await CutAsync("Voided", 1), new SimulatedTrack(10, 1, "level"));
        await SendAsync(line, 0, track, new CarError());
        track.Dips[0.7] = 30;
        var bad = track.Measure(new CarError(4)).ToList();
        var id = (await Service.PostAsync(Route(line, 90), Csv(bad))).Run?.Id;
        Assert.Equal((0, 10, id), await Service.PostAsync(Route(line, 90), Csv(bad)) is var again ? (again.Accepted, again.Duplicates, again.Run?.Id) : default);

        await Service.PostAsync<Run>($"runs/{id}/void", new { reason = "Loose sensor" });

        Assert.Empty(await DefectsAsync(line));
        Assert.Single(await Service.ValuesAsync(Segment(line, 3), "peak"));
        Assert.Equal(["Loose sensor", null], (await Service.AllAsync<Run>($"runs?line={line}")).Select(run => run.Voided?.Reason));
        Assert.Equal(2, (await Service.AllAsync<ReadingCorrection>($"readings/corrections?asset={Segment(line, 3)}")).Count);
        Assert.Contains("was voided", await Service.RefusalAsync(Route(line, 90), Csv(bad)), StringComparison.Ordinal);
        track.Dips.Clear();
        Assert.Equal(10, (await SendAsync(line, 90, track, new CarError(4))).Accepted);
    }

    [Fact]
    public async Task A_file_reads_the_same_as_gzip_with_semicolons_and_metres_and_a_cut_one_stores_nothing()
    {
        var lines = new SimulatedTrack(11, 0.6, "level").Measure(new CarError()).ToList();
        var (plain, saved) = (await CutAsync("Plain", 0.6), await CutAsync("Saved", 0.6));
        var rows = lines.Skip(1).Reverse().Select(row => row.Split(',')).Select(cells => $"{1000 * decimal.Parse(cells[0], CultureInfo.InvariantCulture)};{cells[1]};x".Replace('.', ','));
        var packed = FieldTests.Pack(Encoding.UTF8.GetBytes(string.Join("\r\n", rows.Prepend("\uFEFFChainage [m];Level (mm);Remark"))));

        await Service.PostAsync(Route(plain, 0), Csv(lines));
        Assert.Contains("cut short", await Service.RefusalAsync(Route(saved, 0), new ByteArrayContent(packed[..^40])), StringComparison.Ordinal);
        var result = await Service.PostAsync(Route(saved, 0), new ByteArrayContent(packed));

        Assert.Contains("Columns left out: Remark.", result.Run?.Notes ?? []);
        Assert.Equal(await Service.ValuesAsync(Segment(plain, 1), "sd"), await Service.ValuesAsync(Segment(saved, 1), "sd"));
    }

    [Theory]
    [InlineData("runs?time=2024-01-01", "km,level\n0.1,1", "line: The table does not name its line")]
    [InlineData("runs?line=Bad", "km,level\n0.1,1", "time: The table does not say when")]
    [InlineData("runs?line=Bad&time=2024-01-01", "place,level\n0.1,1", "There is no column 'km'")]
    [InlineData("runs?line=Bad&time=2024-01-01", "km,height\n0.1,1", "Name a column after a channel")]
    [InlineData("runs?line=Bad&time=2024-01-01", "km,level\n0.1,1\n0.11,2\n0.12,high", "Row 4: level: 'high' is not a number")]
    [InlineData("runs?time=2024-01-01", "line,km,level\nBad,0.1,1\nWorse,0.2,1", "line 3: The line changes")]
    [InlineData("runs", """{"line": "Bad", "time": "2024-01-01T00:00:00Z", "points": [{"km": 0.1, "value": {}}]}""", "points[0]")]
    [InlineData("runs", """{"line": "Bad", "tim": "2024-01-01T00:00:00Z", "points": []}""", "Did you mean 'time'?")]
    [InlineData("runs", """{"line": "Bad", "time": "2024-01-01T00:00:00Z"}""", "points: This field is required")]
    public async Task A_run_that_cannot_be_read_is_told_where(string route, string body, string reason)
    {
        await CutAsync("Bad", 1);

        Assert.Contains(reason, await Service.RefusalAsync(route, Csv([body])), StringComparison.Ordinal);
    }

    private static string Segment(string line, int number) => FormattableString.Invariant($"{line}/{number * SimulatedTrack.SegmentKm:000.000}");

    private static string Route(string line, int day) => $"runs?line={line}&time={Day(day):yyyy-MM-dd}";

    private static StringContent Csv(IEnumerable<string> lines) => new(string.Join('\n', lines), Encoding.UTF8, "text/csv");

    private async Task<string> CutAsync(string line, double lengthKm, string? track = null)
    {
        await Service.DefineAsync("geometry", Geometry);
        await Service.PostAsync("lines/cut", new { line, track, fromKm = 0, toKm = lengthKm, @class = "geometry" });
        return line;
    }

    private Task<IntakeResult> SendAsync(string line, int day, SimulatedTrack track, CarError car) => Service.PostAsync(Route(line, day), Csv(track.Measure(car)));

    private Task<IReadOnlyList<Defect>> DefectsAsync(string line) => Service.AllAsync<Defect>($"defects?line={line}");
}
