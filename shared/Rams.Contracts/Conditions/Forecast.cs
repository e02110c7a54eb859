namespace Rams.Contracts.Conditions;

/// <summary>Where one indicator of one asset is heading if nothing is done.</summary>
public sealed record Forecast
{
    public required string Asset { get; init; }

    public required string Indicator { get; init; }

    public string? Unit { get; init; }

    public required string ClockUnit { get; init; }

    /// <summary>The time of the last reading, from which the clock is counted.</summary>
    public required DateTimeOffset AsOf { get; init; }

    /// <summary>The odometer at that reading, on the usage clock.</summary>
    public double? Usage { get; init; }

    public int ModelVersion { get; init; }

    /// <summary>Evenly spaced from <see cref="AsOf"/> to the horizon. Empty where <see cref="Note"/> says why.</summary>
    public IReadOnlyList<ForecastPoint> Band { get; init; } = [];

    public IReadOnlyList<LimitForecast> Limits { get; init; } = [];

    public string? Note { get; init; }
}

/// <param name="Elapsed">Clock units after the last reading.</param>
/// <param name="Time">Null on the usage clock while the asset's pace is unknown.</param>
/// <param name="Level">Quantiles of the true level.</param>
/// <param name="Grades">For markov.</param>
public sealed record ForecastPoint(double Elapsed, DateTimeOffset? Time, Quantiles Level, IReadOnlyList<GradeProbability>? Grades);

/// <param name="Side"><c>upper</c> or <c>lower</c>.</param>
/// <param name="Probability">That the true level has reached the limit by the horizon.</param>
/// <param name="Until">Clock units until it does.</param>
public sealed record LimitForecast(Zone Zone, string Side, double Limit, double Probability, Quantiles Until);
