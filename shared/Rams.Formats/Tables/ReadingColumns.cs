using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>Finds the columns of a table of readings.</summary>
internal sealed class ReadingColumns
{
    public static readonly string[] Fields = ["asset", "indicator", "time", "date", "value", "usage", "unit", "source", "quality", "position", "part", "time zone"];

    // A word that ends a heading of usage is its unit if it is one of distance or of time.
    private static readonly string[] UsageKinds = ["km", "h"];

    private readonly Table table;
    private readonly ReadingTableOptions options;

    /// <exception cref="InvalidInputException">The header lacks a column.</exception>
    public ReadingColumns(Table table, ReadingTableOptions options, bool needsDates, bool needsValues)
    {
        (this.table, this.options) = (table, options);
        List<string> mapped = [.. options.Columns.Keys.Where(key => !Fields.Any(field => Heading.Same(field, key)) || (MayNameIndicator(key) && IsIndicator(key)))];
        (Asset, Source) = (Take(ColumnNames.Asset), Take(ColumnNames.Source));
        var time = Take(ColumnNames.Time);
        var usage = table.Use(table.FindMeasure(Headings(ColumnNames.Usage)), "usage");
        time ??= usage is null ? table.Use(table.FindUnused("year"), "time") : null;
        Times = time is { } column ? new TimeColumn(table, column, options) : null;
        Usage = usage is { } counter ? new MeasureColumn(table, counter, "usage", UsageKinds) : null;
        Parts = table.IsSettled("part") && !mapped.Contains("part") && Take(["part"]) is { } part ? [part] : [];
        if (options.Wide is null || !needsValues)
        {
            Indicator = Take(ColumnNames.Indicator);
            Value = needsValues && mapped.Count == 0 ? ValueColumn() : null;
        }

        if (needsValues && Value is null && Indicator is null && (mapped.Count > 0 || (options.Wide ?? options.Indicator ?? (object?)options.Indicators) is not null))
        {
            Wide = ValueColumns.Find(table, options, mapped);
        }

        // Taken after the values, since an indicator may have either name.
        Quality = TakeIfUnused(ColumnNames.Quality);
        Position = needsDates ? TakeIfUnused(ColumnNames.Position) : null;
        Value?.HeedUnreadUnits();
        Wide.ForEach(each => each.Measure.HeedUnreadUnits());
        if (HeaderProblems(needsDates, needsValues, mapped).ToList() is { Count: > 0 } problems)
        {
            throw new InvalidInputException(problems);
        }
    }

    public int? Asset { get; }

    public int? Indicator { get; }

    public int? Source { get; }

    public int? Quality { get; }

    public int? Position { get; }

    /// <summary>Those whose cells name a part of the row's asset.</summary>
    public List<int> Parts { get; }

    public TimeColumn? Times { get; }

    public MeasureColumn? Usage { get; }

    /// <summary>Null in a wide table.</summary>
    public MeasureColumn? Value { get; }

    public List<ValueColumn> Wide { get; } = [];

    public bool HasDatesAcross => table.IsTurned;

    /// <summary>Takes or doubts the columns that tell two series apart, which must not be read as one.</summary>
    /// <param name="momentOf">A row's time or usage, as text that sorts.</param>
    public void FindSeries(Func<TableRow, string> momentOf, NumberFormat numbers)
    {
        List<int?> naming = [Asset, Indicator, Position, .. Parts.Cast<int?>()];
        List<int?> values = [Value?.Index, .. Wide.Select(column => (int?)column.Index)];
        static Func<TableRow, string> Joined(List<int?> columns) => row => string.Join('\n', columns.Select(column => row[column]));

        var first = Value ?? Wide.FirstOrDefault()?.Measure;
        double? LevelOf(TableRow row) => first is not null && first.TryRead(row, numbers, out var level, out _, out _) ? level : null;

        Times?.Series = naming;
        var found = table.IsSettled("part") ? [] : SeriesColumn.Find(table, Joined(naming), momentOf, Joined(values), LevelOf);
        if (found.Count == 0 && options.Sheet is null && SeriesColumn.HasOverlappingSheets(table, Joined(naming), momentOf))
        {
            table.Doubt("Several sheets hold readings of one asset over the same period, so they may be of different parts. Choose one with --sheet NAME, or read them as one series with --sheet '*'.");
        }

        if (options.SplitsSeries)
        {
            found.ForEach(column => table.Use(column, "part"));
            Parts.AddRange(found);
            Times?.Series = [.. naming, .. found.Cast<int?>()];
        }
        else if (found is [var column, ..])
        {
            table.Doubt($"{Wording.Quote(table.Columns[column])} tells several series of one asset apart. Import with --column part=HEADING to store each under the tag ASSET/PART, "
                + "with --column position=HEADING for a vehicle's fitted parts, or with --column part= if they are one series.");
        }
    }

    private static bool MayNameIndicator(string field) => Heading.Key(field) is "quality" or "position" or "part";

    private bool IsIndicator(string name) => options.Indicators?.Any(each => Heading.Same(each, name)) == true;

    private List<string> Headings(IReadOnlyList<string> names) => [.. names.Where((name, index) => index == 0 || !IsIndicator(name))];

    private int? Take(IReadOnlyList<string> names) => table.Use(table.Find(Headings(names)), names[0]);

    private int? TakeIfUnused(IReadOnlyList<string> names) => table.Find(names) is { } index && table.UnusedIndexes().Contains(index) ? table.Use(index, names[0]) : null;

    private MeasureColumn? ValueColumn()
    {
        if (table.Use(table.FindMeasure(Headings(ColumnNames.Value)), "value") is not { } index)
        {
            return null;
        }

        var units = Take(ColumnNames.Unit);
        var value = new MeasureColumn(table, index, "value", options.UnitsOf(Indicator is null ? options.Indicator : null));
        value.TakeUnits(units);
        value.HeedTitles();
        return value;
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

        if (needsValues && Indicator is not null && mapped is [var stray, ..])
        {
            yield return new InputProblem("--column", $"There is no field {Wording.Quote(stray)}. {Wording.Choices(stray, Fields)}");
        }
        else if (needsValues && Value is null && Wide.Count == 0)
        {
            var known = options.Indicators is { Count: > 0 } names ? $" ({string.Join(", ", names.Take(12))})" : "";
            yield return table.Missing("value", $"Name the column of measured values so or after its indicator{known}, or import with --column value=HEADING.");
        }

        if (Asset is null && options.Asset is null)
        {
            yield return table.Missing("asset", "Add one, or import with --asset TAG or --column asset=HEADING.");
        }

        if (Indicator is null && options.Indicator is null && Value is not null)
        {
            yield return table.Missing("indicator", "Add one, or import with --indicator, or with --class if the class has one indicator.");
        }

        if (!needsDates && Times is null && Usage is null)
        {
            yield return table.Missing("time", "Add one, with times like 2026-03-01T08:00:00Z, or a column 'usage'.");
        }

        if (needsDates && options.Dating is null && Times is null)
        {
            yield return table.Missing("time", Usage is null
                ? "Add one, with times like 2026-03-01T08:00:00Z, or import with --column time=HEADING."
                : "To date the rows by their usage, import with --usage-per-day RATE and either --end DATE (each asset's last row) or --start DATE (usage 0).");
        }

        if (options.Dating is not null && Times is not null)
        {
            yield return new InputProblem("header", "The table has times of its own. Leave out --usage-per-day, or remove the column.");
        }
        else if (options.Dating is not null && Usage is null)
        {
            yield return table.Missing("usage", "Dating by usage needs one.");
        }
    }
}
