using System.Net.Http.Json;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Testing.Services;
using static Rams.Ingestion.Tests.Requests;

namespace Rams.Ingestion.Tests.Register;

public sealed class RegisterTests(SharedService shared) : IClassFixture<SharedService>
{
    private const string Pad = """
        indicators: [{name: wear, unit: mm, upper: {failure: 10}}]
        failureModes: [{name: worn, progression: gradual, indicator: wear}]
        """;

    private LoopbackService Service => shared.Service;

    [Fact]
    public async Task A_long_history_its_records_and_its_parts_follow_a_new_tag_and_back()
    {
        await AddAsync("long", "Lnog");
        await Service.PostAsync("assets", new { tag = "Bolt", @class = "long", parent = "Lnog" });
        await Service.PostAsync("readings", Enumerable.Range(0, 60_000).Select(minute => Wear("Lnog", minute / 1440.0, 1)));
        await Service.PostAsync<VoidResult>("readings/void", new { asset = "Lnog", indicator = "wear", time = "2024-01-01", reason = "Test" });
        await Service.PostAsync("failures", new { asset = "Lnog", time = Day(1), failureMode = "worn" });
        await Service.PostAsync("maintenance", new { asset = "Lnog", time = Day(2), activity = "repair", failureTime = Day(1), failureMode = "worn" });

        foreach (var (from, to) in new[] { ("Lnog", "Long"), ("Long", "Lnog"), ("Lnog", "Long") })
        {
            await Service.PostAsync<RegisterChange>("assets/rename", new { asset = from, to });
            await Service.SettleAsync();
        }

        await Service.RestartAsync();
        Assert.Equal(59_999, (await Service.Client.GetFromJsonAsync<ReadingSummary>("readings/summary?asset=Long&indicator=wear", RamsJson.Options))?.Readings);
        Assert.Equal(["Bolt", "Long"], (await Service.AllAsync<Asset>("assets?class=long")).Select(asset => asset.Tag));
        Assert.Equal(["Bolt", "Long"], (await Service.AllAsync<Asset>("assets?under=Long")).Select(asset => asset.Tag));
        Assert.Equal(Day(1), Assert.Single(await Service.AllAsync<MaintenanceRecord>("maintenance?asset=Long")).FailureTime);
        Assert.Single(await Service.AllAsync<FailureRecord>("failures?asset=Long"));
        Assert.Single(await Service.AllAsync<ReadingCorrection>("readings/corrections?asset=Long"));
        Assert.Equal(3, (await Service.AllAsync<RegisterChange>("register-changes?asset=Long")).Count);

        // A sensor that still sends the old tag reaches the asset, and brings no voided reading back. A new asset under that tag starts empty.
        Assert.Equal(1, (await Service.PostAsync("readings", Wear("Lnog", 1, 1))).Duplicates);
        Assert.Contains("voided", await Service.RefusalAsync("readings", Wear("Lnog", 0, 1)), StringComparison.Ordinal);
        Assert.Contains("is now called 'Long'", await Service.RefusalAsync("failures", new { asset = "Lnog", time = Day(3), failureMode = "worn" }), StringComparison.Ordinal);
        await AddAsync("long", "Lnog");
        Assert.Empty(await Service.ValuesAsync("Lnog", "wear"));
        Assert.Equal(1, (await Service.PostAsync("readings", Wear("Lnog", 1, 7))).Accepted);
    }

    [Fact]
    public async Task Assets_merge_unless_their_readings_disagree()
    {
        await AddAsync("twin", "Twin", "twin");
        await Service.PostAsync("readings", new[] { Wear("Twin", 0, 1), Wear("Twin", 2, 3), Wear("twin", 0, 1), Wear("twin", 1, 2), Wear("twin", 2, 9) });
        var merge = new { asset = "twin", into = "Twin" };

        Assert.Contains("merge the two", await Service.RefusalAsync("assets/rename", new { asset = "twin", to = "Twin" }), StringComparison.Ordinal);
        Assert.Contains("is 9 and 'wear' of 'Twin' is 3", await Service.RefusalAsync("assets/merge", merge), StringComparison.Ordinal);
        await Service.PostAsync<VoidResult>("readings/void", new { asset = "twin", indicator = "wear", time = "2024-01-03", reason = "Slip" });
        await Service.PostAsync<RegisterChange>("assets/merge", merge);

        Assert.Equal([1, 2, 3], await Service.ValuesAsync("Twin", "wear"));
        Assert.Single(await Service.AllAsync<Asset>("assets?class=twin"));
    }

