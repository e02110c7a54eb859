using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;

namespace Rams.Formats.Tests.Definitions;

public sealed class PlanningRulesTests
{
    private const string Valid = """
        {
          "indicators": [
            {"name": "wear", "upper": {"alert": 5, "maintenance": 7, "failure": 10}},
            {"name": "flange", "clock": "usage", "usageUnit": "km", "lower": {"failure": 25}}],
          "failureModes": [
            {"name": "rail-break", "progression": "pf", "initiationRate": "0.05 /y", "pfInterval": {"mean": "4 y", "sd": "2 y"},
             "detection": 0.9, "coverage": 1, "costs": {"inspection": 500, "preventive": 15000, "failure": 190000}},
            {"name": "motor-wear-out", "progression": "ageing", "mttf": "17520 h", "ageing": 3, "policy": "age",
             "costs": {"preventive": 1000, "failure": 21000}},
            {"name": "worn-out", "progression": "gradual", "indicator": "wear", "costs": {"inspection": 200, "preventive": 5000, "failure": 80000}}],
          "renewal": {"cost": 2500000, "serviceLife": "900000 km", "runningCost": {"firstYear": 300, "growth": "0.1 /y"},
                      "discountRate": "0.04 /y", "indicators": ["flange"]}
        }
        """;

    [Fact]
    public void A_complete_class_is_accepted() => Assert.Empty(FieldsRefusedIn(Valid));

    [Theory]
    [InlineData("190000", "-1", "failureModes[0].costs.failure")]
    [InlineData("0.9", "90", "failureModes[0].detection")]
    [InlineData("\"4 y\"", "\"4 /y\"", "failureModes[0].pfInterval.mean")]
    [InlineData("\"4 y\"", "\"0 y\"", "failureModes[0].pfInterval.mean")]
    [InlineData("\"2 y\"", "\"2000 km\"", "failureModes[0].pfInterval.sd")]
    [InlineData("0.05 /y", "0.05 y", "failureModes[0].initiationRate")]
    [InlineData("\"initiationRate\": \"0.05 /y\",", "", "failureModes[0].initiationRate")]
    [InlineData("\"inspection\": 500,", "", "failureModes[0].costs.inspection")]
    [InlineData("\"coverage\": 1", "\"ageing\": 2", "failureModes[0].ageing")]
    [InlineData("\"coverage\": 1", "\"demandRate\": \"1 /y\"", "failureModes[0].demandRate")]
    [InlineData("\"coverage\": 1", "\"hidden\": true", "failureModes[0].demandRate")]
    [InlineData("\"coverage\": 1", "\"hidden\": true, \"constraints\": {\"pfd\": 2}", "failureModes[0].constraints.pfd")]
    [InlineData("\"coverage\": 1", "\"constraints\": {\"pll\": \"1e-5 /y\"}", "failureModes[0].consequences.safety")]
    [InlineData("\"ageing\": 3", "\"safeTimeToFailure\": \"3 y\"", "failureModes[1].safeTimeToFailure")]
    [InlineData("17520 h", "17520 cycles", "failureModes[1].mttf")]
    [InlineData("\"ageing\": 3", "\"ageing\": 0", "failureModes[1].ageing")]
    [InlineData("motor-wear-out", "rail-break", "failureModes[1].name")]
    [InlineData("\"indicator\": \"wear\"", "\"indicator\": \"waer\"", "failureModes[2].indicator")]
    [InlineData("\"indicator\": \"wear\",", "", "failureModes[2].indicator")]
    [InlineData("\"failureModes\": [", "\"failureModes\": [null,", "failureModes[0]")]
    [InlineData("2500000", "-2500000", "renewal.cost")]
    [InlineData("900000 km", "40 m", "renewal.serviceLife")]
    [InlineData("0.04 /y", "4 /y", "renewal.discountRate")]
    [InlineData("0.04 /y", "0 /y", "renewal.discountRate")]
    [InlineData("0.1 /y", "0.01 /mo", "renewal.runningCost.growth")]
    [InlineData("[\"flange\"]", "[\"tread\"]", "renewal.indicators[0]")]
    public void An_impossible_input_is_refused_by_its_field(string good, string bad, string field) =>
        Assert.Equal([field], FieldsRefusedIn(Valid.Replace(good, bad, StringComparison.Ordinal)));

    private static string[] FieldsRefusedIn(string json)
    {
        var definition = JsonSerializer.Deserialize<AssetClass>(json, RamsJson.Options)!;
        return [.. FailureModeRules.Check(definition).Concat(RenewalRules.Check(definition)).Select(problem => problem.Field)];
    }
}
