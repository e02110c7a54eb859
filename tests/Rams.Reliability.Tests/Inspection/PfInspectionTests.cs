using MathNet.Numerics.Distributions;
using Rams.Reliability.Inspection;
using Rams.Reliability.Policies;

namespace Rams.Reliability.Tests.Inspection;

public sealed class PfInspectionTests
{
    private static readonly PfInspection Cracks = new(PfInterval.Gamma(mean: 4, standardDeviation: 2), detection: 0.9);
    private static readonly PolicyCosts CrackCosts = new(inspection: 500, preventive: 15_000, failure: 190_000);

    [Fact]
    public void Miss_probability_matches_Vatn_appendix_A() =>
        Assert.Equal(0.01642379, new PfInspection(PfInterval.Gamma(5, 3), detection: 0.9).MissProbability(1), 5e-9);

    [Fact]
    public void Coverage_enters_by_Vatn_equation_156() =>
        Assert.Equal(0.4017350, new PfInspection(PfInterval.Gamma(5, 3), detection: 0.9, coverage: 0.9).FailureRate(1, initiationRate: 3.5), 1e-7);

    [Theory]
    [InlineData(0.5, 7.774794e-5, 5e-12)]
    [InlineData(1.0, 6.483041e-4, 5e-11)]
    [InlineData(1.5, 1.879893e-3, 5e-10)]
    public void Failure_rate_matches_Vatn_exercise_42(double years, double expected, double tolerance) =>
        Assert.Equal(expected, Cracks.FailureRate(years, initiationRate: 0.05), tolerance);

    [Fact]
    public void Optimal_interval_matches_Vatn_exercise_42()
    {
        var best = Cracks.OptimalInterval(initiationRate: 0.05, CrackCosts);

        Assert.Equal(1.14099, best.Interval!.Value, 5e-6);
        Assert.Equal(1351.173, best.CostRate, 5e-4);
    }

    [Fact]
    public void A_distribution_given_by_its_cdf_has_the_same_optimum()
    {
        var cracks = new PfInspection(PfInterval.FromCdf(years => Gamma.CDF(4, 1, years), typicalLength: 4), detection: 0.9);

        Assert.Equal(1.14099, cracks.OptimalInterval(0.05, CrackCosts).Interval!.Value, 5e-6);
    }

    [Fact]
    public void A_fixed_length_matches_Vatn_equation_154() =>
        Assert.Equal((0.5 * 0.04) + (0.5 * 0.008), new PfInspection(PfInterval.Gamma(2.5, 0), detection: 0.8).MissProbability(1), 1e-12);

    [Theory]
    [InlineData(5, 3, 0.9, 1, 1)]
    [InlineData(1, 2, 0.6, 0.8, 0.3)]
    [InlineData(10, 0.5, 1, 1, 14)]
    [InlineData(3, 1, 0.002, 1, 0.003)]
    public void Miss_probability_agrees_with_simulated_defects(double mean, double sd, double detection, double coverage, double interval)
    {
        const int Defects = 40_000;
        var random = new Random(42);
        var failures = 0;
        for (var i = 0; i < Defects; i++)
        {
            var failsAt = Gamma.Sample(random, mean * mean / (sd * sd), mean / (sd * sd));
            var inspectedAt = random.NextDouble() * interval;
            while (inspectedAt < failsAt && random.NextDouble() >= detection)
            {
                inspectedAt += interval;
            }

            failures += inspectedAt >= failsAt || random.NextDouble() >= coverage ? 1 : 0;
        }

        var simulated = (double)failures / Defects;
        var computed = new PfInspection(PfInterval.Gamma(mean, sd), detection, coverage).MissProbability(interval);
        Assert.Equal(simulated, computed, 4 * Math.Sqrt(simulated * (1 - simulated) / Defects));
    }

    // Rare inspections each save rate × detection × mean PF interval × (failure − preventive) = 31,500.
    [Theory]
    [InlineData(31_000, true)]
    [InlineData(32_000, false)]
    public void Inspecting_pays_only_while_one_inspection_saves_its_cost(double inspectionCost, bool pays) =>
        Assert.Equal(pays, Cracks.OptimalInterval(0.05, new PolicyCosts(inspectionCost, 15_000, 190_000)).Interval is not null);

    [Fact]
    public void A_failure_no_dearer_than_its_repair_is_left_to_happen() =>
        Assert.True(Cracks.OptimalInterval(0.5, new PolicyCosts(1, 100, 100)) is { Interval: null, FailureRate: 0.5, CostRate: 50 });

    [Fact]
    public void Free_inspection_leaves_only_the_repairs() =>
        Assert.Equal(50, Cracks.OptimalInterval(0.5, new PolicyCosts(0, 100, 900)).CostRate, 1e-6);

    [Fact]
    public void No_interval_on_a_grid_beats_the_optimum()
    {
        var random = new Random(7);
        for (var i = 0; i < 60; i++)
        {
            var mean = Draw(-3, 6);
            var inspection = new PfInspection(PfInterval.Gamma(mean, mean * Draw(-5, 1)), Draw(-1.5, 0), Draw(-0.3, 0));
            var (rate, costs) = (Draw(-3, 1) / mean, new PolicyCosts(Draw(0, 3), Draw(2, 4), Draw(3, 8)));

            var best = inspection.OptimalInterval(rate, costs);

            var leastOnGrid = Enumerable.Range(-40, 70).Min(step => new PfPolicy(inspection, rate).Evaluate(mean * Math.Pow(1.2, step), costs).CostRate);
            Assert.InRange(best.CostRate, 0, leastOnGrid * (1 + 1e-6));
        }

        double Draw(double lowPower, double highPower) => Math.Pow(10, lowPower + (random.NextDouble() * (highPower - lowPower)));
    }

    [Fact]
    public void A_bad_argument_is_named_with_its_value()
    {
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => new PfInspection(PfInterval.Fixed(1), detection: 90));

        Assert.Equal("detection", error.ParamName);
        Assert.Contains("90", error.Message, StringComparison.Ordinal);
    }
}
