using CsCheck;
using MathNet.Numerics.Distributions;
using Rams.Reliability.Inspection;
using Rams.Reliability.Policies;
using Rams.Testing;

namespace Rams.Reliability.Tests.Policies;

public sealed class ConstraintTests
{
    private static readonly PfPolicy Cracks = new(new PfInspection(PfInterval.Gamma(4, 2), detection: 0.9), initiationRate: 0.05);
    private static readonly PolicyCosts Costs = new(500, 15_000, 190_000);

    // Vatn's exercise 42 has 7.774794e-5 failures a year at six months.
    [Theory]
    [InlineData(1.0, 5.0, 1.14099, BindingConstraint.None)]
    [InlineData(7.774794e-5, 5.0, 0.5, BindingConstraint.FailureRate)]
    [InlineData(7.774794e-5, 0.25, 0.25, BindingConstraint.LongestInterval)]
    [InlineData(7.774794e-5, 0.6, 0.5, BindingConstraint.FailureRate)]
    [InlineData(1.0, 1.1, 1.1, BindingConstraint.LongestInterval)]
    public void The_tightest_constraint_sets_the_interval(double rate, double longest, double expected, BindingConstraint binding)
    {
        var optimum = Cracks.Optimise(Costs, new() { TolerableFailureRate = rate, LongestInterval = longest });

        Assert.Equal(expected, optimum.Best.Interval!.Value, 5e-6);
        Assert.Equal((PolicyVerdict.Periodic, binding), (optimum.Verdict, optimum.Binding));
        Assert.Contains(optimum.Best, optimum.Curve);
    }

    [Fact]
    public void Defects_that_cannot_be_seen_leave_no_safe_interval()
    {
        var optimum = new PfPolicy(new PfInspection(PfInterval.Gamma(4, 2), 0.9, coverage: 0.9), 0.05).Optimise(Costs, new() { TolerableFailureRate = 0.001 });

        Assert.Equal((PolicyVerdict.NoSafeInterval, BindingConstraint.FailureRate), (optimum.Verdict, optimum.Binding));
        Assert.InRange(optimum.Best.FailureRate, 0.005, 0.00525);
    }

    [Fact]
    public void A_mandated_interval_rules_out_running_to_failure()
    {
        var optimum = Cracks.Optimise(new PolicyCosts(500, 100, 100), new() { LongestInterval = 3 });

        Assert.Equal((3, BindingConstraint.LongestInterval), (optimum.Best.Interval, optimum.Binding));
    }

    [Fact]
    public void A_tolerable_pfd_sets_the_test_interval()
    {
        var optimum = new FunctionTestPolicy(1e-6) { Hidden = new(demandRate: 1e-5) }.Optimise(new PolicyCosts(100, 0, 10, 1000), new() { TolerablePfd = 1e-4 });

        Assert.Equal(200, optimum.Best.Interval!.Value, 0.02);
        Assert.Equal(BindingConstraint.Pfd, optimum.Binding);
    }

    [Fact]
    public void Testing_an_evident_random_failure_never_pays() =>
        Assert.Equal(PolicyVerdict.RunToFailure, new FunctionTestPolicy(0.1).Optimise(Costs).Verdict);

    [Fact]
    public void Function_tests_agree_with_simulated_items()
    {
        var (random, totals, down) = (new Random(13), new SimulatedCycles { Time = 100_000, Inspections = 100_000 }, 0.0);
        for (var year = 0; year < totals.Inspections; year++)
        {
            var failsAt = Exponential.Sample(random, 0.5);
            (totals.Failures, down) = (totals.Failures + (failsAt < 1 ? 1 : 0), down + Math.Max(0, 1 - failsAt));
        }

        var outcome = new FunctionTestPolicy(0.5) { Hidden = new(1) }.Evaluate(1, SimulatedCycles.Costs);

        totals.AssertAgrees(outcome);
        Assert.Equal(down / totals.Time, outcome.Pfd!.Value, 0.004);
    }

    // Eq. 58 gives 0.712 × 1²/10³ failures a year, and table 9 halves the test interval.
    [Fact]
    public void Hidden_ageing_follows_Vatn_table_9()
    {
        var outcome = new ReplacementPolicy(new WeibullLife(10, 3)) { Hidden = new(demandRate: 2, testInterval: 0.25) }.Evaluate(1, Costs);

        Assert.Equal(2 * VatnApproximations.Pfd(7.12e-4, 0.25), outcome.HazardRate, 2e-7);
        Assert.Equal(4, outcome.InspectionRate);
    }

    [Fact]
    public void No_safe_interval_on_a_grid_beats_the_optimum()
    {
        foreach (var (power, spread, detection, inspection, tolerable) in Gen.Select(Gen.Double[-3, 6], Gen.Double[0, 1.5], Gen.Double[0.2, 1], Gen.Double[1, 9000], Gen.Double[-4, 0]).Cases(40))
        {
            var mean = Math.Pow(10, power);
            var policy = new PfPolicy(new PfInspection(PfInterval.Gamma(mean, spread * mean), detection), 0.1 / mean);
            var (costs, constraints) = (new PolicyCosts(inspection, 1000, 50_000), new PolicyConstraints { TolerableFailureRate = Math.Pow(10, tolerable) / mean });

            var best = policy.Optimise(costs, constraints).Best;

            var safe = Enumerable.Range(-50, 80).Select(step => policy.Evaluate(mean * Math.Pow(1.2, step), costs)).Where(constraints.AreMetBy);
            Assert.All(safe, rival => Assert.True(constraints.AreMetBy(best) && best.CostRate <= rival.CostRate * (1 + 1e-5)));
        }
    }
}
