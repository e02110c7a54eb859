using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>One row of a table of readings: the reading, or why it is none.</summary>
/// <param name="Row">Counts records from 1, leaving out the header and blank rows.</param>
/// <param name="Line">The line of the file on which the row starts.</param>
public sealed record ReadingRow(int Row, int Line, Reading? Reading, string? Problem);

/// <summary>
/// A table of readings. A long one has a reading a row: <c>asset</c>, <c>indicator</c>, <c>time</c>, <c>value</c>, and optionally
/// <c>usage</c>, <c>unit</c>, <c>source</c> and <c>quality</c>. A wide one has a column for each indicator in place of <c>indicator</c> and <c>value</c>.
/// </summary>
public sealed class ReadingTable
{
    private const int MaxSpellings = 10_000;

    private readonly Table table;
    private readonly ReadingTableOptions options;
    private readonly ReadingColumns columns;
    private readonly NumberFormat numbers;
    private readonly string? usualUnit;
    private readonly string? usualSource;
    private readonly Dictionary<string, (string Indicator, string? Unit)> spellings = [];

    private ReadingTable(Table table, ReadingTableOptions options, bool needsDates = true, bool needsValues = true)
    {
        this.table = table;
        this.options = options with { Asset = options.Asset ?? options.DefaultOf("asset"), Indicator = options.Indicator ?? options.DefaultOf("indicator") };
        columns = new ReadingColumns(table, this.options, needsDates, needsValues);
        numbers = new NumberFormat(table, [columns.Value?.Index, columns.Usage?.Index, .. columns.Wide.Select(each => (int?)each.Index)], options);
        columns.FindSeries(row => columns.Times?.TryRead(row, out var time, out _) == true ? $"{time:O}" : row[columns.Usage?.Index].PadLeft(30), numbers);
        (usualUnit, usualSource) = (options.DefaultOf("unit"), options.DefaultOf("source"));
    }

    /// <summary>The cells that held no value and were passed over, among the rows read so far.</summary>
    public long EmptyCells { get; private set; }

    public bool HasTimes => columns.Times is not null;

    /// <summary>The headings of the columns that are not read.</summary>
    public IReadOnlyList<string> UnusedColumns => table.UnusedColumns();

    /// <summary>The headings of the columns that name a part of the row's asset.</summary>
    public IReadOnlyList<string> PartColumns => [.. columns.Parts.Select(column => table.Columns[column])];

    /// <summary>Reads rows as they are asked for, with synchronous reads. Dating by usage reads twice, so it needs a stream that seeks.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column, or the table cannot be dated as asked.</exception>
    public static IEnumerable<ReadingRow> Read(Stream stream, ReadingTableOptions? options = null)
    {
        options ??= new ReadingTableOptions();
        var calendar = Calendar(stream, options);
        var table = Table.Open(stream, options).WithDatesDown();
        var rows = Numbered(new ReadingTable(table, options).Records(calendar));
        return table.Doubts is [var doubt, ..] ? rows.Select(row => row with { Reading = null, Problem = row.Problem ?? doubt.Reason }) : rows;
    }

    /// <summary>A table for which usage will do in place of times. A time or value that is not read stays at its default.</summary>
    /// <param name="needsValues">False for a table that only names assets and moments.</param>
    /// <exception cref="InvalidInputException">The header lacks a column.</exception>
    public static ReadingTable Undated(Table table, ReadingTableOptions options, bool needsValues = true) => new(table, options, needsDates: false, needsValues);

    public IEnumerable<ReadingRow> ReadRows() => Numbered(Records(calendar: null));

    internal static ReadingTable Of(Table table, ReadingTableOptions options) => new(table, options);

    /// <summary>Reads the table through if the options date it by usage, and leaves the stream where it was.</summary>
    internal static UsageCalendar? Calendar(Stream stream, ReadingTableOptions options)
    {
        if (options.Dating is null)
        {
            return null;
        }

        var start = stream.CanSeek ? stream.Position : throw new InvalidInputException("", "Dating by usage reads the table twice. Save it as a file first.");
        var calendar = new UsageCalendar(options.Dating, Of(Table.Open(stream, options).WithDatesDown(), options).Records(calendar: null).Select(read => read.Record).OfType<Reading>());
        stream.Position = start;
        return calendar;
    }

    internal IEnumerable<TableRecord<Reading>> Records(UsageCalendar? calendar)
    {
        foreach (var row in table.ReadRows())
        {
            var problem = Parse(row, out var reading);
            if (IsSummary(row, reading))
            {
                table.PassOver(row);
            }
            else if (options.SkipsBlanks && row.Problem is null && columns.Value is { } value && IsBlank(row, value.Index, row.Filled(columns.Quality)))
            {
                EmptyCells++;
            }
            else if (reading is null)
            {
                yield return new(row, null, problem);
            }
            else if (columns.Value is not null)
            {
                yield return Measured(row, reading, columns.Value, "value", calendar);
            }
            else if (columns.Wide.Count == 0)
            {
                yield return new(row, reading, null);
            }
            else
            {
                foreach (var record in WideRecords(row, reading, calendar))
                {
                    yield return record;
                }
            }
        }
    }

