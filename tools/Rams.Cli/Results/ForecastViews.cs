using Rams.Cli.Shell;
using Rams.Contracts.Conditions;
using Rams.Contracts.Plans;

namespace Rams.Cli.Results;

internal static class ForecastViews
{
    private const int RestorationsShown = 5;
    private const int MonthsShown = 12;

    public static View<ForecastRecord> Record { get; } = new(
        "forecast-record",
        [
            new("Class", record => record.Class),
            new("Indicator", record => record.Indicator),
            new("Forecasts", record => $"{record.Total.Forecasts:N0}", IsFigure: true),
            new("90% held", record => $"{100 * record.Total.Coverage:0}%", IsFigure: true),
            new("Error", record => Figures.Number(record.Total.Error), IsFigure: true),
            new("Last value", record => Figures.Number(record.Total.LastValueError), IsFigure: true),
            new("Straight line", record => Figures.Number(record.Total.StraightLineError), IsFigure: true),
            new("Fleet drift", record => Figures.Number(record.Total.FleetDriftError), IsFigure: true),
            new("Note", record => record.Warning is null ? null : "not holding"),
        ],
        records => records.OrderBy(record => record.Warning is null),
        Months)
    {
        Noun = "scored forecasts",
        Filters = ["class"],
        AlwaysExplained = true,
    };

    public static View<LifePath> Life { get; } = new(
        "life-paths",
        [
            new("Asset", path => path.Asset),
            new("End of life", path => DateOf(path.AsOf, path.EndOfLifeDays?.P50)),
            new("5%", path => DateOf(path.AsOf, path.EndOfLifeDays?.P05)),
            new("95%", path => DateOf(path.AsOf, path.EndOfLifeDays?.P95)),
            new("Ended by", path => path.EndedBy),
        ],
        paths => paths,
        path => string.Join('\n', path.Indicators.Where(indicator => indicator.RestorationDays.Count > 0).Select(indicator => Restorations(path, indicator)).Prepend(path.Reason)))
    {
        Noun = "lives",
    };

    public static string? DateOf(DateTimeOffset? from, double? days) => days is { } ahead ? Figures.Date(from?.AddDays(ahead)) : null;

    private static string Restorations(LifePath path, IndicatorPath indicator)
    {
        var dates = indicator.RestorationDays.Take(RestorationsShown).Select(days => DateOf(path.AsOf, days.P50));
        var more = indicator.RestorationDays.Count - RestorationsShown;
        var rest = more > 0 ? $", and {more} more times" : "";
        return $"{indicator.Indicator} reaches {Figures.Number(indicator.RestoreAt, indicator.Unit)} and is restored about {string.Join(", ", dates)}{rest}.";
    }

    private static string Months(ForecastRecord record)
    {
        var months = record.Months.Take(MonthsShown)
            .Select(month => $"  {month.Month}: {100 * month.Score.Coverage:0}% of {month.Score.Forecasts:N0} held, error {Figures.Number(month.Score.Error)}");
        return string.Join('\n', months.Prepend($"{record.Class} {record.Indicator}: {record.Warning}".TrimEnd()));
    }
}
