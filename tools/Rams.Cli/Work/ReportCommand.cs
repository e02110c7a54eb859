using System.CommandLine;
using Rams.Analyses.Monthly;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Formats.Text;

namespace Rams.Cli.Work;

internal sealed class ReportCommand : ClientCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The HTML page to write." };
    private readonly Option<string> month = new("--month") { Description = "Such as 2027-03; the last whole month by default.", HelpName = "MONTH" };

    public ReportCommand(Terminal terminal)
        : base(terminal, "report", "Write a month's report as one self-contained page.", "rams report march.html --month 2026-03")
    {
        Add(file);
        Add(month);
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(file);
        if (Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new CommandException($"{Wording.Quote(path)} is no HTML file's name. Name one such as report.html.");
        }

        var report = await MonthlyReport.MakeAsync(new PlatformReader(route => client.GetTextAsync(route, cancellation)), parsed.GetValue(month), DateOnly.FromDateTime(DateTime.UtcNow));
        await File.WriteAllTextAsync(path, report.ToHtml(), cancellation);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(report);
        }
        else
        {
            Terminal.Line($"Wrote {path}: {report.Title}.");
        }

        return ExitCode.Success;
    }
}
