using MathNet.Numerics.Distributions;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Tests.Degradation;

public class RemainingLifeTests
{
    private static readonly double[] Probabilities = [0.05, 0.5, 0.95];

    [Theory]
    [InlineData(0.05, 57.41326537722768)]
    [InlineData(0.95, 158.71078265651798)]
    public void Known_level_and_drift_give_SciPys_inverse_Gaussian(double probability, double expected)
    {
        var model = new WienerModel(driftMean: -0.1, driftSd: 0, diffusion: Math.Sqrt(0.1), noise: 0);

        Assert.Equal(expected, model.RemainingLife(model.Start(35), lower: 25).Quantile(probability)!.Value, 1e-4);
    }

    [Theory]
    [InlineData(5, 0.01, 0.003, 20, 0.1, 0.02)] // steady wear
    [InlineData(5, 0.01, 0.001, 100, 0.9, 0.003)] // the level is the main doubt
    [InlineData(9.8, 0.01, 0.003, 30, 0.2, 0.02)] // may be past the limit already
    [InlineData(9.5, 0.01, 0.0001, 30, 0.2, 0.001)]
    [InlineData(9.5, 0.01, 0.003, 50, 0.1, 0)]
    [InlineData(5, 0, 0, 0, 0.3, 0.2)] // no drift
    [InlineData(5, 0.002, 0.01, 10, 0.1, 0.05)] // the drift may be either way
    [InlineData(9, -0.01, 0.002, 10, 0.15, 0.15)] // moving away
    [InlineData(9.7, -0.01, 0, 0, 0.25, 0.04)]
    public void Quantiles_agree_with_simulated_paths(double level, double drift, double driftSd, double lag, double levelSd, double diffusion)
    {
        var state = new WienerState(level, drift, driftSd * driftSd, lag, levelSd * levelSd);
        var life = new WienerModel(0, 0, diffusion, 0).RemainingLife(state, upper: 10);

        foreach (var probability in Probabilities)
        {
            var quantile = life.Quantile(probability);
            var share = ShareCrossed(state, diffusion, quantile ?? 1e7, lower: double.NegativeInfinity, steps: 1, paths: 100_000);
            var tolerance = 4 * Math.Sqrt(probability * (1 - probability) / 100_000);
            var (least, most) = quantile switch
            {
                null => (0, probability),
                0 => (probability, 1),
                _ => (probability - tolerance, probability + tolerance),
            };
            Assert.InRange(share, least, most);
        }
    }

    [Theory]
    [InlineData(0, 0.02, 0.01, 0.012)]
    [InlineData(-0.02, 0.002, 0.05, 0.012)]
    [InlineData(0, 0, 0.2, 0.08)] // wanders from one limit to the other
    public void Two_limits_give_the_nearer_crossing(double drift, double driftSd, double diffusion, double shortfallAtP95)
    {
        var state = new WienerState(6, drift, driftSd * driftSd, 10, 0.01);
        var life = new WienerModel(0, 0, diffusion, 0).RemainingLife(state, upper: 10, lower: 0);
        double Share(double probability) => ShareCrossed(state, diffusion, life.Quantile(probability)!.Value, lower: 0, steps: 20, paths: 20_000);

        Assert.Equal(0.05, Share(0.05), 0.006);
        Assert.Equal(0.5, Share(0.5), 0.015);
        Assert.InRange(Share(0.95), 0.95 - shortfallAtP95, 0.956);
    }

    [Theory]
    [InlineData(4, 0.5, 12.0)]
    [InlineData(4, 0, null)]
    [InlineData(4, -0.5, null)]
    [InlineData(10, -0.5, 0.0)]
    [InlineData(11, 0.5, 0.0)]
    public void Certain_paths_have_one_life(double level, double drift, double? expected)
    {
        var model = new WienerModel(drift, 0, 0, 0);

        Assert.All(Probabilities, p => Assert.Equal(expected, model.RemainingLife(model.Start(level), upper: 10).Quantile(p)));
    }

    [Fact]
    public void Quantiles_are_ordered_and_invert_the_cdf_at_any_scale()
    {
        var random = new Random(5);
        double Size() => random.Next(6) == 0 ? 0 : Math.Pow(10, (8 * random.NextDouble()) - 6);
        for (var i = 0; i < 20_000; i++)
        {
            var state = new WienerState(0, Size() * (random.Next(3) == 0 ? -1 : 1), Math.Pow(Size(), 2), Size(), Math.Pow(Size(), 2));
            var life = new WienerModel(0, 0, Size(), 0).RemainingLife(state, upper: 1, lower: random.Next(4) == 0 ? -2 : null);
            var previous = 0.0;
            foreach (var probability in Probabilities)
            {
                var quantile = life.Quantile(probability) ?? double.PositiveInfinity;
                Assert.True(quantile >= previous, $"case {i}: {state}");
                if (quantile is > 0 and < double.PositiveInfinity)
                {
                    Assert.InRange(probability, life.Cdf(quantile * (1 - 1e-9)) - 1e-5, life.Cdf(quantile * (1 + 1e-9)) + 1e-5);
                }

                previous = quantile;
            }
        }
    }

    // Draws level and drift, walks the path, and counts crossings between steps by the Brownian bridge. The upper limit is 10.
    private static double ShareCrossed(WienerState state, double diffusion, double time, double lower, int steps, int paths)
    {
        var random = new Random(11);
        var variance = diffusion * diffusion * time / steps;
        bool Touches(double before, double after) => before <= 0 || after <= 0 || random.NextDouble() < Math.Exp(-2 * before * after / variance);

        var crossings = 0;
        for (var path = 0; path < paths; path++)
        {
            var drift = Normal.Sample(random, state.Drift, state.DriftSd);
            var level = Normal.Sample(random, state.Level + (state.Lag * (drift - state.Drift)), Math.Sqrt(state.VarianceGivenDrift));
            var crossed = false;
            for (var step = 0; step < steps && !crossed; step++)
            {
                var next = Normal.Sample(random, level + (drift * time / steps), Math.Sqrt(variance));
                crossed = Touches(10 - level, 10 - next) || Touches(level - lower, next - lower);
                level = next;
            }

            crossings += crossed ? 1 : 0;
        }

        return (double)crossings / paths;
    }
}
