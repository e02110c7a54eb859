using System.Text.Json;
using MathNet.Numerics.Distributions;
using Rams.Reliability.Backtesting;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Tests.Degradation;

public class WearFitTests(ITestOutputHelper output)
{
    private static readonly WienerModel Truth = new(driftMean: 0.01, driftSd: 0.003, diffusion: 0.02, noise: 0.1);

    /// <summary>A quick selection, or with <c>RAMS_ALL_SIMULATIONS</c> set the whole table in docs/wear-models.md.</summary>
    public static IEnumerable<TheoryDataRow<string, int, int>> Fleets => Environment.GetEnvironmentVariable("RAMS_ALL_SIMULATIONS") is null
        ? [new("steady", 5, 150), new("gamma", 5, 150), new("steady", 1000, 1), new("gamma", 1000, 1), new("falling", 1000, 1)]
        : from kind in new[] { "steady", "gamma", "accelerating", "falling", "slowing", "banded" }
          from size in new[] { (Assets: 5, Seeds: 150), (Assets: 30, Seeds: 15), (Assets: 1000, Seeds: 2) }
          select new TheoryDataRow<string, int, int>(kind, size.Assets, size.Seeds);

    // Five assets leave a curve in doubt, so their intervals err wide: see the limits in docs/wear-models.md.
    [Theory]
    [MemberData(nameof(Fleets))]
    public void Life_intervals_hold_nine_in_ten(string kind, int assets, int seeds) =>
        Assert.InRange(Coverage(kind, assets, seeds), 0.87, (kind, assets) is (not ("steady" or "gamma"), 5) ? 0.96 : 0.93);

    [Theory]
    [InlineData("steady", WearKind.Wiener)]
    [InlineData("gamma", WearKind.Gamma)]
    public void Kind_and_parameters_are_recovered(string kind, WearKind expected)
    {
        var model = Learn(Paths(kind, 500));

        Assert.Equal((expected, 1, 0), (model.Kind, model.Shape, model.Bands.Count));
        Assert.Equal(1, model.DriftMean / SimulatedWear.Drift, 0.04);
        Assert.Equal(1, model.DriftSd / SimulatedWear.DriftSd, 0.15);
        Assert.Equal(1, model.Diffusion / SimulatedWear.DiffusionOf(kind), 0.08);
        Assert.Equal(SimulatedWear.NoiseOf(kind), model.Noise, 0.01);
    }

    [Fact]
    public void Lone_short_path_is_taken_as_steady()
    {
        var path = new DegradationPath(clock: [0, 10, 20, 30, 40], values: [1.0, 1.6, 1.9, 2.6, 3.0]);
        var model = WearFit.Learn([path], known: default, upper: 10, lower: null)!.Model;

        Assert.Equal(140, model.Outlook(model.Estimate(path), upper: 10, lower: null).LifeQuantile(0.5)!.Value, 3.0);
    }

    [Fact]
    public void Exponential_growth_is_found_logarithmic() => Assert.Equal(0, Learn(Paths("accelerating", 100)).Shape, 0.1);

    [Fact]
    public void Band_that_wears_three_times_as_fast_is_found_and_survives_json()
    {
        var model = Learn(Paths("banded", 100));
        double DriftAt(double level) => model.Outlook(model.Start(level), null, null).Drift;

        Assert.Equal(1, DriftAt(2) / SimulatedWear.Drift, 0.15);
        Assert.Equal(3, DriftAt(10) / SimulatedWear.Drift, 0.45);
        Assert.Equal(model, JsonSerializer.Deserialize<WearModel>(JsonSerializer.Serialize(model)));
    }

