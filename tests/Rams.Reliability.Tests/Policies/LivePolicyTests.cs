using MathNet.Numerics.Distributions;
using Rams.Reliability.Degradation;
using Rams.Reliability.Grades;
using Rams.Reliability.Policies;

namespace Rams.Reliability.Tests.Policies;

/// <summary>The predicted cost of a live rule, against assets whose true wear is simulated and that follow the rule.</summary>
public sealed class LivePolicyTests
{
    private const int Lives = 1500;
    private static readonly PolicyCosts Costs = SimulatedCycles.Costs;

    [Theory]
    [InlineData(0.02, 0.05, 0.02)]
    [InlineData(0, 0.09, 0)]
    public void Wear_costs_what_was_predicted(double driftSd, double diffusion, double noise)
    {
        var model = new WearModel { DriftMean = 0.1, DriftSd = driftSd, Diffusion = diffusion, Noise = noise };
        var policy = new WearPolicy(model, 0, 1);
        var optimum = policy.Optimise(Costs);
        var (rule, random, totals) = (policy.LiveRule(optimum, Costs), new Random(4), new SimulatedCycles());
        for (var life = 0; life < Lives; life++)
        {
            var (drift, level, state) = (Math.Max(0.02, Normal.Sample(random, 0.1, driftSd)), 0.0, model.Start(0));
            for (var wait = optimum.Best.Interval; wait is { } span;)
            {
                var variance = diffusion * diffusion * span;
                var next = level + Normal.Sample(random, drift * span, Math.Sqrt(variance));
                var hasFailed = next >= 1 || random.NextDouble() < Math.Exp(-2 * (1 - level) * (1 - next) / variance);
                var reading = Normal.Sample(random, next, noise);
                (level, state) = (next, model.Update(state, span, reading));
                wait = Count(totals, span, hasFailed, reading >= optimum.Best.MaintenanceLimit ? null : rule.Decide(model.Outlook(state, 1, null)));
            }
        }

        AssertAgrees(totals, policy.EvaluateLive(optimum, Costs));
    }

    [Fact]
    public void Grades_cost_what_was_predicted()
    {
        var chain = GradeChain.FromLife(steps: 5, mttf: 10, speedUp: 4);
        var policy = new GradePolicy(chain);
        var optimum = policy.Optimise(Costs);
        var (rule, random, totals) = (policy.LiveRule(optimum, Costs), new Random(4), new SimulatedCycles());
        for (var life = 0; life < Lives; life++)
        {
            var grade = 0;
            for (var wait = optimum.Best.Interval; wait is { } span;)
            {
                var time = 0.0;
                while (grade < 5 && (time -= Math.Log(random.NextDouble()) / chain.Branches[0].Rates[grade]) < span)
                {
                    grade++;
                }

                wait = Count(totals, span, hasFailed: grade == 5, rule.Decide(chain.Start(grade)));
            }
        }

        AssertAgrees(totals, policy.EvaluateLive(optimum, Costs));
    }

    /// <returns>The next wait, or null where the life has ended.</returns>
    private static double? Count(SimulatedCycles totals, double span, bool hasFailed, LiveDecision? decision)
    {
        var goesOn = !hasFailed && decision?.Action == LiveAction.Inspect;
        totals.Time += hasFailed ? span / 2 : span;
        totals.Failures += hasFailed ? 1 : 0;
        totals.Inspections += hasFailed ? 0 : 1;
        totals.Restorations += hasFailed || goesOn ? 0 : 1;
        return goesOn ? decision?.Wait : null;
    }

    private static void AssertAgrees(SimulatedCycles totals, PolicyOutcome? predicted)
    {
        var cost = ((totals.Inspections * Costs.Inspection) + (totals.Restorations * Costs.Preventive) + (totals.Failures * Costs.Failure)) / totals.Time;
        Assert.Equal(cost, predicted?.CostRate ?? 0, 0.08 * cost);
        Assert.Equal(totals.Inspections / totals.Time, predicted?.InspectionRate ?? 0, 0.08 * totals.Inspections / totals.Time);
    }
}
