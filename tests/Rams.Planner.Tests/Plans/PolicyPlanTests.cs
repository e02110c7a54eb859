using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Reliability.Grades;
using static Rams.Planner.Tests.Examples;

namespace Rams.Planner.Tests.Plans;

public sealed class PolicyPlanTests
{
    private static readonly FailureMode Crack = Rail.FailureModes[0];
    private static readonly FailureMode Motor = Rail.FailureModes[1];
    private static readonly FailureMode Lamp = new() { Name = "lamp", Progression = Progression.Random, Mttf = Quantity.Parse("10 y"), Costs = new() { Failure = 50_000 } };
    private static readonly FailureMode Detector = Lamp with { Hidden = true, DemandRate = Quantity.Parse("2 /y"), Costs = new() { Inspection = 100, Failure = 50_000 } };

    // The second is the closed form: scale × (preventive / ((shape − 1) × failure))^(1/shape).
    [Theory]
    [InlineData(null, 5742.8)]
    [InlineData(ReplacementPolicy.MinimalRepair, 5644.3)]
    public void An_ageing_item_is_replaced_at_its_best_age(ReplacementPolicy? policy, double hours)
    {
        var plan = PlanOf(Motor with { Policy = policy });

        Assert.Equal(PlanTask.Replace, plan.Task);
        Assert.Equal(hours, plan.IntervalDays!.Value * 24, 0.06);
    }

    // 19,619.7 h × (−ln 0.99)^(1/3).
    [Fact]
    public void A_safe_time_to_failure_gives_the_shape() =>
        Assert.Equal(3, PlanOf(Motor with { Ageing = null, SafeTimeToFailure = Quantity.Parse("4234 h") }).Inputs.Single(input => input.Name == "ageing").Value, 0.001);

    [Theory]
    [InlineData(ReplacementPolicy.Age, 100)]
    [InlineData(ReplacementPolicy.Block, 0)]
    public void A_failure_restarts_only_age_replacement_and_an_inspection_neither(ReplacementPolicy policy, double startDay)
    {
        var facts = Facts(Rail with { FailureModes = [Motor with { Policy = policy }] }, work: Work(Measured.AddDays(9), "inspection", Motor.Name));
        facts.History.Note(new FailureRecord { Asset = "A", Time = Measured, FailureMode = Motor.Name }, received: Measured.AddDays(30));

        var plan = Assert.Single(new Planning().For(facts));

        Assert.Equal(startDay + plan.IntervalDays!.Value, (plan.NextDue!.Value - Defined).TotalDays, 0.001);
    }

    [Fact]
    public void An_evident_random_failure_is_left_to_happen()
    {
        var plan = PlanOf(Lamp);

        Assert.Equal((PlanTask.RunToFailure, null, false), (plan.Task, plan.NextDue, plan.RiskAboveTolerance));
        Assert.Equal(5000, plan.CostPerYear!.Value, 1e-6);
    }

    // To first order the best interval is √(2 × 100 / (0.1 × 2 × 50,000)) years, and the PFD is half the interval times the rate.
    [Theory]
    [InlineData(null, 51.62, null)]
    [InlineData(0.001, 7.3, PlanConstraint.Pfd)]
    public void A_hidden_function_is_tested(double? pfd, double days, PlanConstraint? binding)
    {
        var plan = PlanOf(Detector with { Constraints = new() { Pfd = pfd } });

        Assert.Equal((PlanTask.FunctionTest, binding), (plan.Task, plan.BindingConstraint));
        Assert.Equal(days, plan.IntervalDays!.Value, 0.01 * days);
        Assert.Equal(0.05 * days / 365, plan.Pfd!.Value, 1e-5 * days);
    }

    [Fact]
    public void A_plan_names_the_constraint_that_binds()
    {
        var derailing = Crack with { Consequences = new() { Safety = new() { TopEvent = TopEvent.Derailment, Probability = 0.01 } } };
        var half = PlanOf(derailing).PllPerYear!.Value / 2;

        var byLife = PlanOf(derailing with { Constraints = new() { Pll = new Quantity(half, "y", IsRate: true), FailureRate = Quantity.Parse("1 /y") } });
        var byRule = PlanOf(Crack with { Constraints = new() { LongestInterval = Quantity.Parse("6 mo") } });

        Assert.Equal((PlanConstraint.Pll, PlanConstraint.LongestInterval), (byLife.BindingConstraint, byRule.BindingConstraint));
        Assert.InRange(byLife.PllPerYear!.Value, 0.999 * half, 1.000001 * half);
        Assert.Equal(182.5, byRule.IntervalDays!.Value, 0.001);
        var parts = byLife.CostBreakdown!;
        Assert.Equal(byLife.CostPerYear!.Value, parts.InspectionPerYear + parts.PreventivePerYear + parts.FailurePerYear + parts.SafetyPerYear, 1e-6);
    }

