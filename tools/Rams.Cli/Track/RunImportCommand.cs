using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Import;
using Rams.Cli.Shell;
using Rams.Contracts.Records;
using Rams.Formats.Text;

namespace Rams.Cli.Track;

internal sealed class RunImportCommand : ClientCommand
{
    private const int MaxRejectedPrinted = 20;

    private readonly Argument<string> file = new("FILE") { Description = "A table with the column km and one for each channel, or JSON. Either may be gzip." };
    private readonly Option<string[]> unit = new("--unit") { Description = "A channel's unit, if not its indicators': level=cm. Repeat for each.", HelpName = "CHANNEL=UNIT" };
    private readonly Option<bool> force = new("--force") { Description = "Store a run that looks wrong." };
    private readonly Option<bool> wait = new("--wait") { Description = "Return only when estimates, plans and alerts are up to date." };
    private readonly TableFlags flags = new();

    private readonly RequestField[] fields =
    [
        RequestField.Text("line", "LINE", "The line, unless the file names it."),
        RequestField.Track,
        RequestField.Text("time", "TIME", "When the run was made, unless the file says."),
        RequestField.Text("source", "TEXT", "The car."),
        RequestField.Number("usage", "COUNT", "The traffic that the line has carried, for indicators that count it themselves."),
    ];

    public RunImportCommand(Terminal terminal)
        : base(
            terminal,
            "import",
            "Send a run of any length. It is aligned to the earlier ones; sending it twice changes nothing.",
            "rams run import north.csv.gz --line North --time 2026-03-01T08:00:00Z",
            "rams run import car.csv --line North --track 2 --time 2026-03-01 --column km=Chainage --unit level=cm")
    {
        Add(file);
        foreach (var option in fields.Select(field => field.Symbol).OfType<Option>().Concat([unit, .. flags.Layout, .. flags.Times, force, wait]))
        {
            Add(option);
        }
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        await using var stream = InputFile.OpenSeekable(parsed.GetRequiredValue(file));
        var result = await client.PostFileAsync($"runs{QueryOf(parsed)}", stream, cancellation);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(result);
        }
        else
        {
            Print(result);
        }

        if (parsed.GetValue(wait))
        {
            await client.WaitUntilSettledAsync(Terminal, cancellation);
            Terminal.Note("Estimates, plans and alerts are up to date.");
        }

        return result.Rejected.Count == 0 ? ExitCode.Success : ExitCode.RowsRejected;
    }

    private QueryString QueryOf(ParseResult parsed)
    {
        var table = flags.Read(parsed);
        (string Name, object? Value)[] query =
        [
            .. fields.Select(field => (field.Name, field.Read(parsed))),
            .. (parsed.GetValue(unit) ?? []).Select(pair => ("unit", (object?)pair)),
            .. table.Columns.Select(pair => ("column", (object?)pair)),
            ("sheet", table.Sheet),
            ("headerLine", table.HeaderLine),
            ("timeZone", table.TimeZone),
            ("dateOrder", table.DateOrder),
            ("decimal", table.DecimalMark),
            ("force", parsed.GetValue(force) ? "true" : null),
        ];
        return QueryString.Create(query.Where(pair => pair.Value is not null).Select(pair => KeyValuePair.Create(pair.Name, (string?)$"{pair.Value}")));
    }

    private void Print(IntakeResult result)
    {
        Terminal.Line($"Segment readings: {result.Accepted:N0} accepted, {Figures.Count(result.Duplicates, "duplicate")}, {result.Rejected.Count:N0} rejected.");
        if (result.Run is { } run)
        {
            Terminal.Line($"Run {run.Id}: {Figures.Count(run.Points, "point")} from km {run.FromKm:0.###} to {run.ToKm:0.###}, with {Figures.Count(run.Defects, "defect")}.");
            Terminal.Line($"Position: {run.Alignment.InWords()}.");
            run.Notes.ToList().ForEach(Terminal.Line);
        }

        if (result.Rejected.Count > 0)
        {
            Terminal.Table(result.Rejected.Take(MaxRejectedPrinted), new("Row", row => $"{row.Row}", IsFigure: true), new("Reason", row => row.Reason));
        }
    }
}
