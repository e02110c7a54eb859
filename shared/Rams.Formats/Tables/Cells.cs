using System.Text.RegularExpressions;

namespace Rams.Formats.Tables;

/// <summary>What a cell looks like, before its column's rules are known.</summary>
internal static partial class Cells
{
    private static readonly HashSet<string> NoValue = new(
        ["", "-", "–", "—", "--", "---", "?", "NA", "N/A", "n.a.", "n.d.", "NaN", "null", "None", "missing", "not measured", "no data", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!"],
        StringComparer.OrdinalIgnoreCase);

    public static bool IsBlank(string cell) => NoValue.Contains(cell);

    /// <summary>A number or a time, with or without a unit.</summary>
    public static bool IsFigure(string cell) => cell.AsSpan().TrimStart("-+\u2212.,") is [>= '0' and <= '9', ..] || IsTime(cell);

    public static bool IsTime(string cell) => cell.Length is >= 6 and <= 80 && cell.Any(char.IsAsciiDigit) && TimeText.IsTime(cell);

    /// <summary>The label of a row that sums up others: <c>Total</c>, <c>Mean:</c>, or <c>P1 Total</c> as spreadsheets write subtotals.</summary>
    public static bool IsTotal(string cell) => cell.Length is > 2 and < 250 && Total().IsMatch(cell);

    /// <summary>A row of totals, of other statistics or with one remark, in a table whose records all have a time.</summary>
    public static bool IsAside(TableRow row) => row.Problem is null
        && !row.Cells.Any(IsTime)
        && (IsRemark(row) || row.Cells.Any(IsTotal) || Statistic().IsMatch(row.Cells.FirstOrDefault(cell => cell.Length > 0) ?? ""));

    /// <summary>A row with nothing but words in its first cell.</summary>
    public static bool IsRemark(TableRow row) => row.Problem is null && !IsFigure(row[0]) && row.Cells.Skip(1).All(cell => cell.Length == 0);

    /// <summary>A row of dashes, under a header or in place of units.</summary>
    public static bool IsRule(TableRow row) => row[0] is [] or ['-' or '=', ..] && row.Cells.All(cell => !cell.AsSpan().ContainsAnyExcept("-=+ "));

    [GeneratedRegex(@"^(?:(?:grand )?totals?|sum(?:me|ma)?|gesamt|totalt|count|min(?:imum)?|max(?:imum)?|median|st(?:d|andard)?\.? ?dev(?:iation)?)\b\W*(?:\(.*\))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Statistic();

    [GeneratedRegex(@"^(?:(?:.+ |sub-?)?(?:totals?|average)|sum|mean|avg)\s*:?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();
}
