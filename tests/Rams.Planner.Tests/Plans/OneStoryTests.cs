using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Plans;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Plans;

/// <summary>A plan agrees with its asset's condition and with itself, for random classes.</summary>
public sealed class OneStoryTests
{
    private static readonly double[] Shares = [.. Enumerable.Range(0, 22).Select(step => step / 20.0)];
    private static readonly double[] Paces = [-0.1, 0, 0.001, 0.02, 0.1, 0.3, 0.6, 1, 1.5, 3];

    [Theory]
    [MemberData(nameof(RandomClass.Seeds), MemberType = typeof(RandomClass))]
    public void A_better_level_or_a_slower_pace_is_never_due_sooner(int seed)
    {
        var fleet = new RandomClass(seed);

        var dates = Shares.Select(share => Paces.Select(pace => fleet.PlanOf(fleet.Worn(share, pace)).NextDue ?? DateTimeOffset.MaxValue).ToList()).ToList();

        Assert.All(dates, byPace => Assert.Equal(byPace.OrderDescending(), byPace));
        Assert.All(Paces.Index(), pace => Assert.Equal(dates.Select(row => row[pace.Index]).OrderDescending(), dates.Select(row => row[pace.Index])));
        Assert.True(dates[0][0] > Measured);
    }

    [Theory]
    [MemberData(nameof(RandomClass.Seeds), MemberType = typeof(RandomClass))]
    public void The_limit_that_is_shown_is_followed_and_a_configured_one_is_not_overrun(int seed)
    {
        var fleet = new RandomClass(seed);
        foreach (var (share, pace) in Shares.SelectMany(_ => Paces.Where(pace => pace >= 0.6), (share, pace) => (share, pace)))
        {
            var condition = fleet.Worn(share, pace);
            var plan = fleet.PlanOf(condition);
            var (limit, waitDays) = (fleet.ShareOf(plan.MaintenanceLimit!.Value), (plan.NextDue!.Value - Measured).TotalDays);

            Assert.Equal(fleet.LimitShare ?? limit, limit, 1e-9);
            Assert.True(share < limit || (plan.Task, waitDays) == (PlanTask.Restore, 0), $"{plan.Task} in {waitDays} days at {share}, past {limit}");
            Assert.InRange(waitDays, 0, condition.RemainingLife.P50!.Value);
            Assert.InRange(waitDays, 0, fleet.LimitShare is null ? double.MaxValue : Math.Max(0, limit - share) * fleet.LifeDays / pace * 1.001);
        }
    }

    [Theory]
    [MemberData(nameof(RandomClass.Seeds), MemberType = typeof(RandomClass))]
    public void Every_breach_has_a_dated_task_whatever_the_failure_modes(int seed)
    {
        var fleet = new RandomClass(seed);
        var mode = fleet.Definition.FailureModes[0];
        FailureMode[][] choices = [[], [Rail.FailureModes[0]], [Rail.FailureModes[1] with { Name = "wear" }], [mode with { Costs = null }], [mode with { Costs = mode.Costs! with { Failure = 5001 } }]];
        foreach (var (modes, share) in choices.SelectMany(_ => (double[])[0.52, 0.95, 1.3], (modes, share) => (modes, share)))
        {
            var plan = fleet.PlanOf(fleet.Facts(fleet.Worn(share)) with { Class = fleet.Definition with { FailureModes = modes } });

            Assert.Equal("wear", plan.Indicator);
            Assert.NotNull(plan.NextDue);
            Assert.Contains(plan.Task, share >= (fleet.LimitShare ?? 1) ? [PlanTask.Restore] : (PlanTask[])[PlanTask.Inspect, PlanTask.Restore]);
        }
    }

    [Theory]
    [MemberData(nameof(RandomClass.Seeds), MemberType = typeof(RandomClass))]
    public void Only_a_measurement_buys_time_and_a_restoration_ends_the_task(int seed)
    {
        var fleet = new RandomClass(seed);
        Assert.All(Shares, share =>
        {
            var condition = fleet.Worn(share);
            var (plan, inspected) = (fleet.PlanOf(condition), fleet.PlanOf(condition, Work(Measured.AddDays(seed), "inspection")));
            var restored = fleet.PlanOf(condition, Work(Measured.AddDays(seed), "grinding", "wear"));

            Assert.Equal((plan.Task, plan.NextDue), (inspected.Task, inspected.NextDue));
            Assert.Equal(PlanTask.Inspect, restored.Task);
            Assert.True(restored.NextDue > Measured.AddDays(seed));
        });
    }

