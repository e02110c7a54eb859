using System.Net.Http.Json;
using Rams.EndToEnd.Fixtures;
using Rams.Testing;

namespace Rams.EndToEnd;

public sealed partial class Embedded
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public async Task Alerts_plans_and_forecasts_agree_for_a_random_class_with_random_histories(int seed)
    {
        var fleet = new RandomFleet(seed);
        (await Platform.Http.PutAsJsonAsync($"/api/v1/classes/{fleet.Name}", fleet.Class)).EnsureSuccessStatusCode();
        await Platform.AddAssetsAsync(fleet.Name, fleet.Assets);
        await Platform.PostAsync("maintenance", fleet.Work);

        foreach (var readings in fleet.Deliveries)
        {
            await Platform.RecordAsync(readings);
            await OneStory.AssertAsync(Platform, fleet.Assets);
        }

        Assert.NotEmpty(await Platform.AllAsync("alerts?kind=limit&active=true", fleet.Assets));
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Alerts_plans_and_forecasts_agree_for_real_wheels_and_their_repairs()
    {
        string[] wheels = ["axl1_l", "axl1_r", "axl2_l", "axl2_r", "axl3_l", "axl3_r", "axl4_l", "axl4_r"];
        await Platform.RamsAsync("apply", Repository.PathOf("examples/field-exports.yaml"));

        // Some rows have no mileage, and are rejected.
        await Platform.RamsAsync(
            exitCode: 2, "import", ValidationData.PathOf("exports/wagon-wheels-wide.csv"), "--class", "wheel-profile", "--wide", "{part}_w_{indicator}",
            "--column", "asset=wagnum", "--column", "time=operation_date_dttm", "--column", "usage=mileage_all");
        await Platform.RamsAsync(
            "import", ValidationData.PathOf("exports/wagon-repairs.csv"), "--column", "asset=wagnum", "--column", "time=rem_month",
            "--set", "activity=repair", "--set", "restores=flange,rim", "--parts", string.Join(',', wheels), "--wait");

        var assets = (await Platform.GetAsync("/api/v1/assets?class=wheel-profile&limit=10000"))["items"]!.AsArray().Select(asset => asset!.Text("tag")).ToHashSet();

        Assert.Equal(1824, assets.Count);
        await OneStory.AssertAsync(Platform, assets);
        Assert.Equal("inspect", (await Platform.AllAsync("plans", new HashSet<string> { "17780/axl3_r" })).Select(plan => plan.Text("task")).Distinct().Single());
    }
}
