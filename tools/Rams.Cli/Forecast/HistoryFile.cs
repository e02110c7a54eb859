using Rams.Cli.Shell;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Cli.Forecast;

/// <summary>The rows of one indicator in a table with times, usage or both.</summary>
/// <param name="HasUsage">Whether every row has one.</param>
internal sealed record HistoryFile(string Path, IReadOnlyList<(int Line, Reading Reading)> Rows, bool HasTimes, bool HasUsage)
{
    private const string Unnamed = "unnamed";

    /// <summary>The rows that are left out because their quality is bad.</summary>
    public int BadValues { get; private init; }

    /// <summary>Null where neither the table nor the command names it.</summary>
    public string? Indicator => Rows[0].Reading.Indicator is not Unnamed and var name ? name : null;

    /// <param name="needsValues">False for a table of moments to forecast.</param>
    public static HistoryFile Read(string path, ReadingTableOptions options, bool needsValues)
    {
        using var stream = InputFile.OpenSeekable(path);
        try
        {
            var table = Table.Open(stream, options);
            var isLong = !needsValues || (options.Wide is null && (table.Find(ColumnNames.Value) ?? table.Find(ColumnNames.Indicator)) is not null);
            var layout = isLong ? options with { Indicator = options.Indicator ?? Unnamed } : options with { Wide = options.Wide ?? "{indicator}" };
            var rows = ReadingTable.ReadUndated(table, layout, needsValues).ToList();
            table.RefuseIfAmbiguous();
            if (rows.FindAll(row => row.Problem is not null) is [var first, ..] faulty)
            {
                var others = faulty.Count > 1 ? $" In all, {faulty.Count} rows cannot be read." : "";
                throw new CommandException($"{path}, line {first.Line}: {first.Problem}{others}");
            }

            var chosen = OfIndicator(path, [.. rows.Select(row => (row.Line, row.Reading!))], options.Indicator);
            var badValues = chosen.RemoveAll(row => Quality.IsBad(row.Reading.Quality));
            if (chosen.Count == 0)
            {
                throw new CommandException($"{path}: Every row has a bad quality, so the table holds no measurement. Check the sensor.");
            }

            if (chosen.Select(row => row.Reading.Unit).OfType<string>().Distinct().Take(2).ToList() is [var one, var other])
            {
                throw new CommandException($"{path}: The values are in both {Wording.Quote(one)} and {Wording.Quote(other)}. Convert them to one unit, or leave the column out with --column unit=.");
            }

            return new(path, chosen, table.Find(ColumnNames.Time) is not null, chosen.All(row => row.Reading.Usage is not null)) { BadValues = badValues };
        }
        catch (InvalidInputException error)
        {
            throw new CommandException($"{path}: {error.Message.Replace("import with", "give", StringComparison.Ordinal)}");
        }
    }

    private static List<(int Line, Reading Reading)> OfIndicator(string path, List<(int Line, Reading Reading)> rows, string? indicator)
    {
        var names = rows.Select(row => row.Reading.Indicator).Distinct().ToList();
        return (names.Count, indicator) switch
        {
            (0, _) => throw new CommandException($"{path}: The table has no rows under its header."),
            (1, null) => rows,
            (_, not null) when names.Contains(indicator) => rows.FindAll(row => row.Reading.Indicator == indicator),
            _ => throw new CommandException($"{path}: Choose one of the table's indicators with --indicator: {string.Join(", ", names.Take(12).Select(Wording.Quote))}."),
        };
    }
}
