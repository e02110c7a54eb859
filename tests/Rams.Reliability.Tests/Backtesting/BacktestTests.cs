using Rams.Reliability.Backtesting;
using Rams.Reliability.Degradation;

namespace Rams.Reliability.Tests.Backtesting;

public class BacktestTests
{
    private static readonly DegradationPath[] Lines = [Line(1), Line(2), Line(4), Line(5)];

    [Fact]
    public void Wheel_baselines_match_the_reference()
    {
        var methods = ReadingBacktest.Run(ValidationFleet.Read("wagon-wheels"), _ => new Steady())!.Methods;

        Assert.Equal(0.898, methods.Single(score => score.Method == ForecastMethod.LastValue).MeanAbsoluteError, 5e-4);
        Assert.Equal(1.383, methods.Single(score => score.Method == ForecastMethod.StraightLine).MeanAbsoluteError, 5e-4);
    }

    [Fact]
    public void Crack_baselines_match_the_reference()
    {
        var methods = LifeBacktest.Run(ValidationFleet.Read("virkler-cracks"), new Limit(49.8, Falling: false), _ => new Steady())!.Methods;

        Assert.Equal(3.91, methods.Single(score => score.Method == ForecastMethod.StraightLine).MeanRelativeError!.Value, 5e-3);
        Assert.Equal(0.104, methods.Single(score => score.Method == ForecastMethod.FleetMean).MeanRelativeError!.Value, 5e-4);
    }

    [Fact]
    public void Bridge_grade_probabilities_beat_no_change()
    {
        var methods = ReadingBacktest.Run(ValidationFleet.Read("bridge-decks"), known => Forecaster.Learn(known, new Limit(4, Falling: true)))!.Methods;

        Assert.True(methods[0].BrierScore < methods.Single(score => score.Method == ForecastMethod.LastValue).BrierScore);
    }

    [Fact]
    public void Held_out_data_never_reaches_the_fit()
    {
        List<IReadOnlyList<DegradationPath>> seen = [];
        Forecaster Learn(IReadOnlyList<DegradationPath> known)
        {
            seen.Add(known);
            return new Steady();
        }

        ReadingBacktest.Run(Lines, Learn);
        LifeBacktest.Run(Lines, new Limit(20, Falling: false), Learn);

        Assert.All(seen[0], path => Assert.Equal(10, path.Count));
        Assert.Equal([Lines[1], Lines[3]], seen[1]);
        Assert.Equal([Lines[0], Lines[2]], seen[2]);
    }

    [Fact]
    public void Scores_match_a_calculation_by_hand()
    {
        // From 9 to 20 the steady model expects 11 ± 1, and the lines add 11, 22, 44 and 55.
        var reading = ReadingBacktest.Run(Lines, _ => new Steady())!.Methods[0];
        var life = LifeBacktest.Run(Lines, new Limit(20, Falling: false), _ => new Steady())!.Methods;

        Assert.Equal((0 + 11 + 33 + 44) / 4.0, reading.MeanAbsoluteError);
        Assert.Equal(0.25, reading.Interval!.Coverage);
        Assert.Equal(2 + (20 * (10 + 32 + 43) / 4.0), reading.Interval.Score!.Value, 1e-9);
        Assert.Equal((0 + 1 + 3 + 4) / 4.0, life[0].MeanRelativeError);
        Assert.All(life[0].AlphaLambda, point => Assert.Equal(0.25, point.Accuracy));

        // Only the slowest line is ever forecast well, except that the next one is at its last two stages.
        Assert.Equal((1 + 0.1) / 4, life[0].PrognosticHorizon, 1e-9);
    }

    private static DegradationPath Line(double slope) => new(Enumerable.Range(0, 21).Select(i => (double)i), Enumerable.Range(0, 21).Select(i => slope * i));

    /// <summary>Expects a rise of 1 for each unit of the clock, up to 20.</summary>
    private sealed class Steady : Forecaster
    {
        public override ForecastModel Model => ForecastModel.Wiener;

        public override IReadOnlyList<string> Notes => [];

        public override object Parameters => 1;

        public override Prospect Follow(DegradationPath path, int readings)
        {
            var level = path.Values[readings - 1];
            return new(level, _ => 20 - level, (elapsed, p) => level + elapsed + Math.Sign(p - 0.5));
        }
    }
}
