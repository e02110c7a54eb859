using System.Text.Json;
using MathNet.Numerics.Distributions;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Planner.Renewals;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Plans;

public sealed class PlanningTests
{
    private static readonly FleetModel WheelModel = Model(-2e-5, 1e-5, 1e-3) with { ClockUnit = "km", StartLevel = 32 };

    [Fact]
    public void A_pf_mode_is_planned_from_the_definition_alone()
    {
        var plan = PlanOf(Facts(Rail), "rail-break");

        Assert.Equal(PlanTask.Inspect, plan.Task);
        Assert.Equal(416.46, plan.IntervalDays!.Value, 0.005);
        Assert.Equal(1351.173, plan.CostPerYear!.Value, 0.0005);
        Assert.Equal(500 / 1.14099, plan.CostBreakdown!.InspectionPerYear, 0.01);
        Assert.Equal(416.46, (plan.NextDue!.Value - Defined).TotalDays, 0.005);
    }

    [Theory]
    [InlineData("inspection", "rail-break", 100)]
    [InlineData("Renewal", "other", 100)]
    [InlineData("tamping", "wear", 0)]
    public void Only_work_on_a_failure_mode_restarts_its_interval(string activity, string restores, double startDay)
    {
        var plan = PlanOf(Facts(Rail, work: Work(Measured, activity, restores)), "rail-break");

        Assert.Equal(startDay + 416.46, (plan.NextDue!.Value - Defined).TotalDays, 0.005);
    }

    [Fact]
    public void The_next_inspection_moves_closer_with_each_step_of_wear()
    {
        var plans = new[] { 0, 2, 4, 6, 6.9 }.Select(level => PlanOf(Facts(Rail, Model(), Worn(level)))).ToList();

        Assert.All(plans.Zip(plans.Skip(1)), pair => Assert.True(pair.Second.NextDue < pair.First.NextDue));
        Assert.Equal([PlanTask.Inspect, PlanTask.Inspect, PlanTask.Inspect, PlanTask.Inspect, PlanTask.Restore], plans.Select(plan => plan.Task));
    }

    [Fact]
    public void The_risk_before_the_next_inspection_is_within_the_tolerable_one_in_simulation()
    {
        const int Paths = 2_000_000;
        var plan = PlanOf(Facts(RailWithoutLimit, Model(), Worn(5)));
        var (wait, random) = ((plan.NextDue!.Value - Measured).TotalDays + 0.5, new Random(5));

        // A path fails where it ends past the limit, or where the Brownian bridge to its end crosses it.
        var simulated = Enumerable.Range(0, Paths)
            .Select(_ => Normal.Sample(random, 0.01 * wait, Math.Sqrt((4e-6 * wait * wait) + (0.0004 * wait))))
            .Average(worn => Math.Min(1, Math.Exp(-2 * 5 * (5 - worn) / (0.0004 * wait))));

        // The rule allows for a heavier tail than these normal drifts have, so it errs early, but not without bound.
        Assert.InRange(simulated / plan.Inputs.Single(input => input.Name == "tolerableRisk").Value, 0.01, 1);
        Assert.InRange(plan.MaintenanceLimit!.Value, 5, 10);
    }

    [Fact]
    public void An_inspection_without_a_value_buys_no_time_and_restores_nothing()
    {
        var inspection = Work(Measured.AddDays(20), "inspection", "worn-out");

        Assert.Equal(PlanOf(Facts(Rail, Model(), Worn(4))).NextDue, PlanOf(Facts(Rail, Model(), Worn(4), inspection)).NextDue);
        Assert.Equal(PlanTask.Restore, PlanOf(Facts(Rail, Model(), Worn(8), inspection)).Task);
    }

    [Theory]
    [InlineData(7.0, Zone.Maintenance)]
    [InlineData(3.0, Zone.Failure)]
    [InlineData(7.2, Zone.Alert)]
    public void A_reading_or_an_estimate_at_the_maintenance_limit_calls_for_restoration(double level, Zone measured)
    {
        var plan = PlanOf(Facts(Rail, model: null, Worn(level) with { Zone = measured }));

        Assert.Equal((PlanTask.Restore, Measured), (plan.Task, plan.NextDue));
    }

    [Fact]
    public void Restoration_ends_the_call_for_it_before_any_new_reading()
    {
        var plan = PlanOf(Facts(Rail, Model(), Worn(8), Work(Measured.AddDays(3), "grinding", "wear")));

        Assert.Equal(PlanTask.Inspect, plan.Task);
        Assert.Equal(3 + plan.IntervalDays!.Value, (plan.NextDue!.Value - Measured).TotalDays, 0.001);
    }

