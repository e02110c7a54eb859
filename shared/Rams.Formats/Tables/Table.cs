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

    private readonly IEnumerator<TableRow> rest;
    private readonly TableRow header;
    private readonly TableOptions options;
    private readonly Action<Func<TableRow, bool>>? reread;
    private readonly SortedDictionary<int, string> uses = [];
    private readonly List<string> notes = [];
    private readonly List<InputProblem> doubts = [];

    /// <param name="reread">Shows the rows from the start again, until told to stop. Null where that cannot be done.</param>
    private Table(IEnumerable<TableRow> rows, char delimiter, TableOptions options, Action<Func<TableRow, bool>>? reread)
    {
        (rest, Delimiter, this.options, this.reread) = (rows.GetEnumerator(), delimiter, options, reread);
        var first = new List<TableRow>();
        for (var cells = 0; first.Count < RowsReadAhead && cells < CellsReadAhead && rest.MoveNext();)
        {
            if (!(rest.Current.Line < options.HeaderLine))
            {
                first.Add(rest.Current);
                cells += rest.Current.Cells.Count;
            }
        }

        if (first.Count == 0)
        {
            throw new InvalidInputException("header", "The table is empty. Start it with a line of column names.");
        }

        var headerIndex = options.HeaderLine is null ? new HeaderSearch(options).IndexIn(first) : 0;
        header = first[headerIndex];
        if (header.Problem is not null)
        {
            throw new InvalidInputException($"line {header.Line}", header.Problem);
        }

        if (headerIndex > 0)
        {
            Note($"The header is on line {header.Line}; the lines above it are passed over.");
        }

        FirstRows = [.. first.Skip(headerIndex + 1).Select(CheckWidth)];
    }

    /// <summary>The column names as written.</summary>
    public IReadOnlyList<string> Columns => header.Cells;

    /// <summary>What was assumed in reading the table, for its user to check.</summary>
    public IReadOnlyList<string> Notes => notes;

    internal char Delimiter { get; }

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
            return stream.CanSeek ? OpenWorkbook(stream, options) : throw new InvalidInputException("", "A workbook cannot be read from a pipe. Save it as a file first.");
        }

        if (text.Head.Contains('\0'))
        {
            throw new InvalidInputException("", "This is not a text table; it may be an archive, or a workbook that is old or has a password. Save it as CSV or xlsx.");
        }

        var delimiter = DelimitedText.DetectDelimiter(text.Head, new HeaderSearch(options));
        return new Table(DelimitedText.Rows(text, delimiter), delimiter, options, Rereading(stream, start, () => DelimitedText.Rows(new DecodingReader(stream), delimiter)));
    }

    /// <summary>The rows under the header. They can be enumerated once.</summary>
    public IEnumerable<TableRow> ReadRows() => FirstRows.Concat(Remaining().Select(CheckWidth));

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
        var last = FirstRows is [.., var row] ? row.Line : header.Line;
        if (FirstRows.All(each => each.Problem is not null || visit(each)))
        {
            reread?.Invoke(each => each.Line <= last || CheckWidth(each).Problem is not null || visit(each));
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

    internal void Doubt(string reason) => doubts.Add(new InputProblem("", reason));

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

    private static Table OpenWorkbook(Stream stream, TableOptions options)
    {
        var sheets = Workbook.Sheets(stream);
        var search = new HeaderSearch(options);
        var sheet = options.Sheet is { } asked
            ? sheets.Find(name => name.Equals(asked, StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException("--sheet", $"The workbook shows no sheet {Wording.Quote(asked)}. {Wording.Choices(asked, sheets)}")
            : sheets is [var only] ? only
            : sheets.Take(20).MaxBy(name => Workbook.Rows(stream, name).Take(50).ToList() is { Count: > 0 } rows ? Math.Min(2, search.KnownInBestRow(rows)) : -1) ?? "";
        var table = new Table(Workbook.Rows(stream, sheet), ',', options, Rereading(stream, 0, () => Workbook.Rows(stream, sheet)));
        if (sheets.Count > 1 && options.Sheet is null)
        {
            table.Note($"Sheet {Wording.Quote(sheet)} is read. Left out: {string.Join(", ", sheets.Where(name => name != sheet).Select(Wording.Quote))}; choose one with --sheet.");
        }

        return table;
    }

    private static Action<Func<TableRow, bool>>? Rereading(Stream stream, long start, Func<IEnumerable<TableRow>> rows) => !stream.CanSeek ? null : visit =>
    {
        var reached = stream.Position;
        stream.Position = start;
        _ = rows().All(visit);
        stream.Position = reached;
    };

    private int? Named(string name)
    {
        List<int> Where(Func<string, string> part) => [.. Enumerable.Range(0, Columns.Count).Where(index => Heading.Same(part(Columns[index]), name))];
        return (Where(heading => heading) is { Count: > 0 } exact ? exact : Where(heading => Heading.Of(heading).Name)) switch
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

    private TableRow CheckWidth(TableRow row) =>
        row.Problem is null && row.Cells.Count > Columns.Count && row.Cells.Skip(Columns.Count).Any(cell => cell.Length > 0)
            ? row with { Problem = $"The row has {row.Cells.Count} cells and the header {Columns.Count}. Put quotes around a value that contains the delimiter, such as a decimal comma." }
            : row;
}
