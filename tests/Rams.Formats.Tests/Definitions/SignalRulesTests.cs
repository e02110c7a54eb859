using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;
using Rams.Formats.Documents;

namespace Rams.Formats.Tests.Definitions;

public sealed class SignalRulesTests
{
    [Theory]
    [InlineData("confirm: {readings: 4, of: 3}", "confirm")]
    [InlineData("confirm: {readings: 2, of: 31}", "confirm")]
    [InlineData("behaviour: fluctuates, model: {diffusion: 0.1}", "behaviour")]
    [InlineData("falseAlarms: 1 /km", "falseAlarms")]
    [InlineData("shortestCycle: 5000 km", "shortestCycle")]
    [InlineData("explainedBy: [gap]", "explainedBy[0]")]
    [InlineData("explainedBy: [wind]", "explainedBy[0]")]
    [InlineData("effects: [{activity: tamping, restoresTo: 8}]", "effects[0].restoresTo")]
    [InlineData("effects: [{activity: tamping, levelStep: -0.1}]", "effects[0].levelStep")]
    [InlineData("effects: [{activity: tamping, paceFactor: 0}]", "effects[0].paceFactor")]
    [InlineData("effects: [{activity: tamping, paceFactor: 1.1, consumes: 2}]", "effects[0].consumes")]
    [InlineData("effects: [{activity: tamping}, {activity: Tamping}]", "effects[1].activity")]
    [InlineData("lower: {}", "lower")]
    [InlineData("confirm: {readings: 2, of: 3}, peers: site, explainedBy: [ambient], falseAlarms: 0 /y, shortestCycle: 1 y", null)]
    public void Impossible_setting_is_refused_by_name(string setting, string? field)
    {
        var definition = Document.ReadYaml<AssetClass>("indicators: [{name: gap, upper: {maintenance: 7}, " + setting + "}, {name: ambient}]");

        Assert.Equal(field is null ? [] : [$"indicators[0].{field}"], ClassRules.Problems("points", definition).Select(problem => problem.Field));
    }
}
