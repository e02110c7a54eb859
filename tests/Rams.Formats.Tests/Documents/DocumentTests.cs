using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Documents;

namespace Rams.Formats.Tests.Documents;

public class DocumentTests
{
    private const string Rail = """
        indicators:
          - name: wear
            upper: &limits {alert: 5, failure: 1e1}
          - name: 101
            upper: {<<: *limits, alert: 6}
        failureModes:
          - name: rail-break
            progression: PF
            pfInterval: {mean: 4 y, sd: 2 y}
            detection: .9
        """;

    [Fact]
    public void Yaml_scalars_take_the_type_of_their_field()
    {
        var rail = Document.ReadYaml<AssetClass>(Rail);

        Assert.Equal("101", rail.Indicators[1].Name);
        Assert.Equal(new Limits { Alert = 6, Failure = 10 }, rail.Indicators[1].Upper);
        Assert.Equal(Progression.Pf, rail.FailureModes[0].Progression);
        Assert.Equal(new Quantity(4, "y"), rail.FailureModes[0].PfInterval?.Mean);
        Assert.Equal(0.9, rail.FailureModes[0].Detection);
        Assert.Equal("007", Document.ReadYaml<Asset>("{tag: 007, class: no}").Tag);
    }

    [Fact]
    public void What_the_api_writes_reads_back_unchanged()
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(Document.ReadYaml<AssetClass>(Rail), RamsJson.Options);

        Assert.Equal(json, JsonSerializer.SerializeToUtf8Bytes(Document.ReadJson<AssetClass>(json), RamsJson.Options));
    }

    [Theory]
    [InlineData("indicatros: []", "indicatros", "Did you mean 'indicators'?")]
    [InlineData("name: a\nName: b", "Name", "twice")]
    [InlineData("indicators: [{unit: mm}]", "indicators[0].name", "required")]
    [InlineData("indicators: [{name: }]", "indicators[0].name", "no value")]
    [InlineData("indicators: [~]", "indicators[0]", "no value")]
    [InlineData("indicators: {name: a}", "indicators", "Give a list")]
    [InlineData("indicators: [{name: a, clock: usge}]", "indicators[0].clock", "Did you mean 'usage'?")]
    [InlineData("indicators: [{name: a, clock: 1}]", "indicators[0].clock", "Allowed: time, usage")]
    [InlineData("indicators: [{name: a, upper: {failure: NaN}}]", "indicators[0].upper.failure", "'NaN'")]
    [InlineData("indicators: [{name: a, upper: {failure: 1e999}}]", "indicators[0].upper.failure", "finite")]
    [InlineData("failureModes: [{name: a, progression: pf, pfInterval: {mean: 4, sd: 2 y}}]", "failureModes[0].pfInterval.mean", "'4 y'")]
    [InlineData("name: a\nindicators:\n  - name: b\n unit: mm", "line 4", "not valid YAML")]
    [InlineData("name: a\n---\nname: b", "line 2", "second document")]
    [InlineData("indicators: &a [*a]", "line 1", "anchor")]
    public void A_fault_in_yaml_is_named_with_its_place(string yaml, string place, string reason) =>
        AssertProblem(() => Document.ReadYaml<AssetClass>(yaml), place, reason);

    [Theory]
    [InlineData("""{"asset": 1, "indicator": "w", "time": "2026-01-01", "value": 1}""", "asset", "quotes")]
    [InlineData("""{"asset": "a", "indicator": "w", "time": "2026-01-01", "value": "1"}""", "value", "without quotes")]
    [InlineData("""{"asset": "a", "indicator": "w", "time": "2026-01-01"}""", "value", "required")]
    [InlineData("""{"asset": null, "indicator": "w", "time": "2026-01-01", "value": 1}""", "asset", "no value")]
    [InlineData("""{"asset": "a", "indicator": "w", "time": "2026-01-01T08:00:00", "value": 1}""", "time", "no time zone")]
    [InlineData("""{"asset": "\ud800"}""", "", "Unicode")]
    [InlineData("{\n\"asset\" 1}", "line 2", "not valid JSON")]
    [InlineData("", "", "no value")]
    public void A_fault_in_json_is_named_with_its_place(string json, string place, string reason) =>
        AssertProblem(() => Document.ReadJson<Reading>(Encoding.UTF8.GetBytes(json)), place, reason);

    [Fact]
    public void Every_problem_is_reported_under_the_given_path()
    {
        var error = Assert.Throws<InvalidInputException>(() => Document.Read<Asset>(JsonNode.Parse("""{"tga": "a", "location": {"fromKm": true}}"""), "[3]"));

        Assert.Equal(["[3].tga", "[3].location.fromKm", "[3].tag", "[3].class"], error.Problems.Select(problem => problem.Field));
    }

    [Fact]
    public void A_plain_date_is_midnight_utc_and_optional_fields_keep_their_defaults()
    {
        var record = Document.ReadJson<MaintenanceRecord>("""{"asset": "a", "time": "2026-03-01", "activity": "tamping"}"""u8.ToArray());

        Assert.Equal(new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.Zero), record.Time);
        Assert.Empty(record.Restores);
    }

    [Fact]
    public void Nesting_and_alias_expansion_are_bounded()
    {
        var doubling = Enumerable.Range(1, 40).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]");

        Assert.Contains("Aliases expand", Refusal($"a0: &a0 x\n{string.Join('\n', doubling)}"));
        Assert.Contains("nested", Refusal(new string('[', 500) + new string(']', 500)));
    }

    [Fact]
    public void Damaged_documents_are_read_or_refused_but_never_crash()
    {
        const string Marks = "{}[]:,-&*!|>'\"%#?\\ \t\n\0";
        var random = new Random(7);
        var json = JsonSerializer.Serialize(Document.ReadYaml<AssetClass>(Rail), RamsJson.Options);
        string Damage(string text) => text.Remove(random.Next(text.Length - 3), 3).Insert(random.Next(text.Length - 3), $"{Marks[random.Next(Marks.Length)]}");

        for (var trial = 0; trial < 2000; trial++)
        {
            var yamlError = Record.Exception(() => Document.ReadYaml<AssetClass>(Damage(Damage(Rail))));
            var jsonError = Record.Exception(() => Document.ReadJson<AssetClass>(Encoding.UTF8.GetBytes(Damage(json))));
            Assert.True(yamlError is null or InvalidInputException, yamlError?.ToString());
            Assert.True(jsonError is null or InvalidInputException, jsonError?.ToString());
        }
    }

    private static string Refusal(string yaml) => Assert.Throws<InvalidInputException>(() => Document.ReadYaml<AssetClass>(yaml)).Message;

    private static void AssertProblem(Func<object> read, string place, string reason)
    {
        var problem = Assert.Single(Assert.Throws<InvalidInputException>(read).Problems);
        Assert.Equal(place, problem.Field);
        Assert.Contains(reason, problem.Reason);
    }
}
