using System.CommandLine;
using System.Text;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Records;
using Rams.Formats.Imports;
using Rams.Formats.Text;

namespace Rams.Cli.Import;

internal sealed class ImportCommand : ClientCommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "A CSV, TSV or xlsx table of readings, maintenance, failures, assets, fitments, defects or work by range. Its headings tell which.",
    };

    private readonly Option<string> className = new("--class")
    {
        Description = "Registers the file's unknown assets in this class. If the class has one indicator, the file need not name it.",
        HelpName = "NAME",
    };

    private readonly Option<string> parentClasses = new("--parent-classes")
    {
        Description = "With --class and --wide: also registers what lies above the parts, in these classes from the top: wagon,wheelset.",
        HelpName = "NAMES",
    };

    private readonly Option<bool> wait = new("--wait") { Description = "Return only when estimates, plans and alerts are up to date." };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Show how the file is read and check every row, but store nothing." };
    private readonly Option<string> rejected = new("--rejected") { Description = "Save the rejected rows with their reasons as CSV, to mend and import again.", HelpName = "FILE" };
    private readonly Option<string> correct = new("--correct") { Description = "Replace stored readings that differ, and keep this reason in the trail.", HelpName = "REASON" };

    private readonly Option<string> kind = new Option<string>("--kind") { Description = "What the table holds, where its headings do not show it." }
        .AcceptOnlyFromAmong("readings", "maintenance", "failures", "assets", "fitments", "defects", "rangeWork");

    private readonly TableFlags flags = new();

    public ImportCommand(Terminal terminal)
        : base(
            terminal,
            "import",
            "Send readings, maintenance, failures or assets from a table to a running platform. Importing twice changes nothing.",
            "rams import examples/depot-readings.csv --wait",
            "rams import log.xlsx --asset C1 --column oil=Oil_temperature --time-zone Europe/Lisbon --dry-run",
            "rams import wheels.csv --class wagon-wheel --usage-per-day 150 --end 2026-12-01")
    {
        Add(file);
        foreach (var option in flags.All.Prepend(parentClasses).Prepend(className).Concat([kind, dryRun, rejected, correct, wait]))
        {
            Add(option);
        }
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var settings = flags.Read(parsed) with
        {
            Kind = parsed.GetValue(kind),
            Class = parsed.GetValue(className),
            ParentClasses = parsed.GetValue(parentClasses),
            DryRun = parsed.GetValue(dryRun),
        };
        var now = TimeProvider.System.GetUtcNow();

        // A wrong option is reported before a wrong file.
        _ = settings.ToOptions(now);
        var (path, rejectedPath) = (parsed.GetRequiredValue(file), parsed.GetValue(rejected));
        await using var stream = InputFile.OpenSeekable(path);
        await using var rejectedRows = rejectedPath is null ? null : Create(rejectedPath, path);
        var target = new PlatformTarget(client, settings, parsed.GetValue(correct));
        ImportResult result;
        using (var progress = new ProgressLine(Terminal))
        {
            var import = new FileImport(stream, settings, now)
            {
                OpenRejected = rejectedRows is null ? null : () => rejectedRows,
                Progress = sofar => progress.Report($"{100 * stream.Position / Math.Max(1, stream.Length)}% read: {sofar.Totals()}"),
            };
            result = parsed.GetValue(correct) is null || import.Result.Kind == TableKind.Readings
                ? await SendAsync(import, target, cancellation)
                : throw new CommandException("--correct: Only readings are corrected by an import. Leave it out.");
        }

        if (target.IsAlone)
        {
            result = result with { Notes = [.. result.Notes, "No platform answers, so assets, indicators and units were not checked."] };
        }

        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(result);
        }
        else
        {
            result.Print(Terminal, rejectedPath);
        }

        if (parsed.GetValue(wait) && !settings.DryRun)
        {
            await client.WaitUntilSettledAsync(Terminal, cancellation);
            Terminal.Note("Estimates, plans and alerts are up to date.");
        }

        return result.RejectedCount == 0 ? ExitCode.Success : ExitCode.RowsRejected;
    }

    private static StreamWriter Create(string path, string input)
    {
        try
        {
            return Path.GetFullPath(path) != Path.GetFullPath(input)
                ? new StreamWriter(File.Open(path, FileMode.Create, FileAccess.Write, FileShare.None), Encoding.UTF8)
                : throw new CommandException("--rejected: This is the file to import. Name another.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException($"--rejected: {Wording.Quote(path)} cannot be written. {error.Message}");
        }
    }

    private async Task<ImportResult> SendAsync(FileImport import, PlatformTarget target, CancellationToken cancellation)
    {
        try
        {
            return await import.RunAsync(target, cancellation);
        }
        catch when (import.Result is { DryRun: false } sofar && sofar.Accepted + sofar.Duplicates > 0)
        {
            Terminal.Note($"Stopped after {sofar.Totals()}. Importing the file again is safe: stored rows count as duplicates.");
            throw;
        }
    }
}
