using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Rams.Formats.Tables;

/// <summary>Writes CSV that a spreadsheet opens safely: UTF-8 with a byte-order mark, and no text that it would run as a formula.</summary>
public static partial class CsvExport
{
    public const string MediaType = "text/csv; charset=utf-8";

    /// <param name="columns">A cell is text, a number, a flag, a date or null.</param>
    public static async Task WriteAsync<T>(Stream output, IEnumerable<T> rows, params IReadOnlyList<(string Heading, Func<T, object?> Cell)> columns)
    {
        await using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true);
        await WriteRowAsync(text, columns.Select(column => column.Heading));
        foreach (var row in rows)
        {
            await WriteRowAsync(text, columns.Select(column => column.Cell(row)));
        }
    }

    private static Task WriteRowAsync(StreamWriter text, IEnumerable<object?> cells) => text.WriteAsync($"{string.Join(',', cells.Select(Field))}\r\n");

    private static string Field(object? cell) => cell switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        double or int or long => string.Create(CultureInfo.InvariantCulture, $"{cell}"),
        string text => $"\"{Formula().Replace(text, "'").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        _ => throw new ArgumentException($"A {cell.GetType().Name} has no form in CSV.", nameof(cell)),
    };

    // Where a cell could begin with a formula. A spreadsheet set to split at semicolons or tabs ignores the quotes around such a field.
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[ "]*[-=+@])""")]
    private static partial Regex Formula();
}
