using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>The sheets of a workbook that are read as one table. No sheet of data is left out unless the user chose another.</summary>
internal sealed class SheetChoice
{
    private const string All = "*";
    private const int MaxSheets = 200;

    private readonly Stream stream;
    private readonly TableOptions options;
    private readonly List<string> read;
    private readonly List<string> notes = [];

    /// <exception cref="InvalidInputException">The sheet that is asked for is not there, or several hold data that may not belong together.</exception>
    public SheetChoice(Stream stream, TableOptions options)
    {
        (this.stream, this.options) = (stream, options);
        var names = Workbook.Sheets(stream);
        read = options.Sheet is { } asked and not All
            ? [names.Find(name => name.Equals(asked, StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException("--sheet", $"The workbook shows no sheet {Wording.Quote(asked)}. {Wording.Choices(asked, names)}")]
            : names.Count <= 1 ? names
            : names.Count <= MaxSheets ? Choose(names)
            : throw new InvalidInputException("--sheet", $"The workbook has over {MaxSheets} sheets. Name one.");
    }

    /// <returns>Null where the sheets are empty.</returns>
    public TableBody? Open()
    {
        if (read is not [var first, ..] || Body(first) is not { } body)
        {
            return null;
        }

        var rows = read.Count == 1 ? body.Rows : read.SelectMany(name => RowsLike(body.Columns, name, name == first ? body : Body(name)));
        return body with { Notes = [.. body.Notes, .. notes], Rows = rows };
    }

    private static IEnumerable<TableRow> RowsLike(IReadOnlyList<string> columns, string sheet, TableBody? body)
    {
        var order = body is null ? null : OrderOf(columns, body.Columns);
        return order is null || body is null ? [] : body.Rows.Select(row => row.Pick(order) with { Sheet = sheet });
    }

    /// <summary>Where another sheet has each of the columns; null unless it has just these, in the same units.</summary>
    private static List<int>? OrderOf(IReadOnlyList<string> columns, IReadOnlyList<string> other)
    {
        static List<(string, string?)> Keys(IReadOnlyList<string> headings) =>
            [.. headings.Select(Heading.Of).Select(heading => (Heading.Key(heading.Name), heading.Unit))];

        var (wanted, found) = (Keys(columns), Keys(other));
        return wanted.SequenceEqual(found) ? [.. Enumerable.Range(0, wanted.Count)]
            : wanted.Count == found.Count && wanted.Intersect(found).Count() == wanted.Count ? wanted.ConvertAll(key => found.IndexOf(key))
            : null;
    }

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Take(12).Select(Wording.Quote)) + (names.Skip(12).Any() ? ", ..." : "");

    private TableBody? Body(string sheet) => TableBody.Read(Workbook.Rows(stream, sheet), options);

    private List<string> Choose(List<string> names)
    {
        var search = new HeaderSearch(options);
        var sheets = names.Select(Summarise).OfType<Summary>().ToList();
        if (sheets.MaxBy(sheet => (Math.Min(2, search.Known(sheet.Columns)), sheet.HasFigures)) is not { } best)
        {
            return [];
        }

        bool HasLikeHeadings(Summary sheet) => search.Known(sheet.Columns) >= 2 || sheet.Keys.Intersect(best.Keys).Count() >= Math.Min(2, best.Keys.Count);

        // A sheet may go on without a header, or have it in another language.
        bool HasLikeRows(Summary sheet) => sheet.Shape.Length > 1 && sheet.Shape == best.Shape && (best.HasTimes || sheet.Columns.Any(Cells.IsFigure));
        var data = sheets.FindAll(sheet => sheet == best || (sheet.HasFigures && (HasLikeHeadings(sheet) || HasLikeRows(sheet))));
        List<string> chosen = [.. data.Select(sheet => sheet.Name)];
        if (data.Find(sheet => OrderOf(best.Columns, sheet.Columns) is null || sheet.Titles != best.Titles) is { } unlike)
        {
            throw new InvalidInputException("", $"The sheets {Listed([best.Name, unlike.Name])} both hold data, under different headings or units. Choose one at a time with --sheet NAME.");
        }

        // Rows that name their asset and time mean the same in any sheet. Others may be told apart by the sheet's name alone.
        var saysWhatAndWhen = best.Keys.Overlaps(ColumnNames.Asset.Append(options.Columns.GetValueOrDefault("asset", "asset")).Select(Heading.Key)) && best.HasTimes;
        if (data.Count > 1 && !saysWhatAndWhen && options.Sheet != All)
        {
            throw new InvalidInputException("", $"The sheets {Listed(chosen)} all hold data. Choose one with --sheet NAME, or read them as one table with --sheet '*'.");
        }

        var others = names.Except(chosen).ToList();
        notes.Add((data.Count > 1 ? $"The sheets {Listed(chosen)} are read as one table." : $"Sheet {Wording.Quote(best.Name)} is read.")
            + (others.Count > 0 ? $" Left out: {Listed(others)}; choose one with --sheet." : ""));
        return chosen;
    }

    private Summary? Summarise(string name)
    {
        if (Body(name) is not { } body)
        {
            return null;
        }

        var rows = body.Rows.Take(HeaderSearch.RowsSearched).ToList();
        var cells = rows.SelectMany(row => row.Cells).ToList();
        char KindOf(int column) => rows.Exists(row => Cells.IsTime(row[column])) ? 't' : rows.Exists(row => Cells.IsFigure(row[column])) ? 'n' : 'w';
        var shape = string.Concat(Enumerable.Range(0, body.Columns.Count).Select(KindOf));
        return new(name, body.Columns, body.Titles, shape, cells.Exists(Cells.IsFigure), cells.Exists(Cells.IsTime));
    }

    /// <param name="Shape">A letter for each column, which tells whether it holds times, numbers or words.</param>
    private sealed record Summary(string Name, IReadOnlyList<string> Columns, Titles Titles, string Shape, bool HasFigures, bool HasTimes)
    {
        public HashSet<string> Keys { get; } = [.. Columns.Select(heading => Heading.Key(Heading.Of(heading).Name)).Where(key => key.Length > 0)];
    }
}
