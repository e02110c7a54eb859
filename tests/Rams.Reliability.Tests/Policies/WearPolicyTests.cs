using MathNet.Numerics.Distributions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Inspection;
using Rams.Reliability.Policies;

namespace Rams.Reliability.Tests.Policies;

public sealed class WearPolicyTests
{
    private static readonly PolicyCosts Costs = SimulatedCycles.Costs;

    // A life of mean 10 and standard deviation 3 from 0 to 1.
    private static readonly WearModel Plain = new() { DriftMean = 0.1, Diffusion = Math.Sqrt(0.009) };

    [Theory]
    [InlineData(1, 0.001055, 7.844)]
    [InlineData(2, 0.01418, 8.354)]
    public void Wiener_wear_matches_the_reference_simulation(double interval, double failureRate, double cycle)
    {
        var outcome = new WearPolicy(Plain, 0, 1, maintenanceLimit: 0.7).Evaluate(interval, Costs);

        Assert.Equal(failureRate, outcome.FailureRate, 0.02 * failureRate);
        Assert.Equal(cycle, 1 / (outcome.FailureRate + outcome.PreventiveRate), 0.02 * cycle);
    }

    [Theory]
    [InlineData(WearKind.Wiener, 0.025, 0.05, 0.08, 0, 2)]
    [InlineData(WearKind.Wiener, 0.02, 0.0001, 0, 0, 3)]
    [InlineData(WearKind.Wiener, 0, 0.2, 0.05, 0, 1)]
    [InlineData(WearKind.Wiener, 0, 0.05, 0, 0.05, 1.5)]
    [InlineData(WearKind.Gamma, 0, 0.1, 0, 0, 1)]
    [InlineData(WearKind.Gamma, 0.02, 0.06, 0.05, 0, 2)]
    public void Outcome_agrees_with_simulated_assets(WearKind kind, double driftSd, double diffusion, double noise, double fastRate, double interval)
    {
        var model = new WearModel { Kind = kind, DriftMean = 0.1, DriftSd = driftSd, Diffusion = diffusion, Noise = noise };
        var policy = new WearPolicy(model, 0, 1, 0.75, new FastProgression(fastRate, PfInterval.Gamma(1, 0.5)));

        Simulate(model, fastRate, interval, 0.75).AssertAgrees(policy.Evaluate(interval, Costs));
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(0.5)]
    public void Inspections_that_miss_agree_with_simulated_assets(double detection)
    {
        var policy = new WearPolicy(Plain, 0, 1, 0.75) { Detection = detection };

        Simulate(Plain, fastRate: 0, interval: 1, 0.75, detection).AssertAgrees(policy.Evaluate(1, Costs));
    }

    [Fact]
    public void Wear_that_no_inspection_can_see_runs_to_failure() =>
        Assert.Equal(0.1, new WearPolicy(Plain, 0, 1, 0.75) { Coverage = 0 }.Evaluate(1, Costs).FailureRate, 1e-9);

    [Fact]
    public void Bands_and_shape_act_as_a_change_of_scale()
    {
        var expected = new WearPolicy(Plain, 0, 1, 0.7).Evaluate(2, Costs).CostRate;

        Assert.Equal(expected, new WearPolicy(Plain with { Bands = [new WearBand(0.5, 0.3)] }, 0, 2, 1.1).Evaluate(2, Costs).CostRate, 0.005 * expected);
        Assert.Equal(expected, new WearPolicy(Plain with { Shape = 0 }, 1, Math.E, Math.Exp(0.7)).Evaluate(2, Costs).CostRate, 0.005 * expected);
    }

    [Fact]
    public void Units_and_direction_do_not_change_the_optimum()
    {
        var rising = new WearPolicy(Plain, 0, 1).Optimise(Costs).Best;
        var falling = new WearPolicy(new WearModel { DriftMean = -1e-9, Diffusion = Plain.Diffusion * 1e-5 }, 0.05, 0.04).Optimise(Costs).Best;

        Assert.Equal(rising.Interval!.Value, falling.Interval!.Value / 1e6, 1e-3);
        Assert.Equal(rising.MaintenanceLimit!.Value, (0.05 - falling.MaintenanceLimit!.Value) * 100, 1e-3);
    }

    [Fact]
    public void No_interval_and_limit_on_a_grid_beat_the_optimum()
    {
        var rivals = from limit in Enumerable.Range(8, 11)
                     from interval in Enumerable.Range(2, 12)
                     select new WearPolicy(Plain, 0, 1, limit / 20.0).Evaluate(interval / 4.0, Costs).CostRate;

        Assert.InRange(new WearPolicy(Plain, 0, 1).Optimise(Costs).Best.CostRate, 0, rivals.Min() * 1.001);
    }

