using System.Text.Json.Serialization;
using Rams.Contracts.Definitions;
using Rams.Reliability.Backtesting;

namespace Rams.Cli.Forecast;

/// <summary>A quantile that is never reached is null.</summary>
internal sealed record Spread(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? P05,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? P50,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? P95)
{
    public static Spread Of(Func<double, double?> quantile)
    {
        return new(At(0.05), At(0.5), At(0.95));

        double? At(double p) => quantile(p) is { } value && double.IsFinite(value) ? value : null;
    }
}

/// <param name="Breached">Whether the last reading is at or past the limit, whatever the estimate says.</param>
/// <param name="Forecast">The reading at the asset's row in the table of moments.</param>
/// <param name="Grades">The probability of each grade at that row.</param>
internal sealed record AssetForecast(
    string Asset, int Readings, double LastValue, bool Breached, int SuspectedRestorations, double Level, Spread RemainingLife, Spread? Forecast, IReadOnlyList<GradeChance>? Grades)
{
    /// <inheritdoc cref="Prospect.IsUnconfirmed"/>
    public bool Unconfirmed { get; private init; }

    /// <summary>True where work has restored it since its last reading. Its level is then that expected of the work.</summary>
    public bool Restored { get; private init; }

    /// <summary>False where it is restored, and nothing shows to what level.</summary>
    [JsonIgnore]
    public bool IsKnown { get; private init; } = true;

    /// <param name="ahead">The clock from the last reading to the moment asked for.</param>
    public static AssetForecast Of(AssetHistory asset, Forecaster forecaster, Limit limit, double? ahead)
    {
        var restored = asset.RestoredAfter is null ? null : forecaster.FollowRestored(asset.Path);
        var prospect = restored ?? forecaster.Follow(asset.Path, asset.Path.Count);
        var isKnown = restored is not null || asset.RestoredAfter is null || !forecaster.Wears;
        var lag = restored is null ? asset.Lag : -asset.RestoredAfter.GetValueOrDefault();
        var elapsed = isKnown && ahead + lag >= 0 ? ahead + lag : null;
        return new(
            asset.Tag,
            asset.Readings,
            asset.Last.Value,
            asset.RestoredAfter is null && limit.IsReachedBy(asset.Last.Value),
            prospect.SuspectedRestorations,
            prospect.Level,
            Spread.Of(p => isKnown && prospect.LifeQuantile(p) is { } life ? Math.Max(0, life - lag) : null),
            elapsed is null ? null : Spread.Of(p => prospect.ReadingQuantile(elapsed.Value, p)),
            prospect.Grades?.Invoke(elapsed ?? 0))
        {
            Unconfirmed = prospect.IsUnconfirmed,
            Restored = asset.RestoredAfter is not null,
            IsKnown = isKnown,
        };
    }
}

internal sealed record ForecastReport(
    ForecastModel Model, Behaviour Behaviour, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings, object Parameters, string ClockUnit, IReadOnlyList<AssetForecast> Assets);
