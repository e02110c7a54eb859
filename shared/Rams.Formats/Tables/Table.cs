using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>
/// A table with a header, read once from start to end in bounded memory. The encoding, the delimiter and the line ends
/// are detected; blank rows, and titles of one cell above the header, are passed over.
/// </summary>
public sealed class Table
{
    private const int RowsReadAhead = 10_000;

    private readonly IEnumerator<TableRow> rest;
    private readonly TableRow header;

    private Table(IEnumerator<TableRow> rows, char delimiter)
    {
        rest = rows;
        Delimiter = delimiter;
        var first = Remaining().Take(RowsReadAhead).ToList();
        if (first.Count == 0)
        {
            throw new InvalidInputException("header", "The table is empty. Start it with a line of column names.");
        }

        var headerIndex = Math.Max(0, first.FindIndex(row => row.Cells.Count(cell => cell.Length > 0) > 1));
        header = first[headerIndex];
        if (header.Problem is not null)
        {
            throw new InvalidInputException($"line {header.Line}", header.Problem);
        }

        FirstRows = [.. first.Skip(headerIndex + 1).Select(CheckWidth)];
    }

    /// <summary>The column names as written.</summary>
    public IReadOnlyList<string> Columns => header.Cells;

    internal char Delimiter { get; }

    /// <summary>The rows that settle how the whole table writes its numbers and dates.</summary>
    internal IReadOnlyList<TableRow> FirstRows { get; }

    /// <summary>Reads the header. The stream need not seek, and stays the caller's to close.</summary>
    /// <exception cref="InvalidInputException">The stream is empty or not text.</exception>
    public static Table Open(Stream stream)
    {
        var text = new DecodingReader(stream);
        if (text.Head.StartsWith("PK\u0003\u0004", StringComparison.Ordinal) || text.Head.Contains('\0'))
        {
            throw new InvalidInputException("", "This is not a text table; it may be a workbook or an archive. Save it as CSV.");
        }

        var delimiter = DelimitedText.DetectDelimiter(text.Head);
        return new Table(DelimitedText.Rows(text, delimiter).GetEnumerator(), delimiter);
    }

    /// <summary>The rows under the header. They can be enumerated once.</summary>
    public IEnumerable<TableRow> ReadRows() => FirstRows.Concat(Remaining().Select(CheckWidth));

    /// <summary>The column with the first of these names that the header has, whatever its letter case, spaces, hyphens and underscores.</summary>
    /// <exception cref="InvalidInputException">Two columns have that name.</exception>
    public int? Find(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            var matches = Enumerable.Range(0, Columns.Count).Where(index => Simplify(Columns[index]) == Simplify(name)).ToList();
            if (matches.Count > 1)
            {
                throw new InvalidInputException("header", $"Columns {matches[0] + 1} and {matches[1] + 1} are both named '{name}'. Rename or remove one.");
            }

            if (matches.Count == 1)
            {
                return matches[0];
            }
        }

        return null;
    }

    /// <summary>Reports a column that the header lacks.</summary>
    internal InputProblem Missing(string name, string remedy)
    {
        const int ColumnsShown = 12;
        var shown = string.Join(", ", Columns.Take(ColumnsShown).Select(Wording.Quote)) + (Columns.Count > ColumnsShown ? ", ..." : "");
        return new InputProblem("header", $"There is no column '{name}' among {shown}. {remedy}");
    }

    /// <summary>The names of the columns other than these.</summary>
    internal List<string> ColumnsExcept(params int?[] used) => [.. Columns.Where((name, index) => name.Length > 0 && !used.Contains(index))];

    private static string Simplify(string name) =>
        string.Concat(name.Where(character => !char.IsWhiteSpace(character) && character is not ('_' or '-'))).ToLowerInvariant();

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