    [Fact]
    public async Task Only_what_has_no_records_is_deleted()
    {
        await AddAsync("spare", "Used", "Unused");
        await Service.PostAsync("readings", Wear("Used", 0, 1));

        Assert.Contains("has readings", await Service.RefusalAsync("assets/delete", new { asset = "Used" }), StringComparison.Ordinal);
        Assert.Contains("has assets", await Service.RefusalAsync("classes/delete", new { @class = "spare" }), StringComparison.Ordinal);
        await Service.PostAsync<VoidResult>("readings/void", new { asset = "Used", indicator = "wear", time = "2024-01-01", reason = "Trial" });
        await Service.PostAsync<RegisterChange>("assets/delete", new { asset = "Used" });
        await Service.PostAsync<RegisterChange>("assets/delete", new { asset = "Unused" });
        var change = await Service.PostAsync<RegisterChange>("classes/delete", new { @class = "spare", reason = "A trial" });

        Assert.Equal("worn", change.Before?.GetProperty("failureModes")[0].GetProperty("name").GetString());
        Assert.Empty(await Service.AllAsync<Asset>("assets?asset=Used"));
        Assert.DoesNotContain(await Service.AllAsync<AssetClass>("classes?"), definition => definition.Name is "spare" or "");
    }

    [Fact]
    public async Task A_change_that_would_relabel_or_hide_readings_is_refused_and_a_rename_converts_them()
    {
        await AddAsync("metric", "Metric");
        await Service.PostAsync("readings", Wear("Metric", 0, 2.71));
        await Service.PostAsync("maintenance", new { asset = "Metric", time = Day(1), activity = "grinding", restores = new[] { "wear" } });
        await Service.DefineAsync("in-cm", "indicators: [{name: wear, unit: cm}]");
        await Service.DefineAsync("unmeasured", "description: Nothing");
        Task<string> PutAsync(string yaml) => Service.RefusalAsync("classes/metric", Document.ReadYaml<AssetClass>(yaml), HttpMethod.Put);

        Assert.Contains("from mm to cm would relabel", await PutAsync("indicators: [{name: wear, unit: cm}]"), StringComparison.Ordinal);
        Assert.Contains("Rename the indicator first", await PutAsync("indicators: [{name: loss, unit: mm}]"), StringComparison.Ordinal);
        Assert.Contains("would relabel", await Service.RefusalAsync("assets?hideReadings=true", new { tag = "Metric", @class = "in-cm" }), StringComparison.Ordinal);
        Assert.Contains("would be hidden", await Service.RefusalAsync("assets", new { tag = "Metric", @class = "unmeasured" }), StringComparison.Ordinal);

        await Service.DefineAsync("metric", Pad.Replace("[{name: wear,", "[{name: loss, unit: cm, upper: {failure: 1}}, {name: wear,", StringComparison.Ordinal));
        await Service.PostAsync<RegisterChange>("classes/rename-indicator", new { @class = "metric", indicator = "wear", to = "loss" });

        var definition = await Service.Client.GetFromJsonAsync<AssetClass>("classes/metric", RamsJson.Options);
        Assert.Equal([0.271], await Service.ValuesAsync("Metric", "loss"));
        Assert.Equal(("loss", "loss"), (Assert.Single(definition!.Indicators).Name, definition.FailureModes[0].Indicator));
        Assert.Equal(["loss"], Assert.Single(await Service.AllAsync<MaintenanceRecord>("maintenance?asset=Metric")).Restores);
    }

    [Fact]
    public async Task A_failure_stays_before_its_repair_and_keeps_a_code_that_its_list_has_lost()
    {
        await AddAsync("coded", "Coded");
        await Service.Client.PutAsJsonAsync("codes/cause", new { codes = new[] { new { code = "frost" }, new { code = "flood" } } });
        var record = new { asset = "Coded", time = Day(1), failureMode = "worn", cause = "frost", note = "" };
        await Service.PostAsync("failures", record);
        await Service.PostAsync("maintenance", new { asset = "Coded", time = Day(2), activity = "repair", failureTime = Day(1), failureMode = "worn" });
        await Service.Client.PutAsJsonAsync("codes/cause", new { codes = new[] { new { code = "flood" } } });

        var late = await Service.RefusalAsync("failures/amend", new { record, replacement = record with { time = Day(3) }, reason = "Date" });
        await Service.PostAsync<Amendment>("failures/amend", new { record, replacement = record with { note = "At night" }, reason = "Detail" });

        Assert.Contains("after the work that answers it", late, StringComparison.Ordinal);
        Assert.Contains("not in the code list", await Service.RefusalAsync("failures", record with { time = Day(9) }), StringComparison.Ordinal);
    }

    private static object Wear(string asset, double day, double value) => new { asset, indicator = "wear", time = Day(day), value };

    private async Task AddAsync(string className, params string[] tags)
    {
        await Service.DefineAsync(className, Pad);
        await Service.PostAsync("assets", tags.Select(tag => new { tag, @class = className }));
    }
}
