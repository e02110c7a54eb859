using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using Rams.Reliability.Degradation;
using Rams.Testing;

namespace Rams.Reliability.Tests.Degradation;

public class WienerFitTests
{
    private static readonly WienerModel Truth = new(driftMean: 0.01, driftSd: 0.003, diffusion: 0.02, noise: 0.1);

    public static TheoryData<int> Subsets => [.. Enumerable.Range(0, 16)];

    [Fact]
    public void Parameters_of_a_simulated_fleet_are_recovered()
    {
        var learned = Parameters(Learn(SimulatedFleet.Of(Truth, assets: 500, readings: 30, seed: 1)).Model);

        Assert.All(learned.Zip(Parameters(Truth)), pair => Assert.Equal(1, pair.First / pair.Second, 0.08));
    }

    [Theory]
    [MemberData(nameof(Subsets))]
    public void Known_parameters_stand_and_the_rest_maximise_the_joint_normal_density(int subset)
    {
        var fleet = SimulatedFleet.Of(Truth, assets: 30, readings: 15, seed: 2);
        double?[] known = [.. Parameters(Truth).Select((value, i) => ((subset >> i) & 1) == 1 ? value * 1.1 : (double?)null)];

        var best = Parameters(Learn(fleet, new KnownParameters(known[0], known[1], known[2], known[3])).Model);

        for (var i = 0; i < 4; i++)
        {
            double Nudged(double factor) => Deviance(fleet, [.. best.Select((value, j) => j == i ? value * factor : value)]);
            Assert.True(known[i] is null ? Nudged(1) < Math.Min(Nudged(0.995), Nudged(1.005)) : known[i] == best[i], $"parameter {i}");
        }
    }

    [Theory]
    [InlineData(1e-9, 1e7, 20)]
    [InlineData(-1e8, 1e-6, 20)]
    [InlineData(1e3, 1e3, 1)]
    public void Units_do_not_matter(double valueScale, double clockScale, int assets)
    {
        var fleet = SimulatedFleet.Of(Truth, assets, readings: 20, seed: 3);
        var scaled = fleet.Select(p => new DegradationPath(p.Clock.ToArray().Select(t => t * clockScale), p.Values.ToArray().Select(v => v * valueScale)));
        var size = Math.Abs(valueScale);
        double[] factors = [valueScale / clockScale, size / clockScale, size / Math.Sqrt(clockScale), size];

        var (plain, other) = (Parameters(Learn(fleet).Model), Parameters(Learn(scaled).Model));

        Assert.All(Enumerable.Range(0, 4), i => Assert.Equal(1, other[i] / (plain[i] * factors[i]), 1e-3));
    }

    [Fact]
    public void Lone_asset_keeps_the_doubt_about_its_drift()
    {
        var path = new DegradationPath([0, 10, 20, 30, 40], [1.0, 1.6, 1.9, 2.6, 3.0]);
        var fit = Learn([path]);
        var model = fit.Predictive();
        var state = model.Estimate(path);

        Assert.True(fit.DriftSdIsDefault);
        Assert.Equal(0.05, state.Drift, 0.001);
        Assert.Equal(0.00327, state.DriftSd, 0.0005); // the standard error of the least-squares slope
        Assert.Equal(140, model.RemainingLife(state, upper: 10).Quantile(0.5)!.Value, 3.0);
    }

    [Fact]
    public void Perfectly_straight_paths_give_their_slopes()
    {
        var fleet = Enumerable.Range(1, 5).Select(slope => new DegradationPath([0, 1, 2, 3], [0, slope, 2 * slope, 3 * slope])).ToArray();
        var model = Learn(fleet).Model;

        Assert.Equal(3, model.DriftMean, 1e-6);
        Assert.Equal(Math.Sqrt(2), model.DriftSd, 1e-3);
        Assert.Equal(5, model.Estimate(fleet[4]).Drift, 1e-6);
    }

    [Fact]
    public void Unchanging_fleet_has_no_drift() =>
        Assert.Equal([0, 0, 0, 0], Parameters(Learn([new DegradationPath([0, 1, 2], [4, 4, 4])]).Model));

    [Fact]
    public void Too_few_readings_give_no_fit()
    {
        Assert.Null(WienerFit.Learn([]));
        Assert.Null(WienerFit.Learn([new DegradationPath([0, 1], [1, 2])]));
        Assert.Null(WienerFit.Learn([new DegradationPath([5, 5, 5], [1, 2, 3])]));
        Assert.Equal(0.01, Learn([], new KnownParameters(DriftMean: 0.01, Diffusion: 0.02, Noise: 0.1)).Model.DriftSd);
    }

    [Fact]
    public void Wheel_forecasts_match_the_independent_baseline()
    {
        var wheels = File.ReadLines(ValidationData.PathOf("degradation/wagon-wheels.csv")).Skip(1)
            .Select(line => line.Split(','))
            .GroupBy(cells => cells[0], cells => (Km: Number(cells[1]), Mm: Number(cells[2])))
            .Select(wheel => wheel.ToArray())
            .ToArray();
        var halves = wheels.Select(w => w[..(w.Length / 2)]).Select(w => new DegradationPath(w.Select(r => r.Km), w.Select(r => r.Mm))).ToArray();
        var model = Learn(halves).Predictive();

        var forecasts = wheels.Zip(halves, (wheel, half) =>
        {
            var ahead = model.Predict(model.Estimate(half), wheel[^1].Km - half.Clock[^1]);
            return (Error: Math.Abs(wheel[^1].Mm - ahead.Level), HalfWidth: 1.644854 * double.Hypot(ahead.LevelSd, model.Noise));
        }).ToArray();

        Assert.Equal(0.806, forecasts.Average(f => f.Error), 0.001);
        Assert.Equal(0.91, forecasts.Average(f => f.Error <= f.HalfWidth ? 1 : 0), 0.006);
        Assert.Equal(4.1, forecasts.Average(f => 2 * f.HalfWidth), 0.06);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static WienerFit Learn(IEnumerable<DegradationPath> fleet, KnownParameters known = default) =>
        Assert.IsType<WienerFit>(WienerFit.Learn(fleet, known));

    private static double[] Parameters(WienerModel model) => [model.DriftMean, model.DriftSd, model.Diffusion, model.Noise];

    // From the full covariance matrix of each path's differences from its first reading.
    private static double Deviance(DegradationPath[] fleet, double[] parameters) => fleet.Sum(path =>
    {
        var (mean, sd, diffusion, noise) = (parameters[0], parameters[1], parameters[2], parameters[3]);
        var t = path.Clock[1..].ToArray();
        var surprises = Vector<double>.Build.Dense(t.Length, i => path.Values[i + 1] - path.Values[0] - (mean * t[i]));
        var covariance = Matrix<double>.Build.Dense(t.Length, t.Length, (i, j) =>
            (sd * sd * t[i] * t[j]) + (diffusion * diffusion * Math.Min(t[i], t[j])) + (noise * noise * (i == j ? 2 : 1))).Cholesky();
        return covariance.DeterminantLn + (surprises * covariance.Solve(surprises));
    });
}
