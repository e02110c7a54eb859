using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using static Rams.Cli.Client.RequestField;

namespace Rams.Cli.Track;

/// <summary>The commands for lines, runs, defects and restrictions.</summary>
internal static class TrackCommands
{
    private static RequestField FromKm => Number("fromKm", "KM", "Where the stretch begins.");

    private static RequestField ToKm => Number("toKm", "KM", "Where it ends.");

    private static RequestField UsageRate => Text("usageRate", "RATE", "The traffic, such as \"12 /y\" in million gross tonnes.");

    public static Command Lines(Terminal terminal) => ExampleCommand.Group(
        "line",
        "Cut a line into segments, set its speed or traffic, or record work on it.",
        new RequestCommand<IntakeResult>(
            terminal,
            "cut",
            "Cut a stretch of line into segments.",
            "rams line cut North --from-km 0 --to-km 40 --class track-geometry --attribute speed=160",
            Line,
            RequestField.Track,
            FromKm.Required(),
            ToKm.Required(),
            Text("class", "NAME", "The segments' class.").Required(),
            Number("lengthM", "METRES", "The length of a segment; 200 by default."),
            Attributes(),
            UsageRate,
            Time("installed", "When the track was laid."),
            Text("prefix", "TEXT", "What the tags begin with; by default the line and the track."))
        {
            Route = "lines/cut",
            Words = result => $"Made {Figures.Count(result.Accepted, "segment")}; {result.Duplicates:N0} were there already.",
        },
        new RequestCommand<IntakeResult>(
            terminal,
            "set",
            "Change the speed, other attributes or the traffic of a line or a stretch of it.",
            "rams line set North --from-km 12 --to-km 15 --attribute speed=120 --from 2026-06-01",
            Line,
            Text("track", "NAME", "Only this track."),
            FromKm,
            ToKm,
            Text("class", "NAME", "Only assets of this class."),
            Attributes(),
            UsageRate,
            Time("from", "When it takes effect. Left out, it corrects what held before any dated change."))
        {
            Route = "assets/changes",
            Words = result => $"Changed {Figures.Count(result.Accepted, "asset")}; {result.Duplicates:N0} were so already.",
        },
        new RequestCommand<IntakeResult>(
            terminal,
            "work",
            "Record work on a stretch of line.",
            "rams line work North --from-km 12.3 --to-km 14.1 --time 2026-05-04 --activity tamping --restores level-sd,level-peak",
            Line,
            RequestField.Track,
            FromKm.Required(),
            ToKm.Required(),
            Time("time", "When it was done.").Required(),
            Text("activity", "NAME", "What was done.").Required(),
            Names("restores", "The indicators or failure modes that it put right."),
            Text("class", "NAME", "Only assets of this class."),
            Number("cost", "AMOUNT", "Of all the work."),
            Number("hours", "HOURS", "Of all staff together."),
            Text("note", "TEXT", "A remark."))
        {
            Route = "maintenance/ranges",
            Words = result => $"Recorded on {Figures.Count(result.Accepted, "asset")}; {result.Duplicates:N0} had it already.",
        });

    public static Command Runs(Terminal terminal) => ExampleCommand.Group(
        "run",
        "Import or void a measurement-car run.",
        new RunImportCommand(terminal),
        new RequestCommand<Run>(
            terminal,
            "void",
            "Take a bad run out of all results.",
            "rams run void 3fa85f64c1d2 --reason \"Loose sensor\"",
            Argument("id", "ID", "As 'rams show runs' lists it."),
            Reason.Required())
        {
            Route = "runs/{id}/void",
            Words = run => $"The run of {Figures.Date(run.Time)} on {run.Line} is void, with its {Figures.Count(run.Readings, "reading")}.",
        });

    public static Command Defects(Terminal terminal) => ExampleCommand.Group(
        "defect",
        "Record or withdraw a defect that an inspection found.",
        new RequestCommand<IntakeResult>(
            terminal,
            "add",
            "Record a defect with its position and size.",
            "rams defect add North --km 12.437 --kind crack --size 6 --time 2026-03-01",
            Line,
            RequestField.Track,
            Number("km", "KM", "Where it lies.").Required(),
            Text("kind", "NAME", "An indicator of the segment, or any other name.").Required(),
            Number("size", "SIZE", "As measured.").Required(),
            Text("unit", "UNIT", "That of the size, if not the indicator's."),
            Time("time", "When it was measured.").Required(),
            Text("note", "TEXT", "A remark."))
        {
            Route = "defects",
            Words = result => result.Accepted > 0 ? "The finding is recorded." : "The finding was recorded already.",
        },
        new RequestCommand<RegisterChange>(
            terminal,
            "withdraw",
            "Withdraw a wrong finding.",
            "rams defect withdraw 3fa85f64c1d2 --reason \"Wrong rail\"",
            Argument("id", "ID", "As 'rams show defects' lists it."),
            Time("time", "That of the finding; by default all are withdrawn."),
            Reason.Required())
        {
            Route = "defects/{id}/withdraw",
            Words = _ => "The finding is withdrawn.",
        });

    public static Command Restrictions(Terminal terminal) => ExampleCommand.Group(
        "restriction",
        "Enter or lift a restriction.",
        new RequestCommand<Restriction>(
            terminal,
            "add",
            "Enter a restriction on a stretch of line, or on an asset.",
            "rams restriction add --line North --from-km 12.4 --to-km 12.6 --speed-kmh 80 --reason \"Level defect\"",
            Text("line", "LINE", "With --from-km and --to-km."),
            Text("track", "NAME", "Only this track."),
            FromKm,
            ToKm,
            Text("asset", "TAG", "In place of a stretch."),
            Number("speedKmh", "SPEED", "The speed that is allowed."),
            Text("what", "TEXT", "What is restricted, if not only the speed."),
            Reason.Required(),
            Time("since", "When it began; now by default."),
            Number("lineSpeedKmh", "SPEED", "By default the attribute speed."),
            Number("trainsPerDay", "COUNT", "By default the attribute of that name."),
            Number("passengersPerTrain", "COUNT", "By default the attribute of that name."),
            Number("costPerDay", "AMOUNT", "In place of the cost that is worked out."))
        {
            Route = "restrictions",
            Words = entry => $"Restriction {entry.Id}: {entry.What}. {(entry.CostPerDay is { } cost ? $"It costs {Figures.Number(cost)} a day. " : "")}{entry.CostNote}",
        },
        new RequestCommand<Restriction>(
            terminal,
            "lift",
            "Lift a restriction.",
            "rams restriction lift 3fa85f64c1d2 --reason Tamped",
            Argument("id", "ID", "As 'rams show restrictions' lists it."),
            Time("time", "When it ended; now by default."),
            Reason)
        {
            Route = "restrictions/{id}/lift",
            Words = entry => $"Lifted on {Figures.Date(entry.Lifted?.At)} by {entry.Lifted?.By}.{(entry.Cost is { } cost ? $" It cost {Figures.Number(cost)}." : "")}",
        });
}
