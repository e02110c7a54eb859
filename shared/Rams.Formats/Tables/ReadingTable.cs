using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Text;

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
    internal static readonly string[] Fields = ["asset", "indicator", "time", "date", "value", "usage", "unit", "source", "quality", "position"];
    internal static readonly HashSet<string> NoValue = new(["", "-", "NA", "N/A", "#N/A", "NaN", "null"], StringComparer.OrdinalIgnoreCase);

    private readonly Table table;
    private readonly ReadingTableOptions options;
    private readonly int? asset;
    private readonly int? indicator;
    private readonly int? time;
    private readonly int? value;
    private readonly int? usage;
    private readonly int? source;
    private readonly int? unit;
    private readonly int? quality;
    private readonly int? position;
    private readonly string? usualUnit;
    private readonly string? usualSource;
    private readonly List<ValueColumn> wide = [];
    private readonly Dictionary<string, string> spellings = [];
    private readonly TimeColumn? times;
    private readonly NumberFormat numbers;

    private ReadingTable(Table table, ReadingTableOptions options, bool needsDates = true, bool needsValues = true)
    {
        this.table = table;
        this.options = options = options with { Asset = options.Asset ?? options.DefaultOf("asset"), Indicator = options.Indicator ?? options.DefaultOf("indicator") };
        int? Take(IReadOnlyList<string> names) => table.Use(table.Find(names.Where((name, index) => index == 0 || !IsIndicator(name))), names[0]);
        bool IsIndicator(string name) => options.Indicators?.Any(each => Heading.Same(each, name)) == true;
        List<string> mapped = [.. options.Columns.Keys.Where(key => !Fields.Any(field => Heading.Same(field, key)) || ((Quality.IsName(key) || Heading.Same(key, ColumnNames.Position[0])) && IsIndicator(key)))];
        (asset, time, usage, source) = (Take(ColumnNames.Asset), Take(ColumnNames.Time), Take(ColumnNames.Usage), Take(ColumnNames.Source));
        times = time is { } column ? new TimeColumn(table, column, options) : null;
        if (options.Wide is null || !needsValues)
        {
            (indicator, value) = (Take(ColumnNames.Indicator), needsValues && mapped.Count == 0 ? Take(ColumnNames.Value) : null);
        }

        if (needsValues && value is null && indicator is null && (mapped.Count > 0 || (options.Wide ?? options.Indicator ?? (object?)options.Indicators) is not null))
        {
            wide = ValueColumns.Find(table, options, mapped);
        }

        // Taken after the values, since an indicator may have either name.
        int? TakeIfUnused(IReadOnlyList<string> names) => table.Find(names) is { } index && table.UnusedIndexes().Contains(index) ? table.Use(index, names[0]) : null;
        (quality, position) = (TakeIfUnused(ColumnNames.Quality), needsDates ? TakeIfUnused(ColumnNames.Position) : null);
        unit = value is null ? null : Take(ColumnNames.Unit);
        usualUnit = (value is { } values ? Heading.Of(table.Columns[values]).Unit : null) ?? options.DefaultOf("unit");
        usualSource = options.DefaultOf("source");
        if (HeaderProblems(needsDates, needsValues, mapped).ToList() is { Count: > 0 } problems)
        {
            throw new InvalidInputException(problems);
        }

        if (usage is { } counts && Heading.Of(table.Columns[counts]).Unit is { } usageUnit)
        {
            table.Note($"Usage is not converted: {Wording.Quote(usageUnit)} must be the indicator's usage unit.");
        }

        numbers = new NumberFormat(table, [value, usage, .. wide.Select(each => (int?)each.Index)], options);
    }

    /// <summary>The cells of a wide table that held no value, among the rows read so far.</summary>
    internal long EmptyCells { get; private set; }

    /// <summary>Reads rows as they are asked for, with synchronous reads. Dating by usage reads twice, so it needs a stream that seeks.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column, or the table cannot be dated as asked.</exception>
    public static IEnumerable<ReadingRow> Read(Stream stream, ReadingTableOptions? options = null)
    {
        options ??= new ReadingTableOptions();
        var date = Calendar(stream, options);
        return Numbered(new ReadingTable(Table.Open(stream, options), options).Records(date));
    }

    /// <summary>The columns of a table that no reading draws on.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column.</exception>
    public static IReadOnlyList<string> UnusedColumns(Table table, ReadingTableOptions options)
    {
        _ = new ReadingTable(table, options);
        return table.UnusedColumns();
    }

    /// <summary>Reads a table for which usage will do in place of times. A time or value that is not read stays at its default.</summary>
    /// <param name="needsValues">False for a table that only names assets and moments.</param>
    /// <exception cref="InvalidInputException">The header lacks a column.</exception>
    public static IEnumerable<ReadingRow> ReadUndated(Table table, ReadingTableOptions options, bool needsValues = true) =>
        Numbered(new ReadingTable(table, options, needsDates: false, needsValues).Records(calendar: null));

    internal static ReadingTable Of(Table table, ReadingTableOptions options) => new(table, options);

    /// <summary>Reads the table through if the options date it by usage, and leaves the stream where it was.</summary>
    internal static UsageCalendar? Calendar(Stream stream, ReadingTableOptions options)
    {
        if (options.Dating is null)
        {
            return null;
        }

        var start = stream.CanSeek ? stream.Position : throw new InvalidInputException("", "Dating by usage reads the table twice. Save it as a file first.");
        var calendar = new UsageCalendar(options.Dating, Of(Table.Open(stream, options), options).Records(calendar: null).Select(read => read.Record).OfType<Reading>());
        stream.Position = start;
        return calendar;
    }

    internal IEnumerable<TableRecord<Reading>> Records(UsageCalendar? calendar)
    {
        foreach (var row in table.ReadRows())
        {
            var problem = Parse(row, out var reading);
            if (wide.Count == 0 || reading is null)
            {
                yield return new(row, reading is null ? null : calendar?.Date(reading) ?? reading, problem);
                continue;
            }

            foreach (var column in wide)
            {
                var verdict = Quality.Worse(reading.Quality, row.Filled(column.Verdicts));
                if (NoValue.Contains(row[column.Index]))
                {
                    EmptyCells++;
                }
                else if (numbers.TryRead(row, column.Index, out var number, out problem) || Quality.IsBad(verdict))
                {
                    var cell = reading with
                    {
                        Asset = TableOptions.TagOf(reading.Asset, column.Part),
                        Indicator = column.Indicator,
                        Value = double.IsFinite(number) ? number : 0,
                        Unit = column.Unit ?? usualUnit,
                        Quality = verdict,
                    };
                    yield return new(row, calendar?.Date(cell) ?? cell, null);
                }
                else
                {
                    yield return new(row, null, $"{table.Columns[column.Index]}: {problem}");
                }
            }
        }
    }

    private static IEnumerable<ReadingRow> Numbered(IEnumerable<TableRecord<Reading>> records) =>
        records.Select((read, index) => new ReadingRow(index + 1, read.Row.Line, read.Record, read.Problem));

    private string Spelled(string name)
    {
        const int MaxRemembered = 10_000;
        if (options.Indicators is null || spellings.Count > MaxRemembered)
        {
            return spellings.GetValueOrDefault(name, name);
        }

        return spellings.TryGetValue(name, out var known) ? known : spellings[name] = ValueColumns.Known(name, options.Indicators) ?? name;
    }

    private IEnumerable<InputProblem> HeaderProblems(bool needsDates, bool needsValues, List<string> mapped)
    {
        if (options.Defaults.Keys.FirstOrDefault(key => Heading.Key(key) is not ("asset" or "indicator" or "unit" or "source")) is { } unknown)
        {
            yield return new InputProblem("--set", $"{Wording.Quote(unknown)} cannot be set for readings. Use asset, indicator, unit or source.");
        }

        if (options.Parts.Count > 0)
        {
            yield return new InputProblem("--parts", "A reading is of one part. Name it in the headings, with --wide like {part}_{indicator}.");
        }

        if (needsValues && indicator is not null && mapped is [var stray, ..])
        {
            yield return new InputProblem("--column", $"There is no field {Wording.Quote(stray)}. {Wording.Choices(stray, Fields)}");
        }
        else if (needsValues && value is null && wide.Count == 0)
        {
            var known = options.Indicators is { Count: > 0 } names ? $" ({string.Join(", ", names.Take(12))})" : "";
            yield return table.Missing("value", $"Name the column of measured values so or after its indicator{known}, or import with --column value=HEADING.");
        }

        if (asset is null && options.Asset is null)
        {
            yield return table.Missing("asset", "Add one, or import with --asset TAG or --column asset=HEADING.");
        }

        if (indicator is null && options.Indicator is null && wide.Count == 0)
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
                ? "Add one, with times like 2026-03-01T08:00:00Z, or import with --column time=HEADING."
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

        if ((row.Filled(indicator) ?? options.Indicator ?? (wide.Count > 0 ? "" : null)) is not { } name)
        {
            return "indicator: The cell is empty. Give the indicator's name.";
        }

        DateTimeOffset measured = default;
        if (times is not null && !times.TryRead(row, out measured, out var problem))
        {
            return $"time: {problem}";
        }

        var (number, verdict) = (0.0, row.Filled(quality));
        if (value is not null && !numbers.TryRead(row, value, out number, out problem) && !Quality.IsBad(verdict))
        {
            return $"value: {problem}";
        }

        double? odometer = null;
        if (times is null || row.Filled(usage) is not null)
        {
            if (!numbers.TryRead(row, usage, out var used, out problem))
            {
                return $"usage: {problem}";
            }

            odometer = used;
        }

        reading = new Reading(tag, Spelled(name), measured, double.IsFinite(number) ? number : 0, odometer, row.Filled(source) ?? usualSource)
        {
            Unit = row.Filled(unit) ?? usualUnit,
            Quality = verdict,
            Position = row.Filled(position),
        };
        return null;
    }
}
