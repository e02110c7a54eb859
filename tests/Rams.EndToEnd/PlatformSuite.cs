using Rams.EndToEnd.Fixtures;
using Rams.Testing.Platforms;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

/// <summary>What the platform does in either mode, seen from outside. This part follows a reading through the loop.</summary>
public abstract partial class PlatformSuite(PlatformFixture fixture)
{
    private protected Platform Platform => fixture.Platform;

    [Fact]
    public async Task A_reading_becomes_an_estimate_a_plan_and_an_alert()
    {
        const string Asset = "Bergen–Voss / km 12,5 & ø";
        await Platform.AddAssetsAsync("track", Asset);

        // 0.01 mm a day, as the class expects, up to 6 mm: 400 days are left to 10 mm.
        await Platform.RecordAsync(Enumerable.Range(0, 21).Select(month => Wear(Asset, month * 30, month * 0.3)));

        var condition = await Platform.OneAsync("conditions", Asset);
        Assert.Equal((21, "alert", Day(600)), (condition.Get<int>("readings"), condition.Text("zone"), condition.Get<DateTimeOffset>("asOf")));
        Assert.Equal(6, condition.Number("level"), tolerance: 0.01);
        Assert.Equal(0.01, condition.Number("drift"), tolerance: 1e-4);
        Assert.Equal(400, condition["remainingLife"]!.Number("p50"), tolerance: 8);

        var plan = await Platform.OneAsync("plans", Asset);
        Assert.Equal(("worn-out", "inspect"), (plan.Text("failureMode"), plan.Text("task")));
        Assert.InRange(plan.Get<DateTimeOffset>("nextDue"), Day(600), Day(1000));

        var alert = await Platform.OneAsync(LimitAlerts, Asset);
        Assert.Equal(("wear", "limit", "alert", true), (alert.Text("indicator"), alert.Text("kind"), alert.Text("severity"), alert.Get<bool>("active")));
    }

    [Fact]
    public async Task Rail_break_is_inspected_every_416_days()
    {
        await Platform.AddAssetsAsync("rail", "Rail 1");
        await Platform.SettleAsync();

        // Vatn (2007), exercise 42.
        var plan = await Platform.OneAsync("plans", "Rail 1");
        Assert.Equal("rail-break", plan.Text("failureMode"));
        Assert.Equal(416.46, plan.Number("intervalDays"), tolerance: 0.005);
        Assert.Equal(1351.173, plan.Number("costPerYear"), tolerance: 0.001);
    }
}
