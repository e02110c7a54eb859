using System.Globalization;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Contracts.Track;

namespace Rams.Cli.Results;

/// <summary>The lists of track and rolling stock.</summary>
internal static class RailwayViews
{
    public static View<Need> Needs { get; } = new(
        "needs",
        [
            new("Asset", need => need.Asset),
            new("Zone", need => need.Worst is { } worst ? RamsJson.Name(worst.Zone) : null),
            new("Worst", need => need.Worst is { } worst ? $"{worst.Indicator}{Of(need, worst.Asset)}" : null),
            new("Measured", need => Figures.Number(need.Worst?.Value, need.Worst?.Unit), IsFigure: true),
            new("Life ends", need => Figures.Date(need.LifeEnds)),
            new("Next task", need => need.FirstCall() is { } task
                ? $"{RamsJson.Name(task.Task)} {task.FailureMode}{Of(need, task.Asset)}, {Figures.Date(task.Due)}"
                : null),
            new("Inside limit", need => need.WithinLimits is [.., var advice] ? advice.InWords() : null),
        ],
        needs => needs,
        _ => null)
    {
        Noun = "assets with parts, or that fit the filters",
        Filters = ["class", "parent", .. View.Place],
    };

    public static View<Run> Runs { get; } = new(
        "runs",
        [
            new("Run", run => run.Id),
            new("Date", run => Figures.Date(run.Time)),
            new("Where", run => Place(run.Line, run.Track, run.FromKm, run.ToKm)),
            new("Readings", run => $"{run.Readings:N0}", IsFigure: true),
            new("Defects", run => $"{run.Defects:N0}", IsFigure: true),
            new("Position", run => run.Alignment.InWords()),
            new("Voided", run => run.Voided is { } voided ? $"by {voided.By}: {voided.Reason}" : null),
        ],
        runs => runs,
        _ => null)
    {
        Filters = ["line", "track", "fromKm", "toKm", "from", "to"],
    };

    public static View<Defect> Defects { get; } = new(
        "defects",
        [
            new("Defect", defect => defect.Id),
            new("Where", defect => Place(defect.Line, defect.Track, defect.Km, defect.Km)),
            new("Kind", defect => defect.Kind),
            new("State", defect => $"{RamsJson.Name(defect.State)}{(defect.Returns > 0 ? $", came back {Figures.Count(defect.Returns, "time")}" : "")}"),
            new("Zone", defect => RamsJson.Name(defect.Zone)),
            new("Size", defect => Figures.Number(defect.Size, defect.Unit), IsFigure: true),
            new("A year", defect => defect.GrowthPerYear?.ToString("+0.0#;-0.0#", CultureInfo.InvariantCulture), IsFigure: true),
            new("Next limit", defect => defect.Forecast is [{ P50: { } date } next, ..] ? $"{RamsJson.Name(next.Limit)}, {Figures.Date(date)}" : null),
        ],
        defects => defects.OrderBy(defect => defect.State != DefectState.Open).ThenByDescending(defect => defect.Zone),
        defect => $"km {defect.Km:0.000}: {string.Join(", ", defect.Sizes.Select(size => $"{Figures.Number(size.Size)} on {Figures.Date(size.Time)}"))}")
    {
        Filters = View.Place,
    };

    public static View<Restriction> Restrictions { get; } = new(
        "restrictions",
        [
            new("Restriction", entry => entry.Id),
            new("Where", entry => entry.Asset ?? Place(entry.Line, entry.Track, entry.FromKm, entry.ToKm)),
            new("What", entry => entry.What),
            new("Since", entry => Figures.Date(entry.Since)),
            new("Why", entry => entry.Reason),
            new("A day", entry => Figures.Number(entry.CostPerDay), IsFigure: true),
            new("Cost", entry => Figures.Number(entry.Cost), IsFigure: true),
            new("Lifted", entry => entry.Lifted is { } lifted ? $"{Figures.Date(lifted.At)} by {lifted.By}" : null),
        ],
        entries => entries,
        entry => entry.CostNote)
    {
        Filters = View.Place,
    };

    public static View<LineSummary> Lines { get; } = new(
        "lines",
        [
            new("Where", line => Place(line.Line, line.Track, line.FromKm, line.ToKm)),
            new("Assets", line => $"{line.Assets:N0}", IsFigure: true),
            new("Classes", line => string.Join(", ", line.Classes)),
        ],
        lines => lines,
        _ => null);

    public static View<Stay> Fitments { get; } = new(
        "fitments",
        [
            new("Part", stay => stay.Asset),
            new("On", stay => stay.Parent ?? (stay.DisplacedBy is { } other ? $"the store, displaced by {other}" : "the store")),
            new("Position", stay => stay.Position),
            new("From", stay => Figures.Date(stay.From)),
            new("Until", stay => Figures.Date(stay.Until)),
            new("Usage", stay => Figures.Number(stay.Usage), IsFigure: true),
        ],
        stays => stays,
        _ => null)
    {
        Filters = ["parent"],
    };

    public static View<WaitingReading> Waiting { get; } = new(
        "readings/waiting",
        [
            new("Vehicle", reading => reading.Asset),
            new("Position", reading => reading.Position),
            new("Indicator", reading => reading.Indicator),
            new("Measured", reading => $"{reading.Time:u}"),
            new("Value", reading => Figures.Number(reading.Value, reading.Unit), IsFigure: true),
        ],
        readings => readings,
        _ => null)
    {
        Noun = "readings that wait for a fitment",
    };

    public static View<RegisterChange> RegisterChanges { get; } = new(
        "register-changes",
        [
            new("Changed", change => $"{change.At:u}"),
            new("Action", change => RamsJson.Name(change.Action)),
            new("Of", change => change.Class is null ? change.Subject : $"{change.Subject} of {change.Class}"),
            new("To", change => change.To),
            new("By", change => change.By),
            new("Reason", change => change.Reason),
        ],
        changes => changes,
        _ => null)
    {
        Noun = "changes to the register",
    };

    private static string Of(Need need, string part) => part == need.Asset ? "" : $" of {part}";

    private static string Place(string? line, string? track, double? from, double? to) =>
        $"{line}{(track is null ? "" : $" track {track}")}{(from is null ? "" : $", km {from:0.000}")}{(to == from ? "" : $" to {to:0.000}")}";
}