    [Fact]
    public void Certain_wear_is_restored_just_before_it_fails()
    {
        var best = new WearPolicy(new WearModel { DriftMean = 0.1 }, 0, 1).Optimise(Costs).Best;

        Assert.InRange(best.CostRate, 2.1, 2.15);
        Assert.Equal(0, best.FailureRate, 1e-9);
    }

    [Fact]
    public void A_tolerable_rate_binds_and_is_met()
    {
        var optimum = new WearPolicy(Plain, 0, 1).Optimise(Costs, new() { TolerableFailureRate = 1e-5 });

        Assert.Equal(BindingConstraint.FailureRate, optimum.Binding);
        Assert.InRange(optimum.Best.FailureRate, 7e-6, 1e-5);
    }

    [Fact]
    public void Cheap_failures_are_left_to_happen()
    {
        var optimum = new WearPolicy(Plain, 0, 1).Optimise(new PolicyCosts(5, 20, 21));

        Assert.Equal(PolicyVerdict.RunToFailure, optimum.Verdict);
        Assert.Equal(0.1, optimum.Best.FailureRate, 1e-9);
    }

    [Fact]
    public void Drift_away_from_the_limit_is_refused() =>
        Assert.Equal("failureLimit", Assert.Throws<ArgumentOutOfRangeException>(() => new WearPolicy(Plain, 1, 0)).ParamName);

    [Fact]
    public void The_time_between_two_limits_is_the_inverse_Gaussian()
    {
        var direct = PfInterval.FromCdf(new Rams.Reliability.Distributions.InverseGaussian(3, 10).Cdf, 3);

        Assert.Equal(new PfInspection(direct, 0.9).MissProbability(2), new PfInspection(PfInterval.Between(Plain, 0.7, 1), 0.9).MissProbability(2), 1e-3);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1e-5)]
    public void The_wait_shrinks_with_wear_and_keeps_the_risk_tolerable(double? tolerable)
    {
        var (policy, constraints) = (new WearPolicy(Plain, 0, 1), new PolicyConstraints { TolerableFailureRate = tolerable, LongestInterval = 3 });
        var rule = policy.LiveRule(policy.Optimise(Costs, constraints), Costs, constraints);
        var outlooks = Enumerable.Range(0, 22).Select(i => Plain.Outlook(Plain.Start(i / 20.0), 1, null)).ToArray();

        var decisions = outlooks.Select(outlook => rule.Decide(outlook)).ToArray();

        Assert.Equal(decisions.Select(decision => decision.Wait).OrderDescending(), decisions.Select(decision => decision.Wait));
        Assert.Equal((LiveAction.Inspect, LiveAction.RestoreNow), (decisions[0].Action, decisions[^4].Action));
        Assert.All(outlooks.Zip(decisions).Where(pair => pair.Second.Action == LiveAction.Inspect), pair =>
        {
            var wait = pair.Second.Wait!.Value;
            Assert.InRange(wait, 0, 3);
            Assert.InRange(pair.First.ReachProbability(wait), 0, 1.001 * Math.Min(pair.Second.TolerableRisk, tolerable * wait ?? 1));
        });
    }

    private static SimulatedCycles Simulate(WearModel model, double fastRate, double interval, double limit, double detection = 1)
    {
        const int Parts = 8;
        var (random, totals, step) = (new Random(3), new SimulatedCycles(), interval / Parts);
        var variance = model.Diffusion * model.Diffusion * step;
        for (var life = 0; life < 20_000; life++)
        {
            var drift = Math.Max(0.02, Normal.Sample(random, model.DriftMean, model.DriftSd));
            var onset = -Math.Log(random.NextDouble()) / fastRate;
            var (fastFailure, level) = (onset + Gamma.Sample(random, 4, 4), 0.0);
            for (var part = 1; ; part++)
            {
                var next = level + (model.Kind == WearKind.Gamma
                    ? drift / 0.1 * Gamma.Sample(random, 0.01 * step * step / variance, 0.1 * step / variance)
                    : Normal.Sample(random, drift * step, Math.Sqrt(variance)));
                if (next >= 1 || fastFailure < part * step || (model.Kind == WearKind.Wiener && random.NextDouble() < Math.Exp(-2 * (1 - level) * (1 - next) / variance)))
                {
                    (totals.Failures, totals.Time) = (totals.Failures + 1, totals.Time + ((part - 0.5) * step));
                    break;
                }

                level = next;
                totals.Inspections += part % Parts == 0 ? 1 : 0;
                var isSeen = part % Parts == 0 && (onset < part * step || Normal.Sample(random, level, model.Noise) >= limit);
                if (isSeen && (detection == 1 || random.NextDouble() < detection))
                {
                    (totals.Restorations, totals.Time) = (totals.Restorations + 1, totals.Time + (part * step));
                    break;
                }
            }
        }

        return totals;
    }
}
