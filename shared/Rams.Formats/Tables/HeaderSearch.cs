namespace Rams.Formats.Tables;

/// <summary>Tells the header from the titles above it.</summary>
internal sealed class HeaderSearch(TableOptions options)
{
    public const int RowsSearched = 50;

    private readonly HashSet<string> known =
        [.. ColumnNames.Telling.Concat(options.Columns.Values).Select(name => Heading.Key(Heading.Of(name).Name)).Where(key => key.Length > 0)];

    /// <summary>The most known headings that one of the first rows has.</summary>
    public int KnownInBestRow(IEnumerable<TableRow> rows) => rows.Take(RowsSearched).Select(row => Known(row.Cells)).DefaultIfEmpty().Max();

    public int Known(IEnumerable<string> cells) =>
        cells.Where(cell => cell is not ([] or [>= '0' and <= '9', ..])).Select(cell => Heading.Key(Heading.Of(cell).Name)).Distinct().Count(known.Contains);

    /// <summary>
    /// The first row with the most known headings, among those that are more than half as full as a row of data.
    /// Of two such rows that follow each other, the one with more words stands.
    /// </summary>
    public int IndexIn(List<TableRow> rows)
    {
        var first = rows.Take(RowsSearched).ToList();
        var width = first.Select(Filled).Order().ElementAt(first.Count / 2);
        var most = KnownInBestRow(first);
        var widest = Math.Max(0, first.FindIndex(row => 2 * Filled(row) > width));
        if (most == 0)
        {
            return widest;
        }

        var best = first.IndexOf(first.Where(row => Known(row.Cells) == most).MaxBy(Words) ?? first[0]);

        // One known word far down is more likely a cell of data. A logger's first line has many words, but the header has no figures.
        var isAboveData = Filled(first[best]) >= width && !first[best].Cells.Any(Cells.IsFigure) && !first.Take(best).Any(IsData);
        return most == 1 && !isAboveData && Words(first[widest]) > Words(first[best]) ? widest : best;

        bool IsData(TableRow row) => Filled(row) == width && 2 * row.Cells.Count(Cells.IsFigure) >= width;
    }

    private static int Filled(TableRow row) => row.Cells.Count(cell => cell.Length > 0);

    private static int Words(TableRow row) => row.Cells.Count(cell => cell.Length > 0 && char.IsLetter(cell[0]));
}