    [Fact]
    public void Outliers_do_not_bend_the_fit()
    {
        var random = new Random(2);
        var clean = SimulatedFleet.Of(Truth, assets: 100, readings: 30, seed: 1);
        double Spoil(double value) => random.Next(50) == 0 ? value + Math.Pow(10, random.Next(6)) : value;

        var (expected, model) = (Learn(clean), Learn(clean.Select(path => new DegradationPath(path.Clock.ToArray(), path.Values.ToArray().Select(Spoil)))));

        Assert.Equal(1, model.DriftMean / expected.DriftMean, 0.03);
        Assert.Equal(1, model.Diffusion / expected.Diffusion, 0.1);
        Assert.Equal(1, model.Noise / expected.Noise, 0.05);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.5)]
    public void Inspections_get_their_own_noise(double? configured)
    {
        var random = new Random(3);
        var fleet = SimulatedFleet.Of(Truth, assets: 100, readings: 30, seed: 1).Select(path => new DegradationPath(
            path.Clock.ToArray(),
            path.Values.ToArray().Select((value, i) => i % 4 == 0 ? Normal.Sample(random, value, Math.Sqrt(0.24)) : value),
            Enumerable.Range(0, path.Count).Select(i => i % 4 == 0)));

        var model = Learn(fleet, new KnownParameters(InspectionNoise: configured));

        Assert.Equal(0.1, model.Noise, 0.015);
        Assert.Equal(0.5, model.InspectionNoise!.Value, 0.05);
    }

    [Fact]
    public void Awkward_fleets_give_finite_figures_or_no_fit()
    {
        var random = new Random(4);
        KnownParameters[] settings = [default, new(Kind: WearKind.Gamma), new(Shape: 0), new(Shape: -1, Offset: 0), new(Noise: 0), new(DriftMean: 1), new(Bands: [new(1, 2, 1)])];
        for (var i = 0; i < 350; i++)
        {
            var (size, trend, scatter) = (Math.Pow(10, random.Next(-9, 10)), random.Next(-1, 2), random.Next(3));
            DegradationPath Path(int count) => new(
                Enumerable.Range(0, count).Select(_ => (double)random.Next(8)).Order(), Enumerable.Range(0, count).Select(k => size * ((trend * k * k) + random.Next(scatter + 1))));
            DegradationPath[] fleet = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => Path(random.Next(1, 7)))];
            if (WearFit.Learn(fleet, settings[i % settings.Length], 50 * size, i % 3 == 0 ? -50 * size : null) is not { Model: var model })
            {
                continue;
            }

            var state = model.Update(model.Update(model.Estimate(fleet[0]), 1, -1e50), random.Next(2), random.Next(2) * -1e50);
            var outlook = model.Outlook(state, 50 * size, null);
            double[] figures = [outlook.Level, outlook.LevelSd, outlook.Drift, outlook.DriftSd, outlook.LifeQuantile(0.5) ?? 0, outlook.ReachProbability(3), outlook.ReadingQuantile(3, 0.95)];

            Assert.True(figures.All(double.IsFinite), $"case {i}: {string.Join(' ', figures)} {model} {state}");
            Assert.Equal(state, JsonSerializer.Deserialize<WearState>(JsonSerializer.Serialize(state)));
        }
    }

    private static IEnumerable<DegradationPath> Paths(string kind, int assets) => SimulatedWear.Fleet(kind, assets, new Random(1)).Select(asset => asset.Path);

    private static WearModel Learn(IEnumerable<DegradationPath> fleet, KnownParameters known = default) =>
        Assert.IsType<WearFit>(WearFit.Learn(fleet, known, upper: 100, lower: null)).Model;

    // Learns from one fleet, and forecasts the lives of other assets from their first eight readings.
    private double Coverage(string kind, int assets, int seeds)
    {
        var held = Enumerable.Range(1, seeds).SelectMany(seed =>
        {
            var random = new Random(seed);
            var fleet = SimulatedWear.Fleet(kind, assets, random);
            var forecaster = Forecaster.Learn([.. fleet.Select(asset => asset.Path)], new Limit(fleet[0].Limit, Falling: kind == "falling"))!;
            return SimulatedWear.Fleet(kind, 3000 / seeds, random).Select(asset =>
            {
                var (quantile, life) = (forecaster.Follow(asset.Path, readings: 8).LifeQuantile, Math.Max(0, asset.Life - 70));
                return life < quantile(0.05) || life > quantile(0.95) ? 0 : 1.0;
            });
        }).Average();
        output.WriteLine($"Coverage of {kind} wear, {assets} assets: {held:P1}");
        return held;
    }
}
