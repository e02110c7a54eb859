using System.Net;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using static Rams.Degradation.Tests.Events;
using static Rams.Degradation.Tests.Wear;

namespace Rams.Degradation.Tests;

public class ListTests
{
    [Fact]
    public async Task Conditions_are_filtered_and_paged()
    {
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync(
            Class("rail", 1, Configured),
            Class("wheel", 2, Configured),
            Assets("rail", 3, "B/1", "a", "Å 2"),
            Assets("wheel", 4, "W"),
            Readings(["B/1", "a", "Å 2", "W", "undefined"], tag => Daily(tag == "a" ? 7 : 1)));

        var first = await host.GetAsync<Condition>("conditions?limit=3");
        var second = await host.GetAsync<Condition>($"conditions?limit=3&after={first.Next}");

        Assert.Equal(["B/1", "W", "a", "Å 2"], first.Items.Concat(second.Items).Select(condition => condition.Asset));
        Assert.Null(second.Next);
        Assert.Equal("Å 2", Assert.Single(await host.ConditionsAsync("asset=%C3%85%202&indicator=wear")).Asset);
        Assert.Equal("W", Assert.Single(await host.ConditionsAsync("class=wheel&asset=")).Asset);
        Assert.Equal("a", Assert.Single(await host.ConditionsAsync("zone=maintenance")).Asset);
        Assert.Equal(HttpStatusCode.BadRequest, (await host.Client.GetAsync(new Uri("conditions?zone=red", UriKind.Relative))).StatusCode);
    }

    [Fact]
    public async Task Conditions_are_ranked_by_life_across_pages_and_follow_their_asset_to_another_line()
    {
        await using var host = await DegradationHost.StartAsync();
        var levels = new Dictionary<string, double> { ["a"] = 1, ["b"] = 6, ["c"] = 11, ["d"] = 6 };
        await host.HandleAsync(Class("rail", 1, Configured), Assets("rail", 2, [.. levels.Keys]), Readings([.. levels.Keys], tag => Daily(levels[tag])));
        await host.HandleAsync(new AssetsDefined(3, [new Asset { Tag = "d", Class = "rail", Location = new() { Line = "North" } }]));

        var first = await host.GetAsync<Condition>("conditions?order=life&limit=2");
        var second = await host.GetAsync<Condition>($"conditions?order=life&limit=2&after={first.Next}");

        Assert.Equal(["c", "b", "d", "a"], first.Items.Concat(second.Items).Select(condition => condition.Asset));
        Assert.Equal("d", Assert.Single(await host.ConditionsAsync("order=life&line=North")).Asset);
    }

    [Fact]
    public async Task Models_are_filtered_and_paged()
    {
        await using var host = await DegradationHost.StartAsync();
        await host.HandleAsync(Class("rail", 1, Configured, Learned with { Name = "gap" }), Class("wheel", 2, Learned), Assets("rail", 3, "A"), Readings("A", Daily(0.5, 1)));

        var first = await host.GetAsync<FleetModel>("models?limit=1");
        var rest = await host.GetAsync<FleetModel>($"models?after={first.Next}");

        Assert.Equal(["rail gap", "rail wear", "wheel wear"], first.Items.Concat(rest.Items).Select(model => $"{model.Class} {model.Indicator}"));
        Assert.StartsWith("Too little data", first.Items[0].Note, StringComparison.Ordinal);
        Assert.True(Assert.Single((await host.GetAsync<FleetModel>("models?class=rail&indicator=wear")).Items)
            is { Version: 1, StartLevel: null, Noise: { Value: 0.1, Origin: Origin.Configured } });
    }
}
