using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;
using Rams.Formats.Documents;

namespace Rams.Formats.Tests.Definitions;

public sealed class AlertSettingsTests
{
    [Theory]
    [InlineData("deadband: -1", "deadband")]
    [InlineData("deadband: 5", "deadband")]
    [InlineData("clearAfter: 0", "clearAfter")]
    [InlineData("silentAfter: 5 km", "silentAfter")]
    [InlineData("forecastHorizon: 2 /y", "forecastHorizon")]
    [InlineData("restriction: ' '", "restriction")]
    [InlineData("deadband: 0, clearAfter: 1, silentAfter: 0 d, forecastHorizon: 2 mo, restriction: 40 km/h", null)]
    public void Impossible_setting_is_refused_by_name(string setting, string? field)
    {
        var definition = Document.ReadYaml<AssetClass>("indicators: [{name: gap, lower: {failure: 0}, upper: {failure: 10}, " + setting + "}]");

        Assert.Equal(field is null ? [] : [$"indicators[0].{field}"], ClassRules.Problems("points", definition).Select(problem => problem.Field));
    }
}