    // A fifth of 0.05 defects a year cannot be seen, whatever the interval.
    [Fact]
    public void A_risk_that_no_interval_can_lower_is_flagged()
    {
        var tolerable = new Constraints { FailureRate = Quantity.Parse("0.005 /y") };

        Assert.True(PlanOf(Crack with { Coverage = 0.8, Constraints = tolerable }).RiskAboveTolerance);
        Assert.False(PlanOf(Crack with { Constraints = tolerable }).RiskAboveTolerance);
        Assert.True(PlanOf(Lamp with { Constraints = tolerable }) is { RiskAboveTolerance: true, Task: PlanTask.RunToFailure, IntervalDays: null, FailuresPerYear: > 0.099, CostPerYear: < 5001 });
    }

    [Fact]
    public void A_local_factor_changes_its_own_asset_and_mode_alone()
    {
        var (facts, planning) = (Facts(Rail), new Planning());

        var local = planning.For(WhatIfs.Changed(facts, new WhatIf { Adjustments = [new() { FailureMode = Motor.Name, FailureRate = 2 }] }));

        Assert.Equal(416.46, local[0].IntervalDays!.Value, 0.005);
        Assert.Equal(5742.8 / 2, local[1].IntervalDays!.Value * 24, 0.05);
        Assert.Equal(5742.8, planning.For(facts)[1].IntervalDays!.Value * 24, 0.06);
    }

    [Theory]
    [InlineData("rail-break", -1, "adjustments[0].failureRate")]
    [InlineData("worn-out", 2, "adjustments[0].failureRate")]
    [InlineData("unheard-of", 2, "adjustments[0].failureMode")]
    public void An_impossible_factor_is_refused_by_its_field(string mode, double factor, string field) => Assert.Equal(
        field,
        Assert.Throws<InvalidInputException>(() => WhatIfs.Changed(Facts(Rail), new WhatIf { Adjustments = [new() { FailureMode = mode, FailureRate = factor }] })).Problems[0].Field);

    // Vatn 2007, example 14.6: (5.44 + 1) / (7.78e6 + 525,600) an hour.
    [Fact]
    public void Failures_and_exposure_update_the_rate_by_Bayes()
    {
        var mode = Lamp with { Mttf = new Quantity(1 / 0.7e-6, "h"), RateUncertainty = 0.3 / 0.7 };

        var plan = Assert.Single(new Planning().For(Facts(Rail with { FailureModes = [mode] }) with { Evidence = [new FailureEvidence("rail", "lamp", 1, 60)] }));

        Assert.Equal(0.776e-6, plan.FailuresPerYear!.Value / 8760, 0.003e-6);
    }

    [Fact]
    public void Grades_are_planned_from_their_chain()
    {
        var chain = GradeChain.FromLife(4, 7300, 1);
        var model = Model() with { Kind = ModelKind.Markov, Grades = [5, 4, 3, 2, 1], Parameters = JsonSerializer.SerializeToElement(chain, RamsJson.Compact) };
        var graded = Wheel with { Indicators = [new() { Name = "wear", Lower = new() { Failure = 1 } }] };

        var plans = Enumerable.Range(0, 4)
            .Select(state => Assert.Single(new Planning().For(Facts(graded, model, Worn(5 - state) with { Zone = Zone.Normal, State = chain.Start(state) }))))
            .ToList();

        Assert.Equal((PlanTask.Inspect, PlanTask.Restore), (plans[0].Task, plans[3].Task));
        Assert.True(plans[1].NextDue < plans[0].NextDue);
        Assert.InRange(plans[0].MaintenanceLimit!.Value, 2, 4);
    }

    // From alert to failure is 5 mm at 0.01 mm a day, and so is from new to alert.
    [Fact]
    public void A_pf_interval_is_derived_from_the_fleet_model()
    {
        var derived = Crack with { Indicator = "wear", PfInterval = null, InitiationRate = null };
        var stated = Crack with { PfInterval = new() { Mean = Quantity.Parse("500 d"), Sd = Quantity.Parse("44.72 d") }, InitiationRate = Quantity.Parse("0.002 /d") };

        var plan = Assert.Single(new Planning().For(Facts(Rail with { FailureModes = [derived] }, Model(driftSd: 0))));

        Assert.Equal(1, plan.CostPerYear!.Value / PlanOf(stated).CostPerYear!.Value, 0.01);
    }

    [Fact]
    public void Assets_share_one_optimisation_though_each_loads_the_model_anew()
    {
        var planning = new Planning();

        Assert.Same(planning.Drafts(Facts(Rail, Model()))[2].Policy, planning.Drafts(Facts(Rail, Model()))[2].Policy);
        Assert.NotSame(planning.Drafts(Facts(Rail, Model()))[2].Policy, planning.Drafts(Facts(Rail, Model(0.02)))[2].Policy);
    }

    private static Plan PlanOf(FailureMode mode) => Assert.Single(new Planning().For(Facts(Rail with { FailureModes = [mode] })));
}
