using MathNet.Numerics.LinearAlgebra;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Tests.Degradation;

public class WienerModelTests
{
    [Theory]
    [InlineData(0.003, 0.02, 0.1)]
    [InlineData(0, 0.02, 0.1)]
    [InlineData(0.003, 0, 0.1)]
    [InlineData(0.003, 0.02, 0)]
    public void Filter_agrees_with_conditioning_on_all_readings_at_once(double driftSd, double diffusion, double noise)
    {
        var model = new WienerModel(0.01, driftSd, diffusion, noise);
        var path = SimulatedFleet.Of(model, assets: 1, readings: 12, seed: 1)[0];
        var times = path.Clock[1..].ToArray();
        var end = times[^1];

        // Differences from the first reading are jointly normal with the drift and with the last level's difference from it.
        double Shared(double s, double t) => (driftSd * driftSd * s * t) + (diffusion * diffusion * Math.Min(s, t)) + (noise * noise);
        var inverse = Matrix<double>.Build.Dense(11, 11, (i, j) => Shared(times[i], times[j]) + (i == j ? noise * noise : 0)).Inverse();
        var surprises = Vector<double>.Build.Dense(11, i => path.Values[i + 1] - path.Values[0] - (0.01 * times[i]));
        var withLevel = Vector<double>.Build.Dense(11, i => Shared(times[i], end));
        var withDrift = Vector<double>.Build.Dense(11, i => driftSd * driftSd * times[i]);

        var state = model.Estimate(path);

        Assert.Equal(path.Values[0] + (0.01 * end) + (withLevel * inverse * surprises), state.Level, 1e-10);
        Assert.Equal(0.01 + (withDrift * inverse * surprises), state.Drift, 1e-12);
        Assert.Equal(Shared(end, end) - (withLevel * inverse * withLevel), state.LevelSd * state.LevelSd, 1e-12);
        Assert.Equal((driftSd * driftSd) - (withDrift * inverse * withDrift), state.DriftVariance, 1e-15);
        Assert.Equal((driftSd * driftSd * end) - (withLevel * inverse * withDrift), state.Lag * state.DriftVariance, 1e-13);
    }

    [Theory]
    [InlineData(0.1, 2)]
    [InlineData(0, 3)]
    public void Readings_at_one_instant_are_averaged_or_without_noise_the_last_stands(double noise, double expected)
    {
        var state = new WienerModel(0.01, 0.003, 0.02, noise).Estimate(new DegradationPath([7, 7, 7], [1, 2, 3]));

        Assert.Equal(expected, state.Level, 1e-12);
        Assert.Equal(0.01, state.Drift);
    }

    [Fact]
    public void Update_allocates_nothing()
    {
        var model = new WienerModel(0.01, 0.003, 0.02, 0.1);
        var state = model.Update(model.Start(0), 1, 0);
        var before = GC.GetAllocatedBytesForCurrentThread();

        model.Update(state, 1, 0.2);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Falling_clock_is_refused() =>
        Assert.Contains("index 1", Assert.ThrowsAny<ArgumentException>(() => new DegradationPath([2, 1], [0, 0])).Message, StringComparison.Ordinal);
}
