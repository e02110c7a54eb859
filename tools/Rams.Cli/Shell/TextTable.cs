using System.Text;

namespace Rams.Cli.Shell;

/// <summary>Lays out rows of text in columns, under a ruled heading.</summary>
/// <param name="rows">The headings first.</param>
/// <param name="isRightAligned">By column.</param>
internal sealed class TextTable(List<string[]> rows, bool[] isRightAligned)
{
    private const string Margin = "  ";
    private const string Gap = "   ";
    private const string Bold = "\e[1m";
    private const string Plain = "\e[0m";

    /// <param name="maxWidth">Cells are wrapped to keep the lines within it.</param>
    public string Render(int maxWidth, bool hasBoldHeadings)
    {
        var spacing = (2 * Margin.Length) + ((isRightAligned.Length - 1) * Gap.Length);
        var widths = ColumnWidths(maxWidth - spacing);
        var lineWidth = spacing;
        foreach (var width in widths)
        {
            lineWidth += width;
        }

        var text = new StringBuilder();
        text.Append(' ', lineWidth).AppendLine();
        text.Append(hasBoldHeadings ? Bold : "");
        AppendRow(text, rows[0], widths);
        text.Append(hasBoldHeadings ? Plain : "");
        text.Append('─', lineWidth).AppendLine();
        for (var row = 1; row < rows.Count; row++)
        {
            AppendRow(text, rows[row], widths);
        }

        return text.Append(' ', lineWidth).AppendLine().ToString();
    }

    private int[] ColumnWidths(int room)
    {
        var widths = new int[isRightAligned.Length];
        var total = 0;
        for (var column = 0; column < widths.Length; column++)
        {
            foreach (var row in rows)
            {
                widths[column] = Math.Max(widths[column], DisplayText.Width(row[column]));
            }

            total += widths[column];
        }

        // The widest column gives way first, so that figures stay whole for as long as they can.
        for (; total > room && widths.Max() > DisplayText.WidestCharacter; total--)
        {
            widths[Array.IndexOf(widths, widths.Max())]--;
        }

        return widths;
    }

    private void AppendRow(StringBuilder text, string[] cells, int[] widths)
    {
        var wrapped = new List<string>[cells.Length];
        var height = 0;
        for (var column = 0; column < cells.Length; column++)
        {
            wrapped[column] = DisplayText.Wrap(cells[column], widths[column]);
            height = Math.Max(height, wrapped[column].Count);
        }

        for (var line = 0; line < height; line++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                var part = line < wrapped[column].Count ? wrapped[column][line] : "";
                var padding = widths[column] - DisplayText.Width(part);
                var before = isRightAligned[column] ? padding : 0;
                text.Append(column == 0 ? Margin : Gap).Append(' ', before).Append(part).Append(' ', padding - before);
            }

            text.AppendLine(Margin);
        }
    }
}
