using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Statistics;
using Rams.Testing.Services;
using static Rams.Ingestion.Tests.Requests;

namespace Rams.Ingestion.Tests.Fitments;

public sealed class FitmentTests(SharedService shared) : IClassFixture<SharedService>
{
    private LoopbackService Service => shared.Service;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public async Task Readings_by_position_and_work_on_a_wagon_reach_the_same_wheels_in_any_order(int seed)
    {
        var p = await DepotAsync($"Order {seed}");
        object Gauged(string wagon, string position, int day, double value) => new { asset = p + wagon, position, indicator = "diameter", time = Day(day), value };

        // S1 and S2 change places on day 100, and S3 displaces S2 from A on day 200.
        (string Route, object Row)[] steps =
        [
            ("fitments", Fit(p, "S1", "A", 0)), ("fitments", Fit(p, "S2", "B", 0)), ("fitments", Fit(p, "S1", "B", 100)), ("fitments", Fit(p, "S2", "A", 100)),
            ("fitments", Fit(p, "S3", "A", 200)),
            ("readings", Gauged("A", "1/L", 50, 911)), ("readings", Gauged("A", "1/r", 50, 910)), ("readings", Gauged("B", "1/L", 50, 921)),
            ("readings", Gauged("A", "1/L", 150, 922)), ("readings", Gauged("B", "1/L", 150, 912)), ("readings", Gauged("B", "1/R", 150, 909.5)),
            ("readings", Gauged("A", "1/L", 250, 931)),
            ("maintenance", new { asset = p + "A", time = Day(120), activity = "turning", restores = new[] { "diameter" }, coversParts = true, cost = 500 }),
        ];
        new Random(seed).Shuffle(steps);
        foreach (var (route, row) in steps)
        {
            await Service.PostAsync(route, row);
        }

        await Service.SettleAsync();

        Assert.Equal([911, 912], await Service.ValuesAsync(p + "S1/L", "diameter"));
        Assert.Equal([921, 922], await Service.ValuesAsync(p + "S2/L", "diameter"));
        Assert.Equal([931], await Service.ValuesAsync(p + "S3/L", "diameter"));
        Assert.Equal([1, 2.5], await Service.ValuesAsync(p + "S1", "difference"));
        Assert.Empty(await Service.ValuesAsync(p + "S2", "difference"));
        Assert.Empty(await Service.AllAsync<WaitingReading>($"readings/waiting?asset={p}A"));
        Assert.Equal(
            [(p + "A", 500), (p + "S2/L", null), (p + "S2/R", null)],
            (await Service.AllAsync<MaintenanceRecord>($"maintenance?search={p}")).Select(record => (record.Asset, record.Cost)));
        Assert.Equal(
            [(p + "B", Day(100)), (p + "A", Day(200)), (null, null)],
            (await Service.AllAsync<Stay>($"fitments?asset={p}S2")).Select(stay => (stay.Parent, stay.Until)));
    }

    [Fact]
    public async Task Failures_and_time_in_service_stay_with_the_wagon_that_carried_the_part()
    {
        var p = await DepotAsync("History");
        await Service.PostAsync("fitments", new[] { Fit(p, "S1", "A", 0), Fit(p, "S1", "B", 100) });
        await Service.PostAsync("failures", new[] { 50, 60, 150 }.Select(day => new { asset = p + "S1/L", time = Day(day), failureMode = "flat" }));

        async Task<(int, double)> OfAsync(string wagon) => (
            (await Service.AllAsync<FailureRecord>($"failures?under={p}{wagon}")).Count,
            Assert.Single(await Service.AllAsync<ClassFigures>($"statistics/classes?class=disc&under={p}{wagon}&to=2024-05-30")).ExposureHours);

        Assert.Equal((2, 2 * 100 * 24), await OfAsync("A"));
        Assert.Equal((1, 2 * 50 * 24), await OfAsync("B"));
        Assert.Equal([p + "A"], (await Service.AllAsync<Asset>($"assets?under={p}A")).Select(asset => asset.Tag));
    }

    [Fact]
    public async Task A_corrected_or_voided_reading_moves_as_it_stands_and_waits_when_its_fitment_is_withdrawn()
    {
        var p = await DepotAsync("Mended");
        await Service.PostAsync("fitments", Fit(p, "S1", "A", 0));
        var readings = new[] { 10, 20 }.Select(day => new { asset = p + "A", position = "1/L", indicator = "diameter", time = Day(day), value = 900 }).ToList();
        await Service.PostAsync("readings", readings);
        await Service.PostAsync("readings?correct=true&reason=Typo", new { asset = p + "S1/L", indicator = "diameter", time = Day(10), value = 905 });
        await Service.PostAsync<VoidResult>("readings/void", new { asset = p + "S1/L", indicator = "diameter", time = "2024-01-21", reason = "Dirt" });

        await Service.PostAsync("fitments", Fit(p, "S2", "A", 5));
        Assert.Equal([905], await Service.ValuesAsync(p + "S2/L", "diameter"));
        Assert.Empty(await Service.ValuesAsync(p + "S1/L", "diameter"));
        Assert.Contains("voided", await Service.RefusalAsync("readings", readings[1]), StringComparison.Ordinal);

        await Service.PostAsync<Fitment>("fitments/withdraw", new { asset = p + "S2", time = Day(5), reason = "Wrong wagon" });
        await Service.PostAsync<Fitment>("fitments/withdraw", new { asset = p + "S1", time = Day(0), reason = "Wrong wagon" });
        Assert.Equal(905, Assert.Single(await Service.AllAsync<WaitingReading>($"readings/waiting?asset={p}A")).Value);
        Assert.Equal(RegisterAction.AmendFitment, Assert.Single(await Service.AllAsync<RegisterChange>($"register-changes?asset={p}S2")).Action);
    }

