using Rams.Contracts.Api;

namespace Rams.Formats.Tables;

/// <summary>A file's or a sheet's rows, parted into the header and the data under it.</summary>
/// <param name="Columns">The headings, each with the unit that a row of units gives it.</param>
/// <param name="Rows">They can be enumerated once.</param>
internal sealed record TableBody(IReadOnlyList<string> Columns, Titles Titles, IReadOnlyList<string> Notes, IEnumerable<TableRow> Rows)
{
    /// <param name="isSpaced">True where spaces separate the cells, so that an empty cell leaves no trace.</param>
    /// <returns>Null where there are no rows.</returns>
    public static TableBody? Read(IEnumerable<TableRow> rows, TableOptions options, bool isSpaced = false)
    {
        var rest = rows.Where(row => !Cells.IsRule(row)).GetEnumerator();
        var first = new List<TableRow>();
        List<TableRow> above = [];
        while (first.Count < 2 * HeaderSearch.RowsSearched && rest.MoveNext())
        {
            if (rest.Current.Line < options.HeaderLine)
            {
                above = [rest.Current];
            }
            else
            {
                first.Add(rest.Current);
            }
        }

        if (first.Count == 0)
        {
            return null;
        }

        var index = options.HeaderLine is null ? new HeaderSearch(options).IndexIn(first) : 0;
        var header = first[index].Problem is { } problem ? throw new InvalidInputException($"line {first[index].Line}", problem) : first[index];
        TableRow Fit(TableRow row) => isSpaced ? SpacedText.Fit(row, header.Cells.Count) : CheckWidth(row, header.Cells.Count);

        var below = first[(index + 1)..].ConvertAll(Fit);
        var units = new UnitRows(header, below);
        var unitsAbove = above.Concat(first[..index]).TakeLast(2).Where(units.IsAbove).ToList();
        var neighbours = first[..index].TakeLast(1).Concat(below.Take(1)).Where(UnitRows.HoldsOnlyUnits);
        if (isSpaced && neighbours.Concat(unitsAbove).Concat(units.Under).FirstOrDefault(row => row.Cells.Count != header.Cells.Count) is { } unplaced)
        {
            throw new InvalidInputException($"line {unplaced.Line}", "The units cannot be matched with their columns, since spaces separate the cells. Put each in its heading, like gap(in).");
        }

        var titles = first[..index].Except(unitsAbove).ToList();
        var columns = Titles.WithUnits(units.Headings(unitsAbove), titles);
        List<string> notes = [.. unitsAbove.Concat(units.Under).Take(1).Select(row => $"Line {row.Line} describes the columns, and its units are used.")];
        if (index > unitsAbove.Count)
        {
            notes.Insert(0, $"The header is on line {header.Line}; the lines above it are passed over.");
        }

        var data = below.Skip(units.Under.Count).Concat(Remaining(rest).Select(Fit));
        return new(columns, Titles.Of(titles), notes, WithoutRepeats(data, [header, .. unitsAbove, .. units.Under], units, columns));
    }

    /// <summary>Files that were joined repeat their header. If they then state other units, no later row can be trusted.</summary>
    private static IEnumerable<TableRow> WithoutRepeats(IEnumerable<TableRow> rows, TableRow[] head, UnitRows units, List<string> columns)
    {
        string? change = null;
        foreach (var row in rows)
        {
            if (!Repeats(row, head))
            {
                change ??= units.Changes(row, columns) ? $"Line {row.Line} states other units than the header. Split the file there." : null;
                yield return change is null ? row : row with { Problem = change };
            }
        }
    }

    private static bool Repeats(TableRow row, TableRow[] head)
    {
        foreach (var earlier in head)
        {
            if (row[0] == earlier[0] && row.Cells.SequenceEqual(earlier.Cells))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<TableRow> Remaining(IEnumerator<TableRow> rest)
    {
        while (rest.MoveNext())
        {
            yield return rest.Current;
        }
    }

    private static TableRow CheckWidth(TableRow row, int width)
    {
        if (row.Problem is null && row.Cells.Count > width && row.Cells.Skip(width).Any(cell => cell.Length > 0))
        {
            return row with { Problem = $"The row has {row.Cells.Count} cells and the header {width}. Put quotes around a value that contains the delimiter, such as a decimal comma." };
        }

        // Such a row must not pass for a remark.
        var hasOtherDelimiter = width > 1 && row is { Problem: null, Cells: [var whole] }
            && whole.Split([.. DelimitedText.Delimiters]) is var cells && cells.Length >= width && cells.Any(NumberFormat.IsNumber);
        return hasOtherDelimiter ? row with { Problem = "The row's cells are separated in another way than the header's. Use one delimiter throughout." } : row;
    }
}