    [Theory]
    [InlineData(null, "too little data")]
    [InlineData(0.0, "drift is zero or leads away")]
    [InlineData(-0.01, "drift is zero or leads away")]
    public void A_fleet_that_gives_no_interval_says_why(double? drift, string why)
    {
        var plan = PlanOf(Facts(RailWithoutLimit, Model(drift), Worn(2) with { Drift = drift, RemainingLife = new Quantiles(null, null, null) }));

        Assert.Equal((PlanTask.Undetermined, null, null), (plan.Task, plan.IntervalDays, plan.NextDue));
        Assert.Contains(why, plan.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Usage_becomes_dates_at_the_assets_own_pace()
    {
        var wheel = Worn(28) with { ClockUnit = "km", Zone = Zone.Normal, Drift = -2e-5, State = null, RemainingLife = new Quantiles(60_000, 150_000, null) };
        var (slow, fast) = (PlanOf(Facts(Wheel, WheelModel, wheel with { UsagePerDay = 100 })), PlanOf(Facts(Wheel, WheelModel, wheel with { UsagePerDay = 400 })));

        Assert.Equal(slow.IntervalUsage!.Value / 400, fast.IntervalDays!.Value, 1e-9);
        Assert.Equal(4, (slow.NextDue!.Value - Measured) / (fast.NextDue!.Value - Measured), 0.1);
        Assert.Equal(4, fast.CostPerYear!.Value / slow.CostPerYear!.Value, 1e-9);
        Assert.Contains(fast.Inputs, input => input is { Name: "usagePerDay", Value: 400, Origin: Origin.Learned });
    }

    [Fact]
    public void An_unknown_pace_leaves_the_interval_in_usage()
    {
        var plan = PlanOf(Facts(Wheel, WheelModel));

        Assert.Equal((PlanTask.Inspect, "km", null, null), (plan.Task, plan.UsageUnit, plan.IntervalDays, plan.NextDue));
        Assert.NotNull(plan.IntervalUsage);
        Assert.Contains("usageRate", plan.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pf_interval_in_usage_gives_the_same_plan_as_in_time()
    {
        var inKm = Rail.FailureModes[0] with { PfInterval = new() { Mean = Quantity.Parse("584000 km"), Sd = Quantity.Parse("292000 km") } };
        var facts = Facts(Wheel with { FailureModes = [inKm] });

        var plan = PlanOf(facts with { Asset = facts.Asset with { UsageRate = Quantity.Parse("400 /d") } }, "rail-break");

        Assert.Equal(416.46, plan.IntervalDays!.Value, 0.005);
        Assert.Equal(1351.173, plan.CostPerYear!.Value, 0.0005);
    }

    [Fact]
    public void A_class_without_failure_modes_is_planned_by_its_indicators()
    {
        var plan = PlanOf(Facts(RailWithoutLimit with { FailureModes = [] }, Model(), Worn(6)), "wear");

        Assert.Equal(280, (plan.NextDue!.Value - Measured).TotalDays, 0.001);
    }

    [Fact]
    public void Extreme_models_and_conditions_still_give_finite_plans()
    {
        var random = new Random(11);
        for (var i = 0; i < 40; i++)
        {
            var model = Model(-Size(), Size(), Size()) with { ClockUnit = "km", StartLevel = 25 + Size() };
            var lives = new[] { Size(), Size(), Size() }.Order().ToArray();
            var condition = Worn(30) with
            {
                ClockUnit = "km",
                Zone = Zone.Normal,
                AsOf = i % 10 == 0 ? DateTimeOffset.MaxValue : Measured,
                UsagePerDay = Size(),
                RemainingLife = new Quantiles(lives[0], i % 3 == 0 ? null : lives[1], i % 3 < 2 ? null : lives[2]),
            };
            var renewal = Rail.Renewal! with { ServiceLife = Quantity.Parse("900000 km") };
            var facts = Facts(Wheel with { Renewal = renewal }, model, condition);

            var plan = PlanOf(facts);

            // The serialiser refuses NaN and infinity.
            Assert.NotEmpty(JsonSerializer.Serialize((object[])[plan, RenewalPlanning.For(facts, new Planning(), Measured)], RamsJson.Options));
            Assert.False(plan.NextDue < condition.AsOf);
        }

        double Size() => random.Next(8) == 0 ? 0 : Math.Pow(10, (random.NextDouble() * 36) - 22);
    }

    private static Plan PlanOf(AssetFacts facts, string mode = "worn-out") => new Planning().For(facts).Single(plan => plan.FailureMode == mode);
}