    [Fact]
    public async Task An_older_register_moves_no_part_and_impossible_fitments_are_refused()
    {
        var p = await DepotAsync("Rules");
        await Service.PostAsync("fitments", new[] { Fit(p, "S1", "A", 0), Fit(p, "S1", "B", 100) });

        Assert.Equal(1, (await Service.PostAsync("assets", new { tag = p + "S1", @class = "axle", parent = p + "A" })).Duplicates);
        Assert.Contains("Record a fitment", await Service.RefusalAsync("assets", new { tag = p + "S1", @class = "axle", parent = p + "S2" }), StringComparison.Ordinal);
        Assert.Contains("has been a part of it", await Service.RefusalAsync("fitments", Fit(p, "A", "S1/L", 5)), StringComparison.Ordinal);
        Assert.Contains("at the same time", await Service.RefusalAsync("fitments", Fit(p, "S2", "B", 100)), StringComparison.Ordinal);
        Assert.Contains("Conflict", await Service.RefusalAsync("fitments", Fit(p, "S1", "A", 100)), StringComparison.Ordinal);
        Assert.Equal(1, (await Service.PostAsync("fitments?correct=true&reason=Slip", Fit(p, "S1", "A", 100))).Corrected);
    }

    [Fact]
    public async Task Tables_build_the_hierarchy_and_give_fitments_and_readings_by_position()
    {
        await DepotAsync("Tables");
        Task<ImportResult> ImportAsync(string query, string csv) => Service.PostAsync<ImportResult>($"imports?{query}", new StringContent(csv));
        const string Wide = "class=disc&parentClasses=car,axle&wide={part}_{part}_{indicator}";
        const string Table = "asset,time,1_L_diameter,1_R_diameter\nT1,2024-01-01,900,901\nT2,2024-01-01,880,880";

        Assert.Equal(8, (await ImportAsync($"{Wide}&dryRun=true", Table)).AssetsRegistered);
        Assert.Equal(8, (await ImportAsync(Wide, Table)).AssetsRegistered);
        Assert.Equal(TableKind.Fitments, (await ImportAsync("", "asset,parent,position,time\nT1/1,T2,1,2024-02-01")).Kind);
        var byPosition = await ImportAsync("", "asset,position,indicator,time,value\nT2,1/L,diameter,2024-03-01,899\nT1,1/L,diameter,2024-03-01,870");

        Assert.Equal((2, 1), (byPosition.Accepted, byPosition.Waiting));
        Assert.Equal([900, 899], await Service.ValuesAsync("T1/1/L", "diameter"));
        Assert.Equal(["T1/1", "T1/1/L", "T1/1/R", "T2"], (await Service.AllAsync<Asset>("assets?under=T2")).Select(asset => asset.Tag));
        foreach (var kind in new[] { "assets", "fitments" })
        {
            var again = await ImportAsync("", await Service.Client.GetStringAsync($"exports/{kind}?class=axle"));
            Assert.Equal((0, true), (again.Accepted, again.Duplicates > 0));
        }
    }

    private static object Fit(string prefix, string part, string parent, int day) => new { asset = prefix + part, parent = prefix + parent, position = "1", time = Day(day) };

    /// <summary>The wagons A and B, and in the store the wheelsets S1 to S3.</summary>
    /// <returns>What their tags begin with.</returns>
    private async Task<string> DepotAsync(string name)
    {
        var prefix = $"{name.Replace(" ", "", StringComparison.Ordinal)}-";
        await Service.DefineAsync("car", "vehicle: true");
        await Service.DefineAsync("axle", "indicators: [{name: difference, unit: mm, differenceOf: diameter, upper: {alert: 2}}]");
        await Service.DefineAsync("disc", "{indicators: [{name: diameter, unit: mm, lower: {failure: 840}}], failureModes: [{name: flat, progression: random, mttf: 5 y}]}");
        string[] sets = [prefix + "S1", prefix + "S2", prefix + "S3"];
        List<Asset> assets =
        [
            .. "AB".Select(wagon => new Asset { Tag = prefix + wagon, Class = "car" }),
            .. sets.Select(tag => new Asset { Tag = tag, Class = "axle" }),
            .. sets.SelectMany(_ => "LR", (set, side) => new Asset { Tag = $"{set}/{side}", Class = "disc", Parent = set, Position = $"{side}" }),
        ];
        await Service.PostAsync("assets", assets);
        return prefix;
    }
}