    private static IEnumerable<ReadingRow> Numbered(IEnumerable<TableRecord<Reading>> records) =>
        records.Select((read, index) => new ReadingRow(index + 1, read.Row.Line, read.Record, read.Problem is null ? null : read.Row.Placed(read.Problem)));

    // A value that its sender marks as bad is reported, even if it is blank.
    private static bool IsBlank(TableRow row, int column, string? verdict) => Cells.IsBlank(row[column]) && !Quality.IsBad(verdict);

    /// <summary>A row of totals has no time. Where the table has none either, its label stands in place of the asset.</summary>
    private bool IsSummary(TableRow row, Reading? reading) => reading is null
        ? !options.RejectsAsides && (Cells.IsAside(row) || IsUnlabelledTotal(row))
        : (columns.Times is null || columns.HasDatesAcross) && Cells.IsTotal(row[columns.Asset]);

    private bool IsUnlabelledTotal(TableRow row)
    {
        var isLast = table is { IsReadAhead: true, FirstRows: [_, _, .., var last] } && ReferenceEquals(row, last);
        var namesNothing = columns.Asset is not null && row.Filled(columns.Asset) is null && string.IsNullOrEmpty(columns.Times?.TextOf(row));
        return isLast && namesNothing && row.Problem is null && row.Cells.All(cell => cell.Length == 0 || NumberFormat.IsNumber(cell));
    }

    private IEnumerable<TableRecord<Reading>> WideRecords(TableRow row, Reading shared, UsageCalendar? calendar)
    {
        foreach (var column in columns.Wide)
        {
            if (Cells.IsBlank(row[column.Index]))
            {
                EmptyCells++;
                continue;
            }

            var reading = shared with
            {
                Asset = TableOptions.TagOf(shared.Asset, column.Part),
                Indicator = column.Indicator,
                Quality = Quality.Worse(shared.Quality, row.Filled(column.Verdicts)),
            };
            yield return Measured(row, reading, column.Measure, table.Columns[column.Index], calendar);
        }
    }

    private TableRecord<Reading> Measured(TableRow row, Reading reading, MeasureColumn column, string field, UsageCalendar? calendar)
    {
        if (!column.TryRead(row, numbers, out var number, out var unit, out var problem) && !Quality.IsBad(reading.Quality))
        {
            return new(row, null, $"{field}: {problem}");
        }

        var measured = reading with { Value = double.IsFinite(number) ? number : 0, Unit = unit ?? reading.Unit ?? usualUnit };
        return new(row, calendar?.Date(measured) ?? measured, null);
    }

    /// <summary>The indicator as its class spells it, and the unit that a cell such as <c>Gap (in)</c> adds.</summary>
    private (string Indicator, string? Unit) Spelled(string name)
    {
        if (spellings.TryGetValue(name, out var known))
        {
            return known;
        }

        if (options.Indicators is null || spellings.Count > MaxSpellings)
        {
            return (name, null);
        }

        var parted = Heading.Of(name);
        return spellings[name] = ValueColumns.Known(name, options.Indicators) is { } whole ? (whole, null)
            : UnitConversion.IsKnown(parted.Unit ?? "") && ValueColumns.Known(parted.Name, options.Indicators) is { } named ? (named, parted.Unit)
            : (name, null);
    }

    /// <summary>Reads all of a row but its values.</summary>
    private string? Parse(TableRow row, out Reading? reading)
    {
        reading = null;
        if (row.Problem is not null)
        {
            return row.Problem;
        }

        if ((row.Filled(columns.Asset) ?? options.Asset) is not { } tag)
        {
            return "asset: The cell is empty. Give the asset's tag.";
        }

        if ((row.Filled(columns.Indicator) ?? options.Indicator ?? (columns.Wide.Count > 0 ? "" : null)) is not { } name)
        {
            return "indicator: The cell is empty. Give the indicator's name.";
        }

        DateTimeOffset measured = default;
        if (columns.Times is { } times && !times.TryRead(row, out measured, out var problem))
        {
            return $"time: {problem}";
        }

        (double? Count, string? Unit) usage = default;
        if (columns.Usage is { } counter && (columns.Times is null || !Cells.IsBlank(row[counter.Index])))
        {
            if (!counter.TryRead(row, numbers, out var count, out var unit, out problem))
            {
                return $"usage: {problem}";
            }

            usage = (count, unit);
        }

        foreach (var part in columns.Parts)
        {
            tag = TableOptions.TagOf(tag, row.Filled(part));
        }

        var spelled = Spelled(name);
        reading = new Reading(tag, spelled.Indicator, measured, 0, usage.Count, row.Filled(columns.Source) ?? usualSource)
        {
            Unit = spelled.Unit,
            UsageUnit = usage.Unit,
            Quality = row.Filled(columns.Quality),
            Position = row.Filled(columns.Position),
        };
        return null;
    }
}
