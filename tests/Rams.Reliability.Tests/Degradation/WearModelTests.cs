using MathNet.Numerics.Distributions;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Tests.Degradation;

public class WearModelTests
{
    private static readonly WearModel Model = new() { DriftMean = 0.1, DriftSd = 0.02, Diffusion = 0.02, Noise = 0.1 };

    [Fact]
    public void Configured_model_is_the_plain_Kalman_filter_on_ordinary_data()
    {
        var plain = new WienerModel(0.01, 0.003, 0.02, 0.1);
        var model = WearFit.Learn([], new KnownParameters(0.01, 0.003, 0.02, 0.1), 10, null)!.Model;

        Assert.All(SimulatedFleet.Of(plain, assets: 20, readings: 30, seed: 1), path =>
        {
            var (state, expected) = (model.Estimate(path), plain.Estimate(path));
            Assert.Equal(expected, state.Estimate);
            Assert.Equal(plain.RemainingLife(expected, upper: 10).Quantile(0.05), model.Outlook(state, 10, null).LifeQuantile(0.05));
        });
    }

    [Theory]
    [InlineData(5)]
    [InlineData(-1e9)]
    public void Outlier_leaves_the_estimate_alone(double error)
    {
        var (findings, outlook) = Follow(t => (0.1 * t) + (t == 20 ? error : 0));

        Assert.Equal([(20, WearFinding.Outlier)], findings);
        Assert.Equal(60, outlook.LifeQuantile(0.5)!.Value, 0.5);
    }

    [Fact]
    public void Step_back_is_a_suspected_restoration()
    {
        var (findings, outlook) = Follow(t => 0.1 * (t % 30));

        Assert.Equal([(30, WearFinding.Outlier), (31, WearFinding.SuspectedRestoration)], findings);
        Assert.Equal(1, outlook.Level, 0.01);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(3)]
    public void Step_for_the_worse_moves_the_level_but_is_not_fast(double step)
    {
        var (findings, outlook) = Follow(t => (0.1 * t) + (t >= 20 ? step : 0));

        Assert.All(findings, found => Assert.Equal(WearFinding.Outlier, found.Finding));
        Assert.Equal(4 + step, outlook.Level, 0.1);
    }

    [Theory]
    [InlineData(0.3, 8)]
    [InlineData(0.6, 4)]
    [InlineData(5, 4)]
    public void Onset_is_found_once_and_life_follows_the_fast_rate(double rate, int delay)
    {
        var (findings, outlook) = Follow(t => (0.1 * Math.Min(t, 25)) + (rate * Math.Max(0, t - 25)), limit: 2.5 + (25 * rate));

        Assert.InRange(Assert.Single(findings, found => found.Finding != WearFinding.Outlier).Clock, 26, 25 + delay);
        Assert.Contains(findings, found => found.Finding == WearFinding.FastProgression);
        Assert.Equal(10, outlook.LifeQuantile(0.5)!.Value, 0.5);
    }

    [Fact]
    public void Ordinary_wear_seldom_raises_a_finding()
    {
        var alarms = 0;
        foreach (var path in SimulatedFleet.Of(new WienerModel(0.1, 0.02, 0.02, 0.1), assets: 1000, readings: 100, seed: 2))
        {
            var state = Model.Start(path.Values[0]);
            for (var i = 1; i < path.Count; i++)
            {
                state = Model.Update(state, path.Clock[i] - path.Clock[i - 1], path.Values[i]);
                alarms += state.Finding > WearFinding.Outlier ? 1 : 0;
            }
        }

        Assert.InRange(alarms, 0, 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Known_gamma_process_has_the_gamma_law(int sign)
    {
        var model = new WearModel { Kind = WearKind.Gamma, DriftMean = sign * 0.5, Diffusion = 1 };
        var outlook = model.Outlook(model.Start(0), 10, -10);

        // Shape 0.25 a clock unit and rate 0.5: at clock 4 the growth is exponential with mean 2.
        Assert.Equal(Math.Exp(-5), outlook.ReachProbability(4), 1e-12);
        Assert.Equal(sign * 2 * Math.Log(2), outlook.LevelQuantile(4, 0.5), 1e-9);
        Assert.Equal(0.95, Gamma.CDF(0.25 * outlook.LifeQuantile(0.05)!.Value, 0.5, 10), 1e-5);
    }

    [Fact]
    public void Life_through_bands_adds_their_times_and_variances()
    {
        var known = new KnownParameters(DriftSd: 0, Noise: 0, Bands: [new(From: 6, Drift: 0.4, Diffusion: 0.04), new(From: 0, Drift: 0.1, Diffusion: 0.002)]);
        var model = WearFit.Learn([], known, 10, null)!.Model;
        var outlook = model.Outlook(model.Start(0), 10, null);

        // Each band takes width/drift, with variance width·diffusion²/drift³.
        Assert.Equal(60 + 10, outlook.LifeQuantile(0.5)!.Value, 0.01);
        Assert.Equal(Math.Sqrt(0.024 + 0.1), outlook.LifeQuantile(0.841345)!.Value - 70, 0.002);
        Assert.Equal(8, outlook.LevelQuantile(65, 0.5), 1e-9);
    }

    [Fact]
    public void Update_allocates_nothing()
    {
        var model = Model with { Shape = 0.5, Kind = WearKind.Gamma, Bands = [new(1, 0.2)] };
        var state = model.Update(model.Start(2), 1, 9);
        var before = GC.GetAllocatedBytesForCurrentThread();

        model.Update(state, 1, 9);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static (List<(int Clock, WearFinding Finding)> Findings, WearOutlook Outlook) Follow(Func<int, double> value, double limit = 10)
    {
        List<(int, WearFinding)> findings = [];
        var state = Model.Start(value(0));
        for (var clock = 1; clock <= 40; clock++)
        {
            state = Model.Update(state, 1, value(clock));
            if (state.Finding != WearFinding.None)
            {
                findings.Add((clock, state.Finding));
            }
        }

        return (findings, Model.Outlook(state, limit, null));
    }
}
