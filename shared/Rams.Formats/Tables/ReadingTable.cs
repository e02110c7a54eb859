using Rams.Contracts.Api;
using Rams.Contracts.Records;

namespace Rams.Formats.Tables;

/// <summary>One row of a table of readings: the reading, or why it is none.</summary>
/// <param name="Row">Counts records from 1, leaving out the header and blank rows.</param>
/// <param name="Line">The line of the file on which the row starts.</param>
public sealed record ReadingRow(int Row, int Line, Reading? Reading, string? Problem);

/// <summary>A table with one reading a row: <c>asset</c>, <c>indicator</c>, <c>time</c>, <c>value</c>, and optionally <c>usage</c> and <c>source</c>.</summary>
public sealed class ReadingTable
{
    private readonly Table table;
    private readonly ReadingTableOptions options;
    private readonly int? asset;
    private readonly int? indicator;
    private readonly int? time;
    private readonly int? value;
    private readonly int? usage;
    private readonly int? source;
    private readonly TimeColumn? times;
    private readonly NumberFormat numbers;

    private ReadingTable(Table table, ReadingTableOptions options, bool needsDates = true, bool needsValues = true)
    {
        this.table = table;
        this.options = options;
        asset = table.Find(ColumnNames.Asset);
        indicator = table.Find(ColumnNames.Indicator);
        time = table.Find(ColumnNames.Time);
        value = needsValues ? table.Find(ColumnNames.Value) : null;
        usage = table.Find(ColumnNames.Usage);
        source = table.Find(ColumnNames.Source);
        if (HeaderProblems(needsDates, needsValues).ToList() is { Count: > 0 } problems)
        {
            throw new InvalidInputException(problems);
        }

        times = time is { } column ? new TimeColumn(table, column, options) : null;
        numbers = new NumberFormat(table, [value, usage], options);
    }

    /// <summary>Reads rows as they are asked for, with synchronous reads. Dating by usage reads twice, so it needs a stream that seeks.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column, or the table cannot be dated as asked.</exception>
    public static IEnumerable<ReadingRow> Read(Stream stream, ReadingTableOptions? options = null)
    {
        options ??= new ReadingTableOptions();
        if (options.Dating is null)
        {
            return ReadOnce(stream, options);
        }

        if (!stream.CanSeek)
        {
            throw new InvalidInputException("", "Dating by usage reads the table twice. Save it as a file first.");
        }

        var start = stream.Position;
        var calendar = new UsageCalendar(options.Dating, ReadOnce(stream, options).Select(row => row.Reading).OfType<Reading>());
        stream.Position = start;
        return ReadOnce(stream, options).Select(row => row.Reading is null ? row : row with { Reading = calendar.Date(row.Reading) });
    }

    /// <summary>The columns of a table that no reading draws on.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column.</exception>
    public static IReadOnlyList<string> UnusedColumns(Table table, ReadingTableOptions options)
    {
        var layout = new ReadingTable(table, options);
        return table.ColumnsExcept(layout.asset, layout.indicator, layout.time, layout.value, layout.usage, layout.source);
    }

    /// <summary>Reads a table for which usage will do in place of times. A time or value that is not read stays at its default.</summary>
    /// <param name="needsValues">False for a table that only names assets and moments.</param>
    /// <exception cref="InvalidInputException">The header lacks a column.</exception>
    public static IEnumerable<ReadingRow> ReadUndated(Table table, ReadingTableOptions options, bool needsValues = true) =>
        new ReadingTable(table, options, needsDates: false, needsValues).Rows();

    private static IEnumerable<ReadingRow> ReadOnce(Stream stream, ReadingTableOptions options) => new ReadingTable(Table.Open(stream), options).Rows();

    private IEnumerable<ReadingRow> Rows() => table.ReadRows().Select((row, index) =>
    {
        var problem = Parse(row, out var reading);
        return new ReadingRow(index + 1, row.Line, reading, problem);
    });

    private IEnumerable<InputProblem> HeaderProblems(bool needsDates, bool needsValues)
    {
        if (needsValues && value is null)
        {
            yield return table.Missing("value", "Name the column of measured values so.");
        }

        if (asset is null && options.Asset is null)
        {
            yield return table.Missing("asset", "Add one, or import with --asset.");
        }

        if (indicator is null && options.Indicator is null)
        {
            yield return table.Missing("indicator", "Add one, or import with --indicator, or with --class if the class has one indicator.");
        }

        if (!needsDates && time is null && usage is null)
        {
            yield return table.Missing("time", "Add one, with times like 2026-03-01T08:00:00Z, or a column 'usage'.");
        }

        if (needsDates && options.Dating is null && time is null)
        {
            yield return table.Missing("time", usage is null
                ? "Add one, with times like 2026-03-01T08:00:00Z."
                : "To date the rows by their usage, import with --usage-per-day RATE and either --end DATE (each asset's last row) or --start DATE (usage 0).");
        }

        if (options.Dating is not null && time is not null)
        {
            yield return new InputProblem("header", "The table has times of its own. Leave out --usage-per-day, or remove the column.");
        }
        else if (options.Dating is not null && usage is null)
        {
            yield return table.Missing("usage", "Dating by usage needs one.");
        }
    }

    private string? Parse(TableRow row, out Reading? reading)
    {
        reading = null;
        if (row.Problem is not null)
        {
            return row.Problem;
        }

        if ((row.Filled(asset) ?? options.Asset) is not { } tag)
        {
            return "asset: The cell is empty. Give the asset's tag.";
        }

        if ((row.Filled(indicator) ?? options.Indicator) is not { } name)
        {
            return "indicator: The cell is empty. Give the indicator's name.";
        }

        DateTimeOffset measured = default;
        if (times is not null && !times.TryRead(row, out measured, out var problem))
        {
            return $"time: {problem}";
        }

        var number = 0.0;
        if (value is not null && !numbers.TryRead(row[value], out number, out problem))
        {
            return $"value: {problem}";
        }

        double? odometer = null;
        if (times is null || row.Filled(usage) is not null)
        {
            if (!numbers.TryRead(row[usage], out var used, out problem))
            {
                return $"usage: {problem}";
            }

            odometer = used;
        }

        reading = new Reading(tag, name, measured, number, odometer, row.Filled(source));
        return null;
    }
}
