using Rams.Reliability.Distributions;

namespace Rams.Reliability.Tests.Distributions;

public class InverseGaussianTests
{
    [Theory]
    [InlineData(100, 100, 1e3, 0.5616070)]
    [InlineData(100, 100, 4e4, 0.5099673)]
    [InlineData(99, 100, 1e6, 0.1586430)]
    [InlineData(0, 100, 1e3, 0)]
    [InlineData(double.PositiveInfinity, 100, 1e3, 1)]
    public void Cdf_holds_for_steadily_wearing_assets(double time, double mean, double shape, double expected) =>
        Assert.Equal(expected, new InverseGaussian(mean, shape).Cdf(time), 5e-8);

    [Theory]
    [InlineData(300, 100, 1e3, 6.208040251725693e-05)]
    [InlineData(2000, 100, 1e3, 1.7781352944734708e-42)]
    [InlineData(110, 100, 1e6, 7.1593396553638965e-22)]
    [InlineData(1e4, 1, 0.01, 1.5099354258701455e-27)]
    public void Survival_matches_SciPy_in_the_far_tail(double time, double mean, double shape, double expected) =>
        Assert.Equal(1, new InverseGaussian(mean, shape).Survival(time) / expected, 1e-8);

    [Theory]
    [InlineData(0.05, 100, 1e3, 57.41326537722768)]
    [InlineData(0.95, 100, 1e3, 158.71078265651798)]
    [InlineData(0.5, 1, 0.01, 0.02148046391511343)]
    [InlineData(0.05, 100, 1e6, 98.36372076392526)]
    [InlineData(1e-10, 100, 1e3, 16.70630010230692)]
    public void Quantile_matches_SciPy(double probability, double mean, double shape, double expected) =>
        Assert.Equal(1, new InverseGaussian(mean, shape).Quantile(probability) / expected, 1e-9);

    [Fact]
    public void Density_has_the_moments_it_was_built_from()
    {
        var life = InverseGaussian.FromMoments(mean: 10, standardDeviation: 3);
        var times = Enumerable.Range(1, 10_000).Select(i => i * 0.01).ToArray();

        Assert.Equal(10, times.Sum(t => t * life.Density(t) * 0.01), 1e-6);
        Assert.Equal(9, times.Sum(t => (t - 10) * (t - 10) * life.Density(t) * 0.01), 1e-6);
        Assert.Equal(3, life.StandardDeviation, 1e-12);
    }

    [Fact]
    public void Bad_parameter_is_named_with_its_value()
    {
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => new InverseGaussian(mean: -2, shape: 1));

        Assert.Contains("mean must be a finite number above 0, but is -2", error.Message, StringComparison.Ordinal);
    }
}
