using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Cli.Import;

internal sealed class ImportCommand : ClientCommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "A CSV table of readings (asset, indicator, time, value, usage, source) or of maintenance (asset, time, activity, restores, note).",
    };

    private readonly Option<string> className = new("--class")
    {
        Description = "Registers the file's unknown assets in this class. If the class has one indicator, the file need not name it.",
        HelpName = "NAME",
    };

    private readonly Option<bool> wait = new("--wait") { Description = "Return only when estimates, plans and alerts are up to date." };
    private readonly TableFlags flags = new();

    public ImportCommand(Terminal terminal)
        : base(
            terminal,
            "import",
            "Send readings or maintenance records from a table to a running platform. Importing twice changes nothing.",
            "rams import examples/depot-readings.csv --wait",
            "rams import wheels.csv --class wagon-wheel --usage-per-day 150 --end 2026-12-01")
    {
        Add(file);
        foreach (var option in flags.All.Prepend(className).Append(wait))
        {
            Add(option);
        }
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var options = flags.Read(parsed, TimeProvider.System.GetUtcNow());
        await using var stream = await OpenForRereadingAsync(parsed.GetRequiredValue(file), cancellation);
        var header = Table.Open(stream);
        stream.Position = 0;

        var name = parsed.GetValue(className);
        var assetClass = name is null ? null : await RequireClassAsync(client, name, cancellation);
        var importer = new Importer(client, Terminal, stream, name);
        var report = MaintenanceTable.Matches(header)
            ? await SendMaintenanceAsync(importer, stream, header, options, cancellation)
            : await SendReadingsAsync(importer, stream, header, WithIndicatorOf(assetClass, header, options), cancellation);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(report);
        }
        else
        {
            report.Print(Terminal);
        }

        if (parsed.GetValue(wait))
        {
            await client.WaitUntilSettledAsync(Terminal, cancellation);
            Terminal.Note("Estimates, plans and alerts are up to date.");
        }

        return report.RejectedCount == 0 ? ExitCode.Success : ExitCode.RowsRejected;
    }

    private static Task<ImportReport> SendReadingsAsync(Importer importer, Stream stream, Table header, ReadingTableOptions options, CancellationToken cancellation)
    {
        var report = new ImportReport("readings", ReadingTable.UnusedColumns(header, options));
        var rows = ReadingTable.Read(stream, options).Select(row => new ImportRow<Reading>(row.Line, row.Reading, row.Reading?.Asset, row.Problem));
        return importer.SendAsync(rows, report, cancellation);
    }

    private static Task<ImportReport> SendMaintenanceAsync(Importer importer, Stream stream, Table header, ReadingTableOptions options, CancellationToken cancellation)
    {
        if (options.Dating is not null || options.Indicator is not null)
        {
            throw new CommandException("This is a table of maintenance, and --indicator and --usage-per-day are for readings. Leave them out; a 'restores' column names the indicators.");
        }

        var report = new ImportReport("maintenance", MaintenanceTable.UnusedColumns(header, options));
        var rows = MaintenanceTable.Read(stream, options).Select(row => new ImportRow<MaintenanceRecord>(row.Line, row.Record, row.Record?.Asset, row.Problem));
        return importer.SendAsync(rows, report, cancellation);
    }

    private static async Task<AssetClass> RequireClassAsync(PlatformClient client, string name, CancellationToken cancellation) =>
        await client.FindClassAsync(name, cancellation)
        ?? throw new CommandException($"--class: The platform has no class {Wording.Quote(name)}. Check the name, or send the class first with 'rams apply'.");

    private static ReadingTableOptions WithIndicatorOf(AssetClass? assetClass, Table header, ReadingTableOptions options)
    {
        if (options.Indicator is not null || header.Find(ColumnNames.Indicator) is not null)
        {
            return options;
        }

        return assetClass?.Indicators switch
        {
            null => options,
            [var only] => options with { Indicator = only.Name },
            [] => throw new CommandException("--class: The class has no indicators, so it takes no readings. Add one to it with 'rams apply'."),
            var several => throw new CommandException($"The table names no indicator. Add --indicator with one of the class's: {string.Join(", ", several.Select(each => each.Name))}."),
        };
    }

    /// <summary>Opens a file; a pipe is first copied to a temporary one.</summary>
    private static async Task<Stream> OpenForRereadingAsync(string path, CancellationToken cancellation)
    {
        var input = InputFile.Open(path);
        if (input.CanSeek)
        {
            return input;
        }

        await using (input)
        {
            var copy = new FileStream(Path.GetTempFileName(), new FileStreamOptions { Access = FileAccess.ReadWrite, Options = FileOptions.DeleteOnClose });
            await input.CopyToAsync(copy, cancellation);
            copy.Position = 0;
            return copy;
        }
    }
}
