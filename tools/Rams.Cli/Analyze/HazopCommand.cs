using System.CommandLine;
using Rams.Analyses.Hazop;
using Rams.Cli.Shell;

namespace Rams.Cli.Analyze;

internal sealed class HazopCommand : ExampleCommand
{
    private readonly Argument<string> study = new("STUDY") { Description = "A YAML or JSON model of the kind 'hazop': its nodes, parameters and guide words." };
    private readonly Option<string> worksheet = new("--worksheet") { Description = "A filled worksheet to rank, as CSV or xlsx.", HelpName = "FILE" };
    private readonly Option<string> output = new("--out") { Description = "Write the worksheet to this new CSV file.", HelpName = "FILE.csv" };
    private readonly ReportOption report = new();

    public HazopCommand(Terminal terminal)
        : base("hazop", "Write a HAZOP worksheet, or rank a filled one. Needs no server.", "rams hazop examples/analyses/hazop.yaml --out worksheet.csv")
    {
        Add(study);
        Add(worksheet);
        Add(output);
        Add(report);
        SetAction(parsed =>
        {
            var (analysis, sheet) = HazopStudy.OfFiles(parsed.GetRequiredValue(study), parsed.GetValue(worksheet));
            if (parsed.GetValue(output) is { } path)
            {
                File.WriteAllText(NewCsv(path), sheet);
                terminal.Note($"Wrote the worksheet to {path}.");
            }

            report.Write(parsed, terminal, () => analysis.Report, parsed.GetValue(worksheet) ?? parsed.GetRequiredValue(study));
            if (parsed.GetValue(RamsCommand.Json))
            {
                terminal.Json(analysis.Result);
            }
            else
            {
                terminal.Print(analysis.Report);
            }
        });
    }

    // An existing worksheet may hold days of a team's work.
    private static string NewCsv(string path) => path switch
    {
        _ when !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) => throw new CommandException($"--out: The worksheet is written as CSV. End '{path}' with .csv."),
        _ when Path.Exists(path) => throw new CommandException($"--out: '{path}' exists, and is not overwritten. Name a new file."),
        _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) => throw new CommandException($"--out: The folder of '{path}' does not exist. Create it, or name another."),
        _ => path,
    };
}
