using System.CommandLine;
using Rams.Analyses;
using Rams.Analyses.FailureData;
using Rams.Cli.Analyze;
using Rams.Cli.Import;
using Rams.Cli.Shell;
using Rams.Contracts.Api;
using Rams.Formats.Lives;
using Rams.Formats.Text;

namespace Rams.Cli.Life;

internal sealed class LifeCommand : ExampleCommand
{
    private const string Recurrent = "recurrent-events";

    private readonly Argument<string> file = new("FILE") { Description = "A CSV, TSV or xlsx table with the columns time and event, and optionally entry, from, count and asset." };
    private readonly Option<string> mode = new("--failure-mode") { Description = "Count only this mode's failures. Other modes censor a life.", HelpName = "NAME" };
    private readonly ConfidenceOption confidence = new();
    private readonly ReportOption report = new();
    private readonly TableFlags flags = new();

    private readonly Option<string> kind = new Option<string>("--kind") { Description = "Whether rows are lives or the repairs of systems, where the table does not show it." }
        .AcceptOnlyFromAmong("life", Recurrent);

    public LifeCommand(Terminal terminal)
        : base(
            "life",
            "Fit distributions to a table of lifetimes, or find the trend in a table of repairs. Needs no server.",
            "rams life examples/point-motor-lives.csv --report lives.html",
            "rams life examples/door-repairs.csv")
    {
        Add(file);
        Option[] options = [mode, kind, confidence, report, .. flags.Layout, flags.Set];
        Array.ForEach(options, Add);
        SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var analysis = Analyse(parsed, path, terminal);
            report.Write(parsed, terminal, () => analysis.Report, path);
            if (parsed.GetValue(RamsCommand.Json))
            {
                terminal.Json(analysis.Result);
            }
            else
            {
                terminal.Print(analysis.Report with { Plots = [] });
            }
        });
    }

    private Analysis Analyse(ParseResult parsed, string path, Terminal terminal)
    {
        var options = new LifeTableOptions
        {
            Layout = flags.Read(parsed).ToOptions(TimeProvider.System.GetUtcNow()),
            IsRecurrent = parsed.GetValue(kind) is { } given ? given == Recurrent : null,
            FailureMode = parsed.GetValue(mode),
        };
        using var stream = InputFile.OpenSeekable(path);
        using var progress = new ProgressLine(terminal);
        try
        {
            return FailureAnalysis.Of(LifeTable.Read(stream, options), parsed.GetValue(confidence), progress.Report);
        }
        catch (InvalidInputException error)
        {
            throw new CommandException($"{path}: {error.Message.Replace("import with", "give", StringComparison.Ordinal)}");
        }
    }
}