    [Theory]
    [MemberData(nameof(RandomClass.Seeds), MemberType = typeof(RandomClass))]
    public void A_reading_that_the_estimate_sets_aside_is_to_be_confirmed_within_a_week(int seed)
    {
        var fleet = new RandomClass(seed);
        var worse = fleet.Worn(0.1) with { LastValue = fleet.At(0.9), Zone = fleet.Definition.Indicators[0].ZoneOf(fleet.At(0.9)), Unconfirmed = UnconfirmedReading.Worse };
        var better = fleet.Worn(1.05) with { LastValue = fleet.At(0.05), Zone = Zone.Normal, Unconfirmed = UnconfirmedReading.Better };

        Assert.All([fleet.PlanOf(worse), fleet.PlanOf(better)], plan =>
        {
            Assert.Equal(PlanTask.Confirm, plan.Task);
            Assert.InRange(plan.NextDue!.Value, Measured, Measured.AddDays(7));
        });
    }

    [Theory]
    [MemberData(nameof(RandomClass.Seeds), MemberType = typeof(RandomClass))]
    public void Results_are_continuous_in_detection_and_coverage(int seed)
    {
        var fleet = new RandomClass(seed);
        var (facts, mode) = (fleet.Facts(fleet.Worn(0.3)), fleet.Definition.FailureModes[0]);
        var sure = fleet.PlanOf(facts);

        var nearly = fleet.PlanOf(facts with { Class = fleet.Definition with { FailureModes = [mode with { Detection = 0.9999, Coverage = 0.999999 }] } });

        // At worst each miss turns a restoration into a failure.
        Assert.InRange(nearly.CostPerYear!.Value / sure.CostPerYear!.Value, 0.999, 1.001 + (0.0001 * mode.Costs!.Failure!.Value / mode.Costs.Preventive!.Value));
        Assert.Equal(1, (nearly.NextDue!.Value - Measured) / (sure.NextDue!.Value - Measured), 0.1);
    }

    [Theory]
    [MemberData(nameof(RandomClass.Seeds), MemberType = typeof(RandomClass))]
    public void A_monitored_asset_gets_no_inspector_and_pays_for_none_until_its_sensor_stops(int seed)
    {
        var fleet = new RandomClass(seed);
        var facts = fleet.Facts(fleet.Worn(0.1) with { Monitored = true });

        var monitored = fleet.PlanOf(facts);
        facts.History.NoteTime(Measured.AddDays(4));
        var lapsed = fleet.PlanOf(facts);

        Assert.Equal((PlanTask.Monitor, 0), (monitored.Task, monitored.CostBreakdown?.InspectionPerYear));
        Assert.Equal(PlanTask.Inspect, lapsed.Task);
        Assert.Equal(1, monitored.CostBreakdown!.PreventivePerYear / (5000 * 365 / (fleet.ShareOf(monitored.MaintenanceLimit!.Value) * fleet.LifeDays)), 0.3);
    }

    [Fact]
    public void A_configured_limit_is_kept_and_a_cheaper_one_is_advice()
    {
        var early = Rail with { Indicators = [Rail.Indicators[0] with { Upper = new Limits { Maintenance = 3, Failure = 10 } }] };

        var plan = new Planning().For(Facts(early, Model(), Worn(1)), inDetail: true)[2];

        // Restoring at 3 mm takes 5000 every 300 days, and at 6 mm or more at most half of that.
        Assert.Equal(3, plan.MaintenanceLimit);
        Assert.Equal(5000 * 365 / 300.0, plan.Live!.CostPerYear, 900.0);
        Assert.InRange(plan.CheaperLimit!.MaintenanceLimit, 6, 9.5);
        Assert.InRange(plan.CheaperLimit.SavingPerYear, 2500, 4200);
    }

    [Fact]
    public void A_cost_curve_shows_the_risk_of_being_late()
    {
        Assert.All(new Planning().For(Facts(RailWithoutLimit, Model(), Worn(1)), inDetail: true), plan =>
        {
            var late = plan.CostCurve!.Where(point => point.IntervalDays > plan.IntervalDays && point.IntervalDays <= 2.001 * plan.IntervalDays).ToList();

            Assert.True(late.Count >= 8, $"{plan.FailureMode} has {late.Count} points up to twice its interval.");
            Assert.True(late[^1].FailuresPerYear > plan.FailuresPerYear);
        });
    }

    [Fact]
    public void What_if_follows_a_relaxed_limit()
    {
        var facts = Facts(Rail, Model(), Worn(7.2) with { LastValue = 7.2 });
        var relaxed = Rail.Indicators[0] with { Upper = new Limits { Maintenance = 12, Failure = 15 } };

        var tried = new Planning().For(WhatIfs.Changed(facts, new WhatIf { Indicators = [relaxed] }))[2];

        Assert.Equal((PlanTask.Inspect, 12), (tried.Task, tried.MaintenanceLimit));
        Assert.Equal(PlanTask.Restore, new Planning().For(facts)[2].Task);
    }
}
