using MathNet.Numerics.Distributions;
using Rams.Reliability.Policies;

namespace Rams.Reliability.Tests.Policies;

public sealed class AgeingPolicyTests
{
    private static readonly PolicyCosts Costs = SimulatedCycles.Costs;

    [Theory]
    [InlineData(ReplacementRule.VatnApproximation, 5644.3, 0.265755)]
    [InlineData(ReplacementRule.Age, 5742.8, 0.262013)]
    public void Optimum_matches_Vatn_exercise_41(ReplacementRule rule, double hours, double cost)
    {
        var best = new ReplacementPolicy(new WeibullLife(17_520, 3), rule).Optimise(new PolicyCosts(0, 1000, 21_000)).Best;

        Assert.Equal(hours, best.Interval!.Value, 0.05);
        Assert.Equal(cost, best.CostRate, 5e-7);
    }

    [Theory]
    [InlineData(2, 1, 0.62407, 5e-6)]
    [InlineData(3, 0.5, 0.085551, 5e-7)]
    [InlineData(1.5, 3, 2.7305, 5e-5)]
    public void Renewal_function_matches_the_reference(double shape, double time, double expected, double tolerance) =>
        Assert.Equal(expected, new WeibullLife(1, shape).Renewals(time), tolerance);

    [Theory]
    [InlineData(ReplacementRule.Age)]
    [InlineData(ReplacementRule.Block)]
    public void Replacement_agrees_with_simulated_items(ReplacementRule rule)
    {
        var (random, totals, due) = (new Random(9), new SimulatedCycles(), 9.0);
        for (var item = 0; item < 50_000; item++)
        {
            var failsAt = totals.Time + Weibull.Sample(random, 2, 20 / Math.Sqrt(Math.PI));
            var fails = failsAt < due;
            (totals.Failures, totals.Restorations, totals.Time) = (totals.Failures + (fails ? 1 : 0), totals.Restorations + (fails ? 0 : 1), Math.Min(failsAt, due));
            due = fails && rule == ReplacementRule.Block ? due : totals.Time + 9;
        }

        totals.AssertAgrees(new ReplacementPolicy(new WeibullLife(10, 2), rule).Evaluate(9, Costs));
    }

    [Theory]
    [InlineData(ReplacementRule.Age)]
    [InlineData(ReplacementRule.Block)]
    public void An_item_that_does_not_age_runs_to_failure(ReplacementRule rule) =>
        Assert.Equal(PolicyVerdict.RunToFailure, new ReplacementPolicy(new WeibullLife(10, 1), rule).Optimise(Costs).Verdict);

    // At shape 2, 1% have failed by 2/√π × √(−ln 0.99) of the mean life.
    [Fact]
    public void Shape_follows_from_the_safe_time() => Assert.Equal(2, WeibullLife.FromSafeTime(100, 11.31216).Shape, 1e-4);

    // Each solves τ·w(τ) − W(τ) = preventive/failure by hand.
    [Fact]
    public void Overhaul_intervals_match_their_closed_forms()
    {
        double Best(FailureIntensity intensity) => new MinimalRepairPolicy(intensity).Optimise(Costs).Best.Interval!.Value;

        Assert.Equal(10 * Math.Cbrt(0.05), Best(FailureIntensity.PowerLaw(10, 3)), 1e-4);
        Assert.Equal(Math.Sqrt(20), Best(FailureIntensity.Linear(0.3, 0.01)), 1e-4);
        Assert.Equal(2, Best(FailureIntensity.LogLinear(0.05, 0.5)), 1e-4);
    }

    [Fact]
    public void Minimal_repair_agrees_with_failures_simulated_by_thinning()
    {
        var (random, totals) = (new Random(11), new SimulatedCycles { Restorations = 20_000, Time = 80_000 });
        for (var time = 0.0; time < totals.Time; time += Exponential.Sample(random, 1))
        {
            totals.Failures += random.NextDouble() < 0.05 * Math.Exp(0.5 * (time % 4)) ? 1 : 0;
        }

        totals.AssertAgrees(new MinimalRepairPolicy(FailureIntensity.LogLinear(0.05, 0.5)).Evaluate(4, Costs));
    }
}
