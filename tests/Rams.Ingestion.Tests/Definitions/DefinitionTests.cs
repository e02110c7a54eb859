using System.Net;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Ingestion.Tests.Definitions;

public sealed class DefinitionTests
{
    [Fact]
    public async Task An_impossible_class_is_refused_by_field()
    {
        await using var service = await Intake.StartAsync();
        (string Indicator, string Field)[] faults =
        [
            ("""{"name": "w", "uper": {"failure": 1}}""", "indicators[0].uper"),
            ("""{"name": "w", "upper": {"alert": 2, "failure": 1}}""", "indicators[0].upper.alert"),
            ("""{"name": "w", "lower": {"alert": 1, "failure": 2}}""", "indicators[0].lower.alert"),
            ("""{"name": "w", "upper": {"failure": 1}, "lower": {"failure": 2}}""", "indicators[0].lower"),
            ("""{"name": "w", "clock": "usage", "upper": {"failure": 1}}""", "indicators[0].usageUnit"),
            ("""{"name": "w", "upper": {"failure": 1}, "model": {"noise": -1}}""", "indicators[0].model.noise"),
        ];

        foreach (var (indicator, field) in faults)
        {
            using var reply = await service.PutClassAsync("bad", $$"""{"indicators": [{{indicator}}]}""");
            Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
            Assert.Contains($"\"{field}\"", await reply.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        }

        Assert.Equal("wheel", Assert.Single((await service.ListAsync<AssetClass>("classes")).Items).Name);
    }

    [Fact]
    public async Task Assets_keep_free_text_tags_and_refuse_unknown_classes_and_loops()
    {
        await using var service = await Intake.StartAsync();

        var result = await service.SendAsync("assets", """
            [{"tag": "Zürich/7 <b>&", "class": "wheel", "parent": "A1"}, {"tag": "A1", "class": "wheel"}, {"tag": "B", "class": "axle"},
             {"tag": "C", "class": "wheel", "parent": "D"}, {"tag": "D", "class": "wheel", "parent": "C"}, {"tag": "E", "class": "wheel", "colour": "red"}]
            """);

        Assert.Equal((1, 1), (result.Accepted, result.Duplicates));
        Assert.Equal([3, 4, 5, 6], result.Rejected.Select(row => row.Row));
        Assert.Equal("A1", Assert.Single((await service.ListAsync<Asset>($"assets?asset={Uri.EscapeDataString("Zürich/7 <b>&")}")).Items).Parent);
    }

    [Fact]
    public async Task Maintenance_is_stored_once_and_restores_only_what_the_class_has()
    {
        const string turned = """{"asset": "A1", "time": "2026-02-01T00:00:00Z", "activity": "turning", "restores": ["wear"]}""";
        await using var service = await Intake.StartAsync();

        var result = await service.SendAsync("maintenance", $"[{turned}, {turned}, {turned.Replace("wear", "flange")}, {turned.Replace("wear", "paint")}]");

        Assert.Equal((1, 1), (result.Accepted, result.Duplicates));
        Assert.Collection(
            result.Rejected,
            row => Assert.StartsWith("Conflict", row.Reason, StringComparison.Ordinal),
            row => Assert.Contains("'paint'", row.Reason, StringComparison.Ordinal));
        Assert.Equal(["wear"], Assert.Single((await service.ListAsync<MaintenanceRecord>("maintenance?asset=A1")).Items).Restores);
    }
}
