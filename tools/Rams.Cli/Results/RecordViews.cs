using System.Globalization;
using Rams.Cli.Shell;
using Rams.Contracts.Records;
using Rams.Contracts.Statistics;

namespace Rams.Cli.Results;

/// <summary>The lists of the RAMS database.</summary>
internal static class RecordViews
{
    private static readonly string[] Scope = ["class", "from", "to", .. View.Place];

    public static View<FailureRecord> Failures { get; } = new(
        "failures",
        [
            new("Date", failure => Figures.Date(failure.Time)),
            new("Asset", failure => failure.Asset),
            new("Failure mode", failure => failure.FailureMode),
            new("Severity", failure => failure.Severity),
            new("Cause", failure => failure.Cause),
            new("Delay", failure => Figures.Number(failure.DelayMinutes, "min"), IsFigure: true),
            new("Down time", failure => Hours(failure.DownTimeHours), IsFigure: true),
            new("Cost", failure => Figures.Number(failure.Cost), IsFigure: true),
        ],
        failures => failures.OrderByDescending(failure => failure.Time),
        failure => failure.Note is null ? null : $"{Figures.Date(failure.Time)}: {failure.Note}")
    {
        Filters = [.. Scope, "search"],
    };

    public static View<MaintenanceRecord> Maintenance { get; } = new(
        "maintenance",
        [
            new("Date", work => Figures.Date(work.Time)),
            new("Asset", work => work.Asset),
            new("Activity", work => work.Activity),
            new("Answers", work => work.FailureMode is null ? null : $"{work.FailureMode} of {Figures.Date(work.FailureTime)}"),
            new("Work", work => Hours(work.Hours), IsFigure: true),
            new("Down time", work => Hours(work.DownTimeHours), IsFigure: true),
            new("Cost", work => Figures.Number(work.Cost), IsFigure: true),
        ],
        records => records.OrderByDescending(work => work.Time),
        work => work.Note is null ? null : $"{Figures.Date(work.Time)}: {work.Note}")
    {
        Noun = "maintenance records",
        Filters = [.. Scope, "search"],
    };

    public static View<ParetoRow> Pareto { get; } = new(
        "statistics/pareto",
        [
            new("Group", row => row.Name ?? "(not stated)"),
            new("Total", row => Figures.Number(row.Value), IsFigure: true),
            new("Share", row => Percent(row.Share, "0.0"), IsFigure: true),
            new("Cumulative", row => Percent(row.CumulativeShare, "0.0"), IsFigure: true),
            new("Failures", row => $"{row.Failures}", IsFigure: true),
            new("With a value", row => $"{row.FailuresWithValue}", IsFigure: true),
        ],
        rows => rows,
        _ => null)
    {
        Noun = "failures",
        AssetFilter = "under",
        Filters = [.. Scope, "by", "group"],
    };

    public static View<ClassFigures> Classes { get; } = new(
        "statistics/classes",
        [
            new("Class", figures => figures.Class),
            new("Assets", figures => $"{figures.Assets}", IsFigure: true),
            new("In service", figures => Hours(figures.ExposureHours), IsFigure: true),
            new("Failures", figures => $"{figures.Failures}", IsFigure: true),
            new("MTBF", figures => Hours(figures.MtbfHours), IsFigure: true),
            new("5% to 95%", Interval, IsFigure: true),
            new("MDT", figures => Hours(figures.MdtHours), IsFigure: true),
            new("Availability", figures => Percent(figures.Availability, "0.0000"), IsFigure: true),
        ],
        classes => classes.OrderBy(figures => figures.Availability ?? double.PositiveInfinity),
        figures => figures.Notes.Count == 0 ? null : $"{figures.Class}: {string.Join(' ', figures.Notes)}")
    {
        Noun = "class figures",
        AssetFilter = "under",
        Filters = Scope,
        AlwaysExplained = true,
    };

    private static string? Hours(double? hours) => Figures.Number(hours, "h");

    private static string? Percent(double? share, string format) => share?.ToString($"{format}%", CultureInfo.InvariantCulture);

    private static string? Interval(ClassFigures figures) => figures.MtbfLowerHours is not { } lower ? null
        : figures.MtbfUpperHours is { } upper ? $"{Figures.Number(lower)} to {Hours(upper)}"
        : $"over {Hours(lower)}";
}
