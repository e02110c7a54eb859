using MathNet.Numerics.Distributions;
using Rams.Reliability.Backtesting;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Tests.Backtesting;

/// <summary>Each asset's last reading is forecast from the first half of its path, with default settings.</summary>
public class AccuracyTests(ITestOutputHelper output)
{
    // The bounds are the project's aims. Where it has none for a set, they are 1.25 times the best baseline's error and 1.5 times its score.
    [Theory]
    [InlineData("wagon-wheels", -25, 1, 0.79, 5.23, 0.9)]
    [InlineData("metal-wear", 50, 1, 3, 45, 0.75)]
    [InlineData("bridge-index", -60, 1, 6.5, 55, 0.85)]
    [InlineData("virkler-cracks", 49.8, 1, 6.61, 89, 0.75)]
    [InlineData("simulated-rounded", 6, 1, 0.42, 2.9, 0.85)]
    [InlineData("simulated-stationary", 60, 1, 1.52, 10.4, 0.8)]
    [InlineData("simulated-engines", 48, 4, 0.42, 1.2, 0.8)]
    [InlineData("simulated-season", 6, 4, 0.2, 5.1, 0.8)]
    [InlineData("simulated-tamping", 2, 4, 0.26, 2.5, 0.8)]
    public void Forecasts_meet_their_aims(string name, double signedLimit, int folds, double error, double intervalScore, double coverage)
    {
        var score = Score(ValidationFleet.Read(name), new Limit(Math.Abs(signedLimit), Falling: signedLimit < 0), folds);

        output.WriteLine($"{name}: {score}");
        Assert.InRange(score.Error, 0, error);
        Assert.InRange(score.IntervalScore, 0, intervalScore);
        Assert.InRange(score.Coverage, coverage, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Assets_that_lie_higher_and_wear_faster_show_no_acceleration_where_each_slows_down(int seed)
    {
        var random = new Random(seed);
        double[] clock = [1, 3, 8, 20, 50, 120, 300, 700];
        DegradationPath Path(double load) => new(clock, clock.Select(age => Normal.Sample(random, load * (1 + Math.Pow(age, 0.3)), 0.03 * load)));
        DegradationPath[] fleet = [.. Enumerable.Range(0, 9).Select(asset => Path(load: 1 + asset))];

        var lastValueError = fleet.Average(path => path.Values[^1] - path.Values[3]);

        Assert.InRange(Score(fleet, new Limit(100, Falling: false), folds: 1).Error, 0, lastValueError / 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Slight_recoveries_that_fade_are_no_restorations(int seed)
    {
        var random = new Random(seed);
        DegradationPath Cell()
        {
            var recovered = 0.0;
            double Capacity(int cycle)
            {
                recovered = (0.7 * recovered) + (random.Next(16) == 0 ? ContinuousUniform.Sample(random, 0.02, 0.08) : 0);
                return Normal.Sample(random, 2 - (0.003 * cycle) + recovered, 0.003);
            }

            return new DegradationPath(Enumerable.Range(0, 160).Select(cycle => (double)cycle), [.. Enumerable.Range(0, 160).Select(Capacity)]);
        }

        DegradationPath[] fleet = [.. Enumerable.Range(0, 6).Select(_ => Cell())];

        var prospect = Forecaster.Learn(fleet, new Limit(1.2, Falling: true))!.Follow(fleet[0], 160);

        // The trend stands at 1.523.
        Assert.Equal(0, prospect.SuspectedRestorations);
        Assert.InRange(prospect.LifeQuantile(0.5)!.Value, 90, 135);
    }

    [Fact]
    public void A_pace_that_is_usual_is_not_carried_up_a_steep_curve_as_fast_progression()
    {
        var random = new Random(5);
        DegradationPath Cell()
        {
            var (start, slope, knee) = (Normal.Sample(random, 1.9, 0.06), Normal.Sample(random, 6e-4, 1.4e-4), Normal.Sample(random, 130, 15));
            double[] clock = [.. Enumerable.Range(0, 160).Select(cycle => (double)cycle)];
            return new DegradationPath(clock, [.. clock.Select(cycle => Normal.Sample(random, start - (slope * cycle) - (0.15 * Math.Exp((cycle - knee) / 30)), 0.003))]);
        }

        DegradationPath[] fleet = [.. Enumerable.Range(0, 30).Select(_ => Cell())];

        var lastValueError = fleet.Average(path => path.Values[79] - path.Values[^1]);

        Assert.InRange(Score(fleet, new Limit(1.4, Falling: true), folds: 4).Error, 0, lastValueError);
    }

    /// <param name="folds">One of this many assets is cut at a time, and the others are seen whole.</param>
    private static (double Error, double Coverage, double IntervalScore) Score(DegradationPath[] fleet, Limit limit, int folds)
    {
        List<(double Low, double Median, double High, double Truth)> forecasts = [];
        for (var fold = 0; fold < folds; fold++)
        {
            var cut = fleet.Where(path => path.Count > 1).Where((_, index) => index % folds == fold).ToDictionary(path => path, FirstHalf);
            var forecaster = Forecaster.Learn([.. fleet.Select(path => cut.GetValueOrDefault(path, path))], limit)!;
            foreach (var (whole, seen) in cut)
            {
                var (reading, ahead) = (forecaster.Follow(seen, seen.Count).ReadingQuantile, whole.Clock[^1] - seen.Clock[^1]);
                forecasts.Add((reading(ahead, 0.05), reading(ahead, 0.5), reading(ahead, 0.95), whole.Values[^1]));
            }
        }

        var misses = forecasts.ConvertAll(each => Math.Max(0, Math.Max(each.Low - each.Truth, each.Truth - each.High)));
        return (
            forecasts.Average(each => Math.Abs(each.Median - each.Truth)),
            misses.Average(miss => miss == 0 ? 1.0 : 0),
            forecasts.Average(each => each.High - each.Low) + (20 * misses.Average()));
    }

    private static DegradationPath FirstHalf(DegradationPath path) => new(path.Clock[..(path.Count / 2)].ToArray(), path.Values[..(path.Count / 2)].ToArray());
}
