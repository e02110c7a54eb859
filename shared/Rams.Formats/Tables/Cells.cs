using System.Text.RegularExpressions;

namespace Rams.Formats.Tables;

/// <summary>What a cell looks like, before its column's rules are known.</summary>
internal static partial class Cells
{
    private static readonly HashSet<string> NoValue = new(["", "-", "–", "—", "--", "NA", "N/A", "n.a.", "#N/A", "NaN", "null", "None"], StringComparer.OrdinalIgnoreCase);

    public static bool IsBlank(string cell) => NoValue.Contains(cell);

    /// <summary>A number or a time, with or without a unit.</summary>
    public static bool IsFigure(string cell) => cell.AsSpan().TrimStart("-+\u2212.,") is [>= '0' and <= '9', ..] || IsTime(cell);

    public static bool IsTime(string cell) => cell.Length is >= 6 and <= 80 && cell.Any(char.IsAsciiDigit) && TimeText.IsTime(cell);

    /// <summary>The label of a row that sums up others: <c>Total</c>, <c>Mean:</c>, or <c>P1 Total</c> as spreadsheets write subtotals.</summary>
    public static bool IsTotal(string cell) => cell.Length is > 2 and < 250 && Total().IsMatch(cell);

    [GeneratedRegex(@"^(?:(?:.+ |sub-?)?(?:totals?|average)|sum|mean|avg)\s*:?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();
}
