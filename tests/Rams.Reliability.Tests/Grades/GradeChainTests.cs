using System.Text.Json;
using CsCheck;
using MathNet.Numerics.Distributions;
using Rams.Reliability.Grades;
using Rams.Testing;

namespace Rams.Reliability.Tests.Grades;

public class GradeChainTests
{
    private static readonly double[][] Misgrading = [[0.9, 0.1, 0], [0.2, 0.8, 0], [0, 0, 1]];

    [Fact]
    public void Chain_from_life_matches_the_reference()
    {
        var chain = GradeChain.FromLife(steps: 5, mttf: 10, speedUp: 4);

        Assert.Equal(0.281066, chain.Branches[0].Rates[0], 5e-7);
        Assert.Equal(4.95236, chain.StandardDeviation, 5e-6);
        Assert.Equal(10, chain.MeanLife(chain.Start(0), 5), 1e-12);
        Assert.Equal(5, GradeChain.FromMoments(10, 4.95, 4).Steps);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(14)]
    public void Branches_meet_a_larger_variance(double standardDeviation)
    {
        const double Step = 0.25;
        var chain = GradeChain.FromMoments(steps: 5, 10, standardDeviation, 4);
        var survival = Enumerable.Range(0, 2400).Select(i => (i + 0.5) * Step).Select(time => (Time: time, Share: 1 - chain.ReachProbability(chain.Start(0), 5, time))).ToList();

        Assert.Equal(10, survival.Sum(point => point.Share * Step), 0.001);
        Assert.Equal(standardDeviation, Math.Sqrt(survival.Sum(point => 2 * point.Time * point.Share * Step) - 100), 0.005);
    }

    [Fact]
    public void Too_small_a_variance_is_refused() =>
        Assert.Contains("at least 4.952", Assert.Throws<ArgumentOutOfRangeException>(() => GradeChain.FromMoments(5, 10, 2, 4)).Message);

    [Fact]
    public void Equal_rates_give_an_Erlang_life_at_any_scale()
    {
        foreach (var (steps, exponent, p) in Gen.Select(Gen.Int[1, 12], Gen.Int[-9, 9], Gen.Double[0.01, 0.99]).Cases(50))
        {
            var rate = Math.Pow(10, exponent);
            var chain = GradeChain.FromRates(Enumerable.Repeat(rate, steps));

            Assert.Equal(p, Gamma.CDF(steps, rate, chain.LifeQuantile(chain.Start(0), steps, p)!.Value), 1e-7);
        }
    }

    [Fact]
    public void Fleeting_grade_does_not_change_the_life()
    {
        var chain = GradeChain.FromRates(1e12, 1);

        Assert.Equal(Math.Log(2), chain.LifeQuantile(chain.Start(0), 2, 0.5)!.Value, 1e-8);
    }

    [Fact]
    public void Improvement_restarts_the_estimate_and_a_sudden_worsening_is_believed()
    {
        var chain = GradeChain.FromLife(4, 10);
        var state = chain.Start(2);

        Assert.Equal(GradeFinding.SuspectedRestoration, chain.Update(state, 1, 0));
        Assert.Equal(chain.Start(0), state);
        Assert.Equal(GradeFinding.Ordinary, chain.Update(state, 0, 4));
        Assert.Equal(0, chain.LifeQuantile(state, 4, 0.95));
    }

    [Fact]
    public void Imperfect_inspections_are_weighed_by_Bayes_rule()
    {
        var chain = GradeChain.FromRates(1, 1).WithMisclassification(Misgrading);
        var state = chain.Start(1);

        Assert.Equal(GradeFinding.Ordinary, chain.Update(state, 1, 0));

        // Poisson odds of no step and of one are equal at a mean of 1.
        var (best, worn) = (0.1 * 0.9, (0.1 + 0.8) * 0.2);
        Assert.Equal(best / (best + worn), chain.Probabilities(state)[0], 1e-12);
    }

    [Fact]
    public void Long_stay_points_to_the_slow_branch()
    {
        var chain = new GradeChain([new(0.5, [1]), new(0.5, [0.1])]);
        var state = chain.Start(0);

        chain.Update(state, 3, 0);

        Assert.Equal(1 / (1 + Math.Exp(-2.7)), state[2], 1e-12);
    }

    [Fact]
    public void Update_allocates_nothing()
    {
        var chain = GradeChain.FromMoments(2, 10, 12, 1).WithMisclassification(Misgrading);
        var state = chain.Start(0);
        chain.Update(state, 1, 0);
        var before = GC.GetAllocatedBytesForCurrentThread();

        chain.Update(state, 1, 1);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Chain_survives_JSON()
    {
        var plain = GradeChain.FromMoments(2, 10, 12, 1);
        foreach (var chain in new[] { plain, new(plain.Branches, plain.WithMisclassification(Misgrading).Misclassification, [0.3, 0.5]) })
        {
            var copy = JsonSerializer.Deserialize<GradeChain>(JsonSerializer.Serialize(chain, JsonSerializerOptions.Web), JsonSerializerOptions.Web)!;

            Assert.Equal(chain.Probabilities(chain.Start(1), 3), copy.Probabilities(copy.Start(1), 3));
        }
    }
}
