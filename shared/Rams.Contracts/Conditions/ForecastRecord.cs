namespace Rams.Contracts.Conditions;

/// <summary>How the forecasts of one indicator of a class have fared against the readings that came later.</summary>
/// <param name="Total">Over all the months listed.</param>
/// <param name="Months">By the month of the later reading, the newest first.</param>
/// <param name="Warning">Set where the intervals of the latest months clearly hold too few readings.</param>
public sealed record ForecastRecord(string Class, string Indicator, ForecastScore Total, IReadOnlyList<MonthlyScore> Months, string? Warning);

/// <param name="Month">Such as <c>2026-11</c>.</param>
public sealed record MonthlyScore(string Month, ForecastScore Score);

/// <summary>Errors are mean absolute errors, in the indicator's unit.</summary>
/// <param name="Coverage">The share of readings within the 90% interval.</param>
/// <param name="IntervalScore">The mean of the interval's width plus 20 times any miss. Lower is better.</param>
/// <param name="LastValueError">Of the last value.</param>
/// <param name="StraightLineError">Of the line through the asset's own readings.</param>
/// <param name="FleetDriftError">Of the last value, carried on at the fleet's drift.</param>
public sealed record ForecastScore(long Forecasts, double Coverage, double Error, double IntervalScore, double LastValueError, double StraightLineError, double FleetDriftError);

/// <summary>One forecast as it was made, and the reading that it was scored against.</summary>
/// <param name="AsOf">The last reading that it knew of.</param>
/// <param name="Time">Of the later reading.</param>
public sealed record ScoredForecast(
    string Asset, string Indicator, DateTimeOffset MadeAt, DateTimeOffset AsOf, int ModelVersion, DateTimeOffset Time, Quantiles Forecast, double Value);
