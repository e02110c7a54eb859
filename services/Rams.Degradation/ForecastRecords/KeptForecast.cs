using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Degradation.Estimation;
using Rams.Hosting.Storage;
using Rams.Reliability.Backtesting;

namespace Rams.Degradation.ForecastRecords;

/// <summary>The forecast of one series that waits for a later reading, and the last few that had theirs.</summary>
/// <param name="Pending">Null while the series has no estimate.</param>
/// <param name="Scored">The newest first.</param>
internal sealed record KeptForecasts(string Asset, string Indicator, string Class, KeptForecast? Pending, IReadOnlyList<ScoredForecast> Scored)
{
    public const int ScoredKept = 12;

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<KeptForecasts>().ToTable("kept_forecasts");
        table.HasKey(row => new { row.Asset, row.Indicator });
        table.Property(row => row.Pending).AsSparseJson();
        table.Property(row => row.Scored).AsJson();
    }
}

/// <summary>All that a forecast was made from, so that it can be read at the time of any later reading whatever is learned meanwhile.</summary>
/// <param name="AsOf">The time of the last reading that it knew of, in Unix microseconds.</param>
/// <param name="Line">Through the asset's own readings: its value at the last of them, and its slope.</param>
internal sealed record KeptForecast(DateTimeOffset MadeAt, long AsOf, double? Usage, double LastValue, FleetModel Model, Belief Belief, double Lag, double[] Line, double FleetDrift)
{
    /// <summary>A forecast is scored against the first reading at least this long after its own.</summary>
    public const long Lead = 30 * TimeSpan.MicrosecondsPerDay;

    /// <param name="recent">Readings of the present cycle, up to the state's last.</param>
    /// <returns>Null where the series has no estimate.</returns>
    public static KeptForecast? Of(SeriesState state, Fleet fleet, List<Sample> recent, DateTimeOffset now)
    {
        if (state.Believe(fleet.Estimator) is not { } belief || state.Clock.Time != state.LastTime || fleet.Estimator is not { } estimator)
        {
            return null;
        }

        var usage = state.Clock.Odometer?.Count;
        var readings = recent.FindAll(sample => SeriesClock.CanUse(fleet.Rules.Indicator, sample));
        double[] clock = [.. readings.Select(sample => ClockBetween(state.LastTime, usage, sample))];
        var (level, slope) = clock.Distinct().Count() > 1 ? MathNet.Numerics.Fit.Line(clock, [.. readings.Select(sample => sample.Value)]) : (state.LastValue, 0);

        // An asset that is known by one reading alone has the fleet's drift.
        var newcomer = estimator.After(default, new(belief.Signal.Age, state.LastValue, Inspected: false), state.LastTime);
        var drift = estimator.Outlook(newcomer, lag: 0, upper: null, lower: null).Drift?.Value ?? 0;
        var model = fleet.Rules.Model with { Reasons = [], Effects = null };
        return new(now, state.LastTime, usage, state.LastValue, model, belief, state.Clock.Window.Lag, [level, slope], drift);
    }

    /// <param name="later">What the series has after <see cref="AsOf"/>.</param>
    /// <returns>Null where it has no reading to score against, or work, a reset odometer or another clock came first.</returns>
    public (ScoredForecast Forecast, MonthRow Sums)? Score(SeriesKey key, SeriesHistory later, Indicator indicator)
    {
        var index = later.Samples.ToList().FindIndex(sample => sample.Time >= AsOf + Lead && SeriesClock.CanUse(indicator, sample));
        if (index < 0 || later.Work.Any(work => work.Closure is null && work.ReadingsBefore <= index) || SeriesClock.UnitOf(indicator) != Model.ClockUnit)
        {
            return null;
        }

        var (reading, elapsed) = (later.Samples[index], ClockBetween(AsOf, Usage, later.Samples[index]));
        if (elapsed < 0 || Estimator.For(Model)?.ReadingAt(Belief, Lag, LastValue, elapsed) is not { P05: { } low, P50: { } median, P95: { } high } forecast)
        {
            return null;
        }

        var (time, value) = (UnixMicroseconds.ToTime(reading.Time), reading.Value);
        var interval = IntervalScore.Of([(low, high, value)]);
        var sums = new MonthRow(Model.Class, key.Indicator, MonthRow.MonthOf(time), Forecasts: 1, Held: (int)interval.Coverage)
        {
            Error = Math.Abs(median - value),
            IntervalScore = interval.Score ?? double.PositiveInfinity,
            LastValueError = Math.Abs(LastValue - value),
            StraightLineError = Math.Abs(Line[0] + (Line[1] * elapsed) - value),
            FleetDriftError = Math.Abs(LastValue + (FleetDrift * elapsed) - value),
        };
        return (new ScoredForecast(key.Asset, key.Indicator, MadeAt, UnixMicroseconds.ToTime(AsOf), Model.Version, time, forecast, value), sums);
    }

    private static double ClockBetween(long time, double? usage, Sample sample) => sample.Usage - usage ?? (sample.Time - time) / UnixMicroseconds.PerDay;
}
