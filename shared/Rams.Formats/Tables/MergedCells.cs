using ExcelDataReader;

namespace Rams.Formats.Tables;

/// <summary>Repeats a merged cell's value in the rows that it covers. Rows must be given in order.</summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly Queue<CellRange> waiting = new(ranges.OrderBy(range => range.FromRow));

    // By first column, so that a damaged file's overlapping ranges cost no more than a row's width.
    private readonly Dictionary<int, (CellRange Range, string Text, SheetNumber? Number)> open = [];

    /// <param name="row">Counted from 0.</param>
    public void Fill(int row, string[] cells, SheetNumber?[] numbers)
    {
        while (waiting.TryPeek(out var next) && next.FromRow <= row)
        {
            if (waiting.Dequeue().FromColumn is >= 0 and var column && column < cells.Length)
            {
                open[column] = (next, cells[column], numbers[column]);
            }
        }

        foreach (var (column, (range, text, number)) in open)
        {
            if (range.ToRow < row)
            {
                open.Remove(column);
                continue;
            }

            (cells[column], numbers[column]) = (text, number is { } value ? value with { IsRepeat = row > range.FromRow } : null);

            // A unit may stand over several columns. What spans from the first column is a title.
            var last = column > 0 && number is null ? Math.Min(range.ToColumn, cells.Length - 1) : column;
            for (var covered = column + 1; covered <= last && cells[covered].Length == 0; covered++)
            {
                cells[covered] = text;
            }
        }
    }
}
