using System.Text.RegularExpressions;

namespace Rams.Formats.Tables;

/// <summary>Text whose cells are separated by one or more spaces, as instruments and statistics packages write it.</summary>
internal static partial class SpacedText
{
    /// <summary>The cells of a line. A unit in brackets stays with its heading, and the sign of a comment is no cell.</summary>
    public static string[] Split(string line)
    {
        var cells = new List<string>();
        foreach (var token in Token().Matches(line.TrimStart('#')).Select(match => match.Value))
        {
            if (token is ['[' or '(', ..] && cells is [.., [not ('[' or '(' or '-'), ..] and [.., not (']' or ')')]])
            {
                cells[^1] += $" {token}";
            }
            else
            {
                cells.Add(token is ['"', .. var quoted, '"'] ? quoted : token);
            }
        }

        return [.. cells];
    }

    /// <summary>The cells of a line whose columns stand two spaces or more apart.</summary>
    public static string[] SplitAligned(string line) => line.TrimStart('#').Split(["  ", "\t"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Joins a date with its time of day where the header has one column for both.</summary>
    public static TableRow Fit(TableRow row, int width)
    {
        List<string> cells = [.. row.Cells];
        for (var i = 1; i < cells.Count && cells.Count > width; i++)
        {
            var joined = $"{cells[i - 1]} {cells[i]}";
            var continuesTime = cells[i].Contains(':') || cells[i].Any(char.IsLetter);
            if (continuesTime && Cells.IsTime(joined))
            {
                cells[i - 1] = joined;
                cells.RemoveAt(i--);
            }
        }

        var problem = $"Spaces separate the cells, and the row has {cells.Count} where the header has {width}. Write NA for a missing value, and quotes around text with a space.";
        return row with { Cells = cells, Problem = row.Problem ?? (cells.Count == width ? null : problem) };
    }

    [GeneratedRegex("\"[^\"]*\"|[\\[(][^\\])]*[\\])]|[^ \\t]+")]
    private static partial Regex Token();
}
