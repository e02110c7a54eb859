using System.Globalization;
using Rams.Reliability.Degradation;
using Rams.Testing;

namespace Rams.Reliability.Tests.Degradation;

public class MeasuredWearTests(ITestOutputHelper output)
{
    [Fact]
    public void Wheel_forecasts_beat_the_plain_filter()
    {
        var wheels = Read("wagon-wheels");
        DegradationPath[] halves = [.. wheels.Select(wheel => First(wheel, wheel.Count / 2))];
        var model = Learn(halves, null, 25);

        var forecasts = wheels.Zip(halves, (wheel, half) => Forecast(model, half, wheel)).ToArray();

        var (error, coverage, score) = (forecasts.Average(f => f.Error), forecasts.Average(f => f.Miss == 0 ? 1.0 : 0), forecasts.Average(f => f.Width + (20 * f.Miss)));
        output.WriteLine($"Error {error:F3} mm, coverage {coverage:P1}, interval score {score:F2}");
        Assert.InRange(error, 0, 0.80);
        Assert.InRange(coverage, 0.87, 0.93);
        Assert.InRange(score, 0, 6.2);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-3, 1e-6)]
    [InlineData(-1e6, 1e3)]
    public void Crack_lives_are_forecast_at_half_life_in_any_units(double valueScale, double clockScale)
    {
        var cracks = Read("virkler-cracks", valueScale, clockScale);
        (double? Upper, double? Lower) limits = valueScale > 0 ? (49.8 * valueScale, null) : (null, 49.8 * valueScale);
        List<(double Error, bool Held)> forecasts = [];
        for (var fold = 0; fold < 2; fold++)
        {
            var model = Learn(cracks.Where((_, i) => i % 2 != fold), limits.Upper, limits.Lower);
            foreach (var crack in cracks.Where((_, i) => i % 2 == fold))
            {
                var end = crack.Clock[^1];
                var seen = First(crack, crack.Clock.ToArray().Count(cycles => cycles <= end / 2));
                var (outlook, life) = (model.Outlook(model.Estimate(seen), limits.Upper, limits.Lower), end - seen.Clock[^1]);
                forecasts.Add((Math.Abs((outlook.LifeQuantile(0.5)!.Value / life) - 1), outlook.LifeQuantile(0.05) <= life && life <= outlook.LifeQuantile(0.95)));
            }
        }

        var (error, coverage) = (forecasts.Average(f => f.Error), forecasts.Average(f => f.Held ? 1.0 : 0));
        output.WriteLine($"Error {error:P1}, coverage {coverage:P1}");
        Assert.InRange(error, 0, 0.07);
        Assert.InRange(coverage, 0.8, 0.99);
    }

    [Fact]
    public void Curve_learned_short_of_the_limit_carries_a_caution()
    {
        var cracks = Read("virkler-cracks").Take(10).ToList();

        Assert.NotNull(WearFit.Learn(cracks.Select(crack => First(crack, crack.Count / 2)), default, 49.8, null)!.Caution);
        Assert.Null(WearFit.Learn(cracks, default, 49.8, null)!.Caution);
    }

    [Fact]
    public void Lasers_are_found_steady_and_their_intervals_hold()
    {
        var lasers = Read("lasers");
        DegradationPath[] halves = [.. lasers.Select(laser => First(laser, laser.Count / 2))];
        var model = Learn(halves, 10, null);

        var forecasts = lasers.Zip(halves, (laser, half) => Forecast(model, half, laser)).ToArray();

        output.WriteLine($"Error {forecasts.Average(f => f.Error):F2}, held {forecasts.Count(f => f.Miss == 0)} of {forecasts.Length}");
        Assert.Equal(1, model.Shape);
        Assert.InRange(forecasts.Count(f => f.Miss == 0), 12, 15);
    }

    private static (double Error, double Width, double Miss) Forecast(WearModel model, DegradationPath seen, DegradationPath whole)
    {
        var (outlook, ahead, truth) = (model.Outlook(model.Estimate(seen), null, null), whole.Clock[^1] - seen.Clock[^1], whole.Values[^1]);
        var (low, high) = (outlook.ReadingQuantile(ahead, 0.05), outlook.ReadingQuantile(ahead, 0.95));
        return (Math.Abs(outlook.ReadingQuantile(ahead, 0.5) - truth), high - low, Math.Max(0, Math.Max(low - truth, truth - high)));
    }

    private static DegradationPath First(DegradationPath path, int count) => new(path.Clock[..count].ToArray(), path.Values[..count].ToArray());

    private static DegradationPath[] Read(string name, double valueScale = 1, double clockScale = 1) =>
    [
        .. File.ReadLines(ValidationData.PathOf($"degradation/{name}.csv")).Skip(1)
            .Select(line => line.Split(','))
            .GroupBy(cells => cells[0], cells => cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
            .Select(rows => new DegradationPath(rows.Select(row => row[0] * clockScale), rows.Select(row => row[1] * valueScale))),
    ];

    private WearModel Learn(IEnumerable<DegradationPath> fleet, double? upper, double? lower)
    {
        var fit = Assert.IsType<WearFit>(WearFit.Learn(fleet, default, upper, lower));
        output.WriteLine($"{fit.Model}\n{string.Join('\n', fit.Notes)}");
        return fit.Model;
    }
}
