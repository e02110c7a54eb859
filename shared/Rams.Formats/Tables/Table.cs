using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>
/// A table with a header, in delimited text or a workbook, read from start to end in bounded memory. The encoding, the delimiter
/// and the line ends are detected; blank rows and titles above the header are passed over.
/// Read its cells with <see cref="NumberFormat"/> and <see cref="TimeColumn"/>.
/// </summary>
public sealed class Table
{
    private const int RowsReadAhead = 10_000;
    private const int CellsReadAhead = 500_000;
    private const int LinesShown = 12;
    private const int FootnoteLines = 5;

    private readonly TableBody body;
    private readonly IEnumerator<TableRow> rest;
    private readonly TableOptions options;
    private readonly Action<Action<TableBody>>? reopen;
    private readonly SortedDictionary<int, string> uses = [];
    private readonly List<string> notes;
    private readonly List<InputProblem> doubts = [];
    private readonly List<int> passedLines = [];

    /// <param name="reopen">Shows the table from its start again. Null where that cannot be done.</param>
    private Table(TableBody body, char delimiter, TableOptions options, Action<Action<TableBody>>? reopen)
    {
        (this.body, Delimiter, this.options, this.reopen) = (body, delimiter, options, reopen);
        (rest, notes) = (body.Rows.GetEnumerator(), [.. body.Notes]);
        var first = new List<TableRow>();
        for (var cells = 0; first.Count < RowsReadAhead && cells < CellsReadAhead && rest.MoveNext(); cells += rest.Current.Cells.Count)
        {
            first.Add(rest.Current);
        }

        FirstRows = first;
        IsReadAhead = first.Count < RowsReadAhead && first.Sum(row => row.Cells.Count) < CellsReadAhead;
        Titles = body.Columns.Count > 1 ? body.Titles.WithFootnotes(first.TakeLast(FootnoteLines).Where(Cells.IsRemark)) : body.Titles;
    }

    /// <summary>The column names as written, with any unit that a row of units gives them.</summary>
    public IReadOnlyList<string> Columns => body.Columns;

    /// <summary>What was assumed in reading the table so far, for its user to check.</summary>
    public IReadOnlyList<string> Notes => passedLines.Count == 0
        ? notes
        : [.. notes, $"Lines passed over, as they hold totals or no number: {string.Join(", ", passedLines.Take(LinesShown))}{(passedLines.Count > LinesShown ? ", ..." : ".")}"];

    internal char Delimiter { get; }

    internal Titles Titles { get; }

    /// <summary>Whether <see cref="FirstRows"/> are all the rows.</summary>
    internal bool IsReadAhead { get; }

    /// <summary>Whether its dates stood across the columns.</summary>
    internal bool IsTurned { get; private init; }

    internal IReadOnlyList<InputProblem> Doubts => doubts;

    internal IReadOnlyList<TableRow> FirstRows { get; }

    /// <summary>The columns that are read, each with what it is read as.</summary>
    internal IEnumerable<(string Heading, string Use)> Uses => uses.Select(use => (Columns[use.Key], use.Value));

    /// <summary>Reads the header. The stream need not seek, and stays the caller's to close.</summary>
    /// <exception cref="InvalidInputException">The stream is empty, or neither text nor a workbook.</exception>
    public static Table Open(Stream stream) => Open(stream, new TableOptions());

