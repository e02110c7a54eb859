using System.Globalization;
using Rams.Formats.Tables;

namespace Rams.Formats.Imports;

/// <summary>Writes rejected rows under their own header and with their own delimiter, so that they can be mended and imported again.</summary>
/// <param name="open">Called at the first rejection.</param>
internal sealed class RejectedRows(Table table, Func<TextWriter> open)
{
    private static readonly string[] Added = ["rejected line", "rejected because"];

    private readonly List<int> kept = [.. Enumerable.Range(0, table.Columns.Count).Where(index => !Added.Contains(table.Columns[index]))];
    private readonly char delimiter = DelimitedText.IsSpace(table.Delimiter) ? ',' : table.Delimiter;
    private TextWriter? output;

    public void Write(TableRow row, IEnumerable<string> reasons)
    {
        if (output is null)
        {
            output = open();
            foreach (var title in table.Titles.Lines())
            {
                output.Write(CsvExport.Line([title], delimiter));
            }

            output.Write(CsvExport.Line([.. Added, .. kept.Select(index => table.Columns[index])], delimiter));
        }

        var cells = kept.Select(index => row[index]).Concat(row.Cells.Skip(table.Columns.Count)).Select(Cell);
        output.Write(CsvExport.Line([row.Line, string.Join(' ', reasons.Distinct()), .. cells], delimiter));
    }

    // A negative number is no formula, and should stay a number in a spreadsheet.
    private static object? Cell(string text) =>
        text.Length == 0 ? null
        : text[0] == '-' && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) && number.ToString(CultureInfo.InvariantCulture) == text ? number
        : text;
}
