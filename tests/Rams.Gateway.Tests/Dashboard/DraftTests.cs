using CsCheck;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Dashboard.Editing;
using Rams.Formats.Documents;
using Rams.Testing;

namespace Rams.Gateway.Tests.Dashboard;

public sealed class DraftTests
{
    private const string Rail = """
        name: rail
        description: "Two lines:\n  # the second 🚆 "
        indicators:
          - {name: "null", unit: mm, upper: {alert: 5, failure: 10}, model: {noise: 1.0e-7, grades: [1, 2], misclassification: [[0.9, 0.1], [0, 1]]}}
        failureModes:
          - name: rail-break
            progression: pf
            hidden: false
            pfInterval: {mean: 4 y, sd: 2 y}
            setup: {cost: 350, group: ""}
            costs: {inspection: 500, preventive: 15000, failure: 0.30000000000000004}
            consequences: {safety: {topEvent: derailment, barriers: [{name: track circuit, failureProbability: 0.3}]}}
        renewal: {cost: 400000, serviceLife: 50 y, indicators: []}
        risk: {safetyCriticality: {green: 1e-6, yellow: 1e-4, red: 1e-3}}
        """;

    [Fact]
    public void Editing_a_class_changes_only_the_edited_field()
    {
        var draft = Draft.Of(Document.ReadYaml<AssetClass>(Rail));

        draft["failureModes[0].costs.inspection"] = " 650 ";

        AssertSame(Document.ReadYaml<AssetClass>(Rail.Replace("inspection: 500", "inspection: 650", StringComparison.Ordinal)), draft.Read<AssetClass>());
    }

    [Fact]
    public void Editing_an_asset_keeps_its_factors_and_time_of_day()
    {
        var asset = new Asset
        {
            Tag = "007",
            Class = "rail",
            Installed = new DateTimeOffset(2020, 1, 2, 3, 4, 5, 6, TimeSpan.Zero),
            Adjustments = [new Adjustment { FailureMode = "rail-break", FailureRate = 1.3 }],
        };
        var draft = Draft.Of(asset);

        draft["location.fromKm"] = "12.5";

        AssertSame(asset with { Location = new Location { FromKm = 12.5 } }, draft.Read<Asset>());
    }

    [Fact]
    public void Any_text_stays_the_same_text() => Assert.All(
        Gen.String[Gen.Char["ab1 :#-?'\"\\\n\r\t{}[],&*!|>%@~ø\u0085\u00a0\u2028"], 0, 12].Cases(2000),
        text => Assert.Equal(text, Draft.Of(new Location { Line = text }).Read<Location>().Line));

    [Fact]
    public void Clearing_the_last_field_of_a_section_removes_the_section()
    {
        var draft = Draft.Of(Document.ReadYaml<AssetClass>(Rail));

        (draft["indicators[0].upper.alert"], draft["indicators[0].upper.failure"], draft["indicators[0].lower.alert"]) = ("", " ", "");

        Assert.True(draft.Read<AssetClass>().Indicators is [{ Upper: null, Lower: null, Unit: "mm" }]);
    }

    [Fact]
    public void Unreadable_text_is_a_problem_of_its_own_field()
    {
        var draft = Draft.Of(Document.ReadYaml<AssetClass>(Rail));
        (draft["indicators[0].upper.alert"], draft["failureModes[0].pfInterval.mean"]) = ("1,5", "4");

        var problems = Assert.Throws<InvalidInputException>(draft.Read<AssetClass>).Problems;

        Assert.Equal(["indicators[0].upper.alert", "failureModes[0].pfInterval.mean"], problems.Select(problem => problem.Field));
    }

    [Fact]
    public void Removing_an_item_keeps_the_others()
    {
        var draft = Draft.Of(Document.ReadYaml<AssetClass>(Rail));
        ClassForm.AddFailureMode(draft);
        draft["failureModes[1].name"] = "worn";

        draft.Remove("failureModes[0]");

        Assert.Equal(new FailureMode { Name = "worn", Progression = Progression.Gradual, Indicator = "null" }, Assert.Single(draft.Read<AssetClass>().FailureModes));
    }

    [Fact]
    public void A_taken_tag_is_a_problem_only_for_a_new_asset()
    {
        Assert.Equal("tag", Assert.Single(AssetForm.ProblemsOf(new IntakeResult(0, 1, []), exists: false)).Field);
        Assert.Empty(AssetForm.ProblemsOf(new IntakeResult(0, 1, []), exists: true));
    }

    [Fact]
    public void A_rejected_asset_names_its_field() =>
        Assert.Equal([new InputProblem("parent", "'a: b' is unknown.")], AssetForm.ProblemsOf(new IntakeResult(0, 0, [new RejectedRow(1, "parent: 'a: b' is unknown.")]), exists: true));

    private static void AssertSame<T>(T expected, T actual) =>
        Assert.Equal(System.Text.Json.JsonSerializer.Serialize(expected, RamsJson.Options), System.Text.Json.JsonSerializer.Serialize(actual, RamsJson.Options));
}
