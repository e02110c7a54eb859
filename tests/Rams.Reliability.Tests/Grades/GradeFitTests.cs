using MathNet.Numerics.Distributions;
using Rams.Reliability.Grades;
using Rams.Reliability.Tests.Backtesting;

namespace Rams.Reliability.Tests.Grades;

public class GradeFitTests
{
    private static readonly double[] Truth = [0.3, 0.15, 0.2, 0.4];

    [Fact]
    public void Bridge_decks_give_the_reference_rates()
    {
        var fleet = ValidationFleet.Read("bridge-decks").Select(path => new GradePath(path.Clock.ToArray(), path.Values.ToArray().Select(value => 9 - (int)value)));

        var fit = GradeFit.Learn(fleet, 6)!;

        AssertRates([0.41904, 0.13879, 0.052061, 0.059653, 0.028486], fit, 0.001);
        Assert.Equal(-7855.334, fit.LogLikelihood, 0.001);
    }

    [Fact]
    public void Rates_are_recovered_from_irregular_inspections() => AssertRates(Truth, GradeFit.Learn(Simulate(1000, new Random(1)), 5)!, 0.1);

    [Fact]
    public void Rates_are_recovered_through_misgrading()
    {
        double[][] misgrading = [[0.85, 0.15, 0, 0, 0], [0.1, 0.8, 0.1, 0, 0], [0, 0.1, 0.8, 0.1, 0], [0, 0, 0.15, 0.85, 0], [0, 0, 0, 0, 1]];
        var random = new Random(2);
        var fleet = Simulate(1000, random).Select(path => new GradePath(path.Times, path.Grades.Select(grade => Categorical.Sample(random, misgrading[grade]))));

        AssertRates(Truth, GradeFit.Learn(fleet, 5, misclassification: misgrading)!, 0.12);
    }

    [Theory]
    [InlineData(5, 300)]
    [InlineData(30, 60)]
    [InlineData(1000, 4)]
    public void Ninety_percent_intervals_hold_nine_lives_in_ten(int assets, int seeds)
    {
        var coverage = Enumerable.Range(0, seeds).Average(seed =>
        {
            var random = new Random(seed);
            var chain = GradeFit.Learn(Simulate(assets, random), 5)!.Chain;
            var state = chain.Start(seed % 4);
            var (low, high) = (chain.LifeQuantile(state, 4, 0.05), chain.LifeQuantile(state, 4, 0.95));
            return Enumerable.Range(0, 1000).Select(_ => Truth.Skip(seed % 4).Sum(rate => Exponential.Sample(random, rate))).Average(life => life >= low && life <= high ? 1.0 : 0);
        });

        TestContext.Current.TestOutputHelper?.WriteLine($"Coverage with {assets} assets: {coverage:P1}");
        Assert.InRange(coverage, 0.87, 0.93);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e9)]
    public void Units_do_not_matter(double unit)
    {
        var fleet = Simulate(4, new Random(3));

        var scaled = GradeFit.Learn(fleet.Select(path => new GradePath(path.Times.Select(time => time * unit), path.Grades)), 5)!;

        AssertRates([.. GradeFit.Learn(fleet, 5)!.Chain.Branches[0].Rates.Select(rate => rate / unit)], scaled, 1e-4);
    }

    [Fact]
    public void Grades_never_left_or_seen_get_a_wide_interval_and_a_note()
    {
        var fit = GradeFit.Learn([new([0, 5, 10], [0, 0, 0])], 3)!;
        var state = fit.Chain.Start(0);

        Assert.Collection(fit.Notes, note => Assert.Contains("never left", note), note => Assert.Contains("never seen", note));
        Assert.InRange(fit.Chain.LifeQuantile(state, 2, 0.95)!.Value / fit.Chain.LifeQuantile(state, 2, 0.05)!.Value, 30, 1000);
    }

    [Fact]
    public void Known_rates_stand()
    {
        var chain = GradeFit.Learn(Simulate(50, new Random(4)), 5, [0.5, null, null, null])!.Chain;

        Assert.Equal((0.5, 0), (chain.Branches[0].Rates[0], chain.RateUncertainty!.Value[0]));
    }

    [Fact]
    public void Single_inspections_teach_nothing_beyond_the_prior()
    {
        GradePath[] fleet = [new([0], [1])];

        Assert.Null(GradeFit.Learn(fleet, 5));
        AssertRates(Truth, GradeFit.Learn(fleet, 5, prior: GradeChain.FromRates(Truth))!, 1e-4);
    }

    [Fact]
    public void Improvement_starts_a_new_path()
    {
        var joined = GradeFit.Learn([new([0, 1, 2, 3, 4], [0, 1, 0, 0, 2])], 3)!;
        var split = GradeFit.Learn([new([0, 1], [0, 1]), new([2, 3, 4], [0, 0, 2])], 3)!;

        Assert.Equal(split.LogLikelihood, joined.LogLikelihood);
    }

    private static void AssertRates(double[] expected, GradeFit fit, double tolerance) =>
        Assert.All(expected.Zip(fit.Chain.Branches[0].Rates), pair => Assert.Equal(1, pair.Second / pair.First, tolerance));

    private static GradePath[] Simulate(int assets, Random random) =>
    [
        .. Enumerable.Range(0, assets).Select(_ =>
        {
            var (entered, now) = (0.0, 0.0);
            var entries = Truth.Select(rate => entered += Exponential.Sample(random, rate)).ToArray();
            var times = Enumerable.Range(0, 10).Select(_ => now += 0.5 + (3 * random.NextDouble())).ToArray();
            return new GradePath(times, times.Select(time => entries.Count(entry => entry <= time)));
        }),
    ];
}