    /// <inheritdoc cref="Open(Stream)"/>
    public static Table Open(Stream stream, TableOptions options)
    {
        var start = stream.CanSeek ? stream.Position : 0;
        var text = new DecodingReader(stream);
        if (text.Head.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
        {
            var sheets = stream.CanSeek ? new SheetChoice(stream, options) : throw new InvalidInputException("", "A workbook cannot be read from a pipe. Save it as a file first.");
            return new Table(OrRefuse(sheets.Open()), ',', options, Reopening(stream, start, sheets.Open));
        }

        if (text.Head.Contains('\0'))
        {
            throw new InvalidInputException("", "This is not a text table; it may be an archive, or a workbook that is old or has a password. Save it as CSV or xlsx.");
        }

        var delimiter = DelimitedText.DetectDelimiter(text.Head, new HeaderSearch(options));
        TableBody? Read(TextReader reader) => TableBody.Read(DelimitedText.Rows(reader, delimiter), options, DelimitedText.IsSpace(delimiter));
        return new Table(OrRefuse(Read(text)), delimiter, options, Reopening(stream, start, () => Read(new DecodingReader(stream))));
    }

    /// <summary>The rows under the header. They can be enumerated once.</summary>
    public IEnumerable<TableRow> ReadRows() => FirstRows.Concat(Remaining());

    /// <summary>A table of readings that has a column for each date, with a row for each instead. Any other is given back. Call it before rows are read.</summary>
    public Table WithDatesDown()
    {
        if (!Columns.Any(heading => heading.Any(char.IsAsciiDigit)) || (Find(ColumnNames.Time) ?? FindMeasure(ColumnNames.Value)) is not null)
        {
            return this;
        }

        var namesIndicator = Find(ColumnNames.Indicator) is not null || options is ReadingTableOptions { Indicator: not null };
        if (DatesAcross.Find(Columns, hasUsage: FindMeasure(ColumnNames.Usage) is not null, namesIndicator) is not { } across)
        {
            return this;
        }

        var turned = across.Unpivot(body with { Titles = Titles, Rows = ReadRows() });
        return new Table(turned, Delimiter, options, reopen is null ? null : read => reopen(again => read(across.Unpivot(again)))) { IsTurned = true };
    }

    /// <summary>
    /// The column that the options give for one of these names, or else the one with the first of them that the header has,
    /// whatever its letter case, spaces, hyphens, underscores and unit in brackets.
    /// </summary>
    /// <exception cref="InvalidInputException">Two columns have that name, or the options give a heading that is not there.</exception>
    public int? Find(IEnumerable<string> names)
    {
        List<string> all = [.. names];
        if (options.Columns.FirstOrDefault(pair => Heading.Same(pair.Key, all[0]) || (all.Count == 2 && Heading.Same(pair.Key, all[1]))) is { Key: not null } given)
        {
            return given.Value.Length == 0 ? null : Named(given.Value) ?? throw new InvalidInputException([Missing(given.Value, $"Correct --column {given.Key}=HEADING.")]);
        }

        return all.Select(Named).FirstOrDefault(found => found is { } index && !options.Columns.Values.Any(taken => Heading.Same(taken, Columns[index])));
    }

    /// <summary>As <see cref="Find"/>, and also by a heading that ends in a unit, such as <c>value_mm</c>.</summary>
    public int? FindMeasure(IReadOnlyList<string> names)
    {
        bool IsNamed(int index) => Heading.WithSuffix(Columns[index]) is { Unit: not ([_] or "min") or "%" } suffixed && names.Any(name => Heading.Same(name, suffixed.Name));
        return Find(names) ?? (IsSettled(names[0]) ? null : UnusedIndexes().FindAll(IsNamed) is [var only] ? only : null);
    }

    /// <summary>Refuses a table whose dates or numbers can be read in two ways. Call it once its columns are set up.</summary>
    /// <exception cref="InvalidInputException">It is such a table.</exception>
    public void RefuseIfAmbiguous()
    {
        if (doubts.Count > 0)
        {
            throw new InvalidInputException(doubts);
        }
    }

    /// <summary>Shows the rows to a visitor until it returns false, and consumes none. Of a stream that cannot seek, it shows the first rows only.</summary>
    internal void Survey(Func<TableRow, bool> visit)
    {
        bool GoesOn(TableRow row) => row.Problem is not null || visit(row);
        if (FirstRows.All(GoesOn) && !IsReadAhead)
        {
            reopen?.Invoke(again => _ = again.Rows.Skip(FirstRows.Count).All(GoesOn));
        }
    }

    /// <summary>Whether the options name a field's column, or leave it out.</summary>
    internal bool IsSettled(string field) => options.Columns.Keys.Any(name => Heading.Same(name, field));

    /// <summary>The cells of a column that hold something, among the first rows.</summary>
    internal IEnumerable<string> CellsOf(int column) => FirstRows.Where(row => row.Problem is null).Select(row => row[column]).Where(cell => !Cells.IsBlank(cell));

    /// <summary>The first column that is not read yet and has one of these names.</summary>
    internal int? FindUnused(params IEnumerable<string> names) =>
        names.SelectMany(name => UnusedIndexes().Where(index => Heading.Same(Heading.Of(Columns[index]).Name, name))).Cast<int?>().FirstOrDefault();

    internal void PassOver(TableRow row)
    {
        if (passedLines.Count <= LinesShown && !passedLines.Contains(row.Line))
        {
            passedLines.Add(row.Line);
        }
    }

    internal int? Use(int? column, string purpose)
    {
        if (column is { } index)
        {
            uses[index] = purpose;
        }

        return column;
    }

    internal void Note(string note) => notes.AddRange(notes.Contains(note) ? [] : [note]);

    internal void Doubt(string reason) => doubts.AddRange(doubts.Exists(doubt => doubt.Reason == reason) ? [] : [new InputProblem("", reason)]);

    /// <summary>Reports a column that the header lacks.</summary>
    internal InputProblem Missing(string name, string remedy)
    {
        const int ColumnsShown = 12;
        var shown = string.Join(", ", Columns.Take(ColumnsShown).Select(Wording.Quote)) + (Columns.Count > ColumnsShown ? ", ..." : "");
        return new InputProblem("header", $"There is no column '{name}' among {shown}. {remedy}");
    }

    internal List<int> UnusedIndexes() => [.. Enumerable.Range(0, Columns.Count).Where(index => !uses.ContainsKey(index))];

    /// <summary>The names of the columns that are not read. One that has cells but no heading goes by its number.</summary>
    internal List<string> UnusedColumns() => [.. UnusedIndexes()
        .Where(index => Columns[index].Length > 0 || FirstRows.Any(row => row.Filled(index) is not null))
        .Select(index => Columns[index].Length > 0 ? Columns[index] : $"column {index + 1}")];

    private static TableBody OrRefuse(TableBody? body) => body ?? throw new InvalidInputException("header", "The table is empty. Start it with a line of column names.");

    private static Action<Action<TableBody>>? Reopening(Stream stream, long start, Func<TableBody?> open) => !stream.CanSeek ? null : read =>
    {
        var reached = stream.Position;
        stream.Position = start;
        read(OrRefuse(open()));
        stream.Position = reached;
    };

    private int? Named(string name)
    {
        List<int> Where(Func<string, string> part) => [.. Enumerable.Range(0, Columns.Count).Where(index => Heading.Same(part(Columns[index]), name))];

        // A heading may be asked for with its own brackets, but without those that a row of units added.
        Func<string, string>[] forms = [heading => heading, heading => Heading.Of(heading).Name, heading => Heading.Of(Heading.Of(heading).Name).Name];
        return (forms.Select(Where).FirstOrDefault(found => found.Count > 0) ?? []) switch
        {
            [] => null,
            [var only] => only,
            var several => throw new InvalidInputException("header", $"Columns {several[0] + 1} and {several[1] + 1} are both named '{name}'. Rename or remove one."),
        };
    }

    private IEnumerable<TableRow> Remaining()
    {
        while (rest.MoveNext())
        {
            yield return rest.Current;
        }
    }
}
