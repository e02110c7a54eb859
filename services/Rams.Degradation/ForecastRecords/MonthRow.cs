using System.Globalization;
using MathNet.Numerics.Distributions;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Hosting.Storage;

namespace Rams.Degradation.ForecastRecords;

/// <summary>The sums of the scores of a fleet's forecasts whose readings came in one month.</summary>
/// <param name="Held">Readings within the 90% interval.</param>
internal sealed record MonthRow(string Class, string Indicator, string Month, long Forecasts, long Held)
{
    private const int MonthsWatched = 3;
    private const double Nominal = 0.9;

    // Assets share their weather and traffic, so a shortfall must be large as well as beyond chance.
    private const int LeastForWarning = 10;
    private const double WarningCoverage = 0.8;
    private const double WarningChance = 0.01;

    public double Error { get; init; }

    public double IntervalScore { get; init; }

    public double LastValueError { get; init; }

    public double StraightLineError { get; init; }

    public double FleetDriftError { get; init; }

    public static void Configure(ModelBuilder model) => model.Entity<MonthRow>().ToTable("forecast_months").HasKey(row => new { row.Class, row.Indicator, row.Month });

    public static string MonthOf(DateTimeOffset time) => time.ToString("yyyy-MM", CultureInfo.InvariantCulture);

    /// <param name="months">Of one fleet; at least one.</param>
    public static ForecastRecord RecordOf(IEnumerable<MonthRow> months, Behaviour behaviour)
    {
        var newestFirst = months.OrderByDescending(row => row.Month, StringComparer.Ordinal).ToList();
        var scores = newestFirst.ConvertAll(row => new MonthlyScore(row.Month, ScoreOf([row])));
        var latest = newestFirst.Take(MonthsWatched).ToList();

        // A signal that fluctuates misses on all assets together in a month of odd weather.
        var mayBeWeather = behaviour == Behaviour.Fluctuates && latest.Count(row => row.Held < WarningCoverage * row.Forecasts) < MonthsWatched;
        return new ForecastRecord(latest[0].Class, latest[0].Indicator, ScoreOf(newestFirst), scores, mayBeWeather ? null : WarningOn(latest));
    }

    /// <summary>All partitions share a month, so this runs at the commit.</summary>
    public Statement Adding(DegradationDb db)
    {
        string[] sums = ["forecasts", "held", "error", "interval_score", "last_value_error", "straight_line_error", "fleet_drift_error"];
        var sql = $"""
            INSERT INTO {db.TableOf<MonthRow>()} AS stored (class, indicator, month, {string.Join(", ", sums)}) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)
            ON CONFLICT (class, indicator, month) DO UPDATE SET {string.Join(", ", sums.Select(sum => $"{sum} = stored.{sum} + excluded.{sum}"))}
            """;
        return new Statement(sql, Class, Indicator, Month, Forecasts, Held, Error, IntervalScore, LastValueError, StraightLineError, FleetDriftError);
    }

    private static ForecastScore ScoreOf(List<MonthRow> rows)
    {
        var count = rows.Sum(row => row.Forecasts);
        double Mean(Func<MonthRow, double> of) => rows.Sum(of) / count;
        return new ForecastScore(
            count,
            Mean(row => row.Held),
            Mean(row => row.Error),
            Mean(row => row.IntervalScore),
            Mean(row => row.LastValueError),
            Mean(row => row.StraightLineError),
            Mean(row => row.FleetDriftError));
    }

    // The latest month alone, or with those before it where it has too few.
    private static string? WarningOn(List<MonthRow> latest) => Enumerable.Range(1, latest.Count)
        .Select(count => (From: latest[count - 1].Month, Forecasts: latest.Take(count).Sum(row => row.Forecasts), Held: latest.Take(count).Sum(row => row.Held)))
        .Where(span => span.Forecasts >= LeastForWarning && span.Held < WarningCoverage * span.Forecasts)
        .Where(span => Binomial.CDF(Nominal, (int)span.Forecasts, span.Held) < WarningChance)
        .Select(span => $"Since {span.From} the 90% intervals have held only {span.Held} of {span.Forecasts} readings. Look for a change in the assets, their use or the sensors.")
        .FirstOrDefault();
}
