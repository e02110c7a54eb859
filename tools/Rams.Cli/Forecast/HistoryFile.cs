using Rams.Cli.Shell;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Cli.Forecast;

/// <summary>The rows of one indicator in a table with times, usage or both.</summary>
/// <param name="HasUsage">Whether every row has one.</param>
internal sealed record HistoryFile(string Path, IReadOnlyList<(int Line, Reading Reading)> Rows, bool HasTimes, bool HasUsage)
{
    private const string Unnamed = "unnamed";

    /// <summary>How the table was read.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>What may make the forecast wrong.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>How many levels of each tag were added from columns such as <c>side</c>.</summary>
    public int PartLevels { get; private init; }

    /// <summary>Null where neither the table nor the command names it.</summary>
    public string? Indicator => Rows[0].Reading.Indicator is not Unnamed and var name ? name : null;

    /// <param name="needsValues">False for a table of moments to forecast.</param>
    public static HistoryFile Read(string path, ReadingTableOptions options, bool needsValues)
    {
        using var stream = InputFile.OpenSeekable(path);
        try
        {
            var table = needsValues ? Table.Open(stream, options).WithDatesDown() : Table.Open(stream, options);
            var isLong = !needsValues || (options.Wide is null && (table.FindMeasure(ColumnNames.Value) ?? table.Find(ColumnNames.Indicator)) is not null);
            var layout = isLong ? options with { Indicator = options.Indicator ?? Unnamed } : options with { Wide = options.Wide ?? "{indicator}" };
            var readings = ReadingTable.Undated(table, layout with { SkipsBlanks = true, SplitsSeries = true }, needsValues);
            var rows = readings.ReadRows().ToList();
            table.RefuseIfAmbiguous();
            if (rows.FindAll(row => row.Problem is not null) is [var first, ..] faulty)
            {
                var others = faulty.Count > 1 ? $" In all, {faulty.Count} rows cannot be read." : "";
                throw new CommandException($"{path}, line {first.Line}: {first.Problem}{others}");
            }

            var chosen = OfIndicator(path, [.. rows.Select(row => (row.Line, WithPlainTag(row.Reading!)))], options.Indicator);
            var badValues = chosen.RemoveAll(row => Quality.IsBad(row.Reading.Quality));
            if (chosen.Count == 0)
            {
                throw new CommandException($"{path}: Every row has a bad quality, so the table holds no measurement. Check the sensor.");
            }

            var unit = OneUnit(path, "values", chosen.ConvertAll(row => row.Reading.Unit));
            var usageUnit = OneUnit(path, "counts of usage", [.. chosen.Where(row => row.Reading.Usage is not null).Select(row => row.Reading.UsageUnit)]);
            return new(path, chosen, readings.HasTimes, chosen.All(row => row.Reading.Usage is not null))
            {
                Notes = [.. table.Notes, .. NotesOn(readings, unit, usageUnit)],
                Warnings = [.. WarningsOn(readings, chosen.ConvertAll(row => row.Reading), badValues, options)],
                PartLevels = readings.PartColumns.Count,
            };
        }
        catch (InvalidInputException error)
        {
            throw new CommandException($"{path}: {error.Message.Replace("import with", "give", StringComparison.Ordinal)}");
        }
    }

    /// <summary>The tag of the asset that a series is a part of, or its own where the table was not split.</summary>
    public string WholeOf(string tag) => string.Join('/', tag.Split('/').SkipLast(PartLevels).DefaultIfEmpty(tag));

    private static Reading WithPlainTag(Reading reading) => Spaces.Plain(reading.Asset) is var tag && tag != reading.Asset ? reading with { Asset = tag } : reading;

    // Spreadsheets often give a unit in the first row alone.
    private static string? OneUnit(string path, string what, List<string?> units)
    {
        var first = units.FirstOrDefault();
        if (units.OfType<string>().Distinct().FirstOrDefault(unit => first is null || !UnitConversion.AreSame(first, unit)) is { } other)
        {
            var mixed = first is null ? $"Only some {what} are in {Wording.Quote(other)}" : $"The {what} are in both {Wording.Quote(first)} and {Wording.Quote(other)}";
            throw new CommandException($"{path}: {mixed}. Convert them to one unit, or leave a column of units out with --column unit=.");
        }

        return first;
    }

    private static IEnumerable<string> NotesOn(ReadingTable readings, string? unit, string? usageUnit)
    {
        if (readings.UnusedColumns.Count > 0)
        {
            yield return $"Columns left out: {string.Join(", ", readings.UnusedColumns.Take(12).Select(Wording.Quote))}.";
        }

        if (readings.EmptyCells > 0)
        {
            yield return $"Passed over {Figures.Count(readings.EmptyCells, "cell")} without a value.";
        }

        if (unit is not null)
        {
            yield return $"The values are in {Wording.Quote(unit)}, and the limit is taken to be so too.";
        }

        if (usageUnit is not null)
        {
            yield return $"Usage is in {Wording.Quote(usageUnit)}.";
        }
    }

    private static IEnumerable<string> WarningsOn(ReadingTable readings, List<Reading> rows, int badValues, ReadingTableOptions options)
    {
        if (badValues > 0)
        {
            yield return $"Left out for their bad quality: {Figures.Count(badValues, "value")}.";
        }

        if (readings.PartColumns.Count > 0 && !options.Columns.ContainsKey("part"))
        {
            yield return $"{string.Join(" and ", readings.PartColumns.Select(Wording.Quote))} tells apart rows of one asset that share times or take turns, so each series is forecast by itself. "
                + "Give --column part= if they are one.";
        }

        var clashes = readings.HasTimes ? rows.GroupBy(row => (row.Asset, row.Time)).Where(same => same.DistinctBy(row => row.Value).Skip(1).Any()).ToList() : [];
        if (clashes is [var first, ..])
        {
            yield return $"Rows share a time but differ in value at {Figures.Count(clashes.Count, "time")}, first {Wording.Quote(first.Key.Asset)} at {first.Key.Time:u}. "
                + "They are taken as repeated measurements; if they are of different parts, give each its own tag.";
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
