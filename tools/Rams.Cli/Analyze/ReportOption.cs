using System.CommandLine;
using Rams.Analyses;
using Rams.Cli.Shell;

namespace Rams.Cli.Analyze;

/// <summary><c>--report</c>, for any command whose result is a <see cref="Report"/>.</summary>
internal sealed class ReportOption : Option<string>
{
    public ReportOption()
        : base("--report")
    {
        Description = "Also write the result, with its plots, to this file as one self-contained HTML page.";
        HelpName = "FILE.html";
    }

    /// <summary>Does nothing where the option was not given.</summary>
    /// <param name="input">The files that were analysed, which the report must not replace.</param>
    public void Write(ParseResult parsed, Terminal terminal, Func<Report> report, params string[] input)
    {
        if (parsed.GetValue(this) is not { } path)
        {
            return;
        }

        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || input.Select(Path.GetFullPath).Contains(Path.GetFullPath(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new CommandException($"--report: '{path}' is a folder, the input itself or empty. Name a file of its own, such as report.html.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new CommandException($"--report: The folder of '{path}' does not exist. Create it, or name another.");
        }

        File.WriteAllText(path, report().ToHtml());
        terminal.Note($"Wrote the report to {path}.");
    }
}
