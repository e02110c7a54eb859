using Rams.Reliability.Grades;
using Rams.Reliability.Policies;

namespace Rams.Reliability.Tests.Policies;

public sealed class GradePolicyTests
{
    private static readonly PolicyCosts Costs = SimulatedCycles.Costs;
    private static readonly GradeChain Chain = GradeChain.FromLife(steps: 5, mttf: 10, speedUp: 4);

    [Theory]
    [InlineData(1, 3, 0.0113393, 0.108756)]
    [InlineData(0.5, 3, 0.00363933, 0.119836)]
    [InlineData(1, 4, 0.0422051, 0.0634375)]
    public void Rates_match_the_reference(double interval, int limit, double failures, double restorations)
    {
        var outcome = new GradePolicy(Chain, maintenanceLimit: limit).Evaluate(interval, Costs);

        Assert.Equal(failures, outcome.FailureRate, 5e-6 * failures);
        Assert.Equal(restorations, outcome.PreventiveRate, 5e-6 * restorations);
    }

    [Fact]
    public void Branches_and_misgrading_agree_with_simulated_assets()
    {
        double[][] reports = [[0.9, 0.05, 0.05, 0], [0.1, 0.7, 0.2, 0], [0.1, 0.2, 0.7, 0], [0, 0, 0, 1]];
        var chain = new GradeChain([new(0.3, [1, 2, 2]), new(0.7, [0.2, 0.3, 0.5])]).WithMisclassification(reports);
        var (random, totals) = (new Random(5), new SimulatedCycles { Time = 100_000, Inspections = 100_000 });
        var (grade, branch) = New();
        for (var year = 0; year < totals.Inspections; year++)
        {
            for (var time = Stay(); time < 1; time += Stay())
            {
                totals.Failures += ++grade == 3 ? 1 : 0;
                (grade, branch) = grade == 3 ? New() : (grade, branch);
            }

            if (random.NextDouble() < reports[grade][2])
            {
                totals.Restorations++;
                (grade, branch) = New();
            }
        }

        totals.AssertAgrees(new GradePolicy(chain, maintenanceLimit: 2).Evaluate(1, Costs));

        (int, int) New() => (0, random.NextDouble() < 0.3 ? 0 : 1);
        double Stay() => -Math.Log(random.NextDouble()) / chain.Branches[branch].Rates[grade];
    }

    [Fact]
    public void No_interval_and_limit_on_a_grid_beat_the_optimum()
    {
        var rivals = from limit in Enumerable.Range(1, 4)
                     from interval in Enumerable.Range(1, 30)
                     select new GradePolicy(Chain, maintenanceLimit: limit).Evaluate(interval / 10.0, Costs).CostRate;

        Assert.InRange(new GradePolicy(Chain).Optimise(Costs).Best.CostRate, 0, rivals.Min() * 1.000001);
    }

    [Fact]
    public void The_wait_shrinks_with_the_grade_and_carries_the_tolerable_risk()
    {
        var policy = new GradePolicy(Chain);
        var rule = policy.LiveRule(policy.Optimise(Costs), Costs);

        var decisions = Enumerable.Range(0, 6).Select(grade => rule.Decide(Chain.Start(grade))).ToArray();

        Assert.Equal(decisions.Select(decision => decision.Wait).OrderDescending(), decisions.Select(decision => decision.Wait));
        Assert.Equal(LiveAction.RestoreNow, decisions[4].Action);
        Assert.Equal(1, Chain.ReachProbability(Chain.Start(0), 5, decisions[0].Wait!.Value) / decisions[0].TolerableRisk, 0.01);
    }
}
