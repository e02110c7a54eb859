using System.Globalization;
using System.Text.RegularExpressions;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>A workbook's cell as its user sees it: 85% is not 0.85, and 1200:00 is not 50.</summary>
internal static partial class SheetCell
{
    public static (string Text, SheetNumber? Number) Of(object? value, string? format) => value switch
    {
        double number when double.IsFinite(number) => Formatted(number, format ?? ""),
        TimeSpan span => (Elapsed(span), new SheetNumber(span.TotalHours, "h")),
        DateTime { Year: < 1900 } or DateTime { Year: 1904, DayOfYear: 1 } => ($"{value:HH:mm:ss.FFF}", null),
        DateTime { TimeOfDay.Ticks: 0 } date => ($"{date:yyyy-MM-dd}", null),
        DateTime time => ($"{time:yyyy-MM-dd HH:mm:ss.FFF}", null),
        bool flag => (flag ? "true" : "false", null),
        string text => (CsvExport.Unguard(Spaces.Trim(text)), null),
        _ => (Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", null),
    };

    private static string Elapsed(TimeSpan span) => $"{(span < TimeSpan.Zero ? "-" : "")}{(long)span.Duration().TotalHours}:{span:mm\\:ss}";

    private static (string, SheetNumber?) Formatted(double number, string format)
    {
        // A format of zeros shows 7 as the tag 007. Nanoseconds since 1970 keep their digits.
        var isPadded = format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0');
        var digits = double.IsInteger(number) && Math.Abs(number) < 1e19 ? isPadded ? format : "F0" : null;
        var shown = format is "" or "General" ? new SheetNumber(number) : WithUnit(number, format.Split(';')[0]);
        return (shown.Unit is null ? number.ToString(digits, CultureInfo.InvariantCulture) : FormattableString.Invariant($"{shown.Value} {shown.Unit}"), shown);
    }

    private static SheetNumber WithUnit(double number, string format)
    {
        var codes = Literal().Replace(format, "");
        if (codes.Contains('%'))
        {
            return new(Math.Abs(number) is > 1e-12 and < 1e15 ? (double)((decimal)number * 100) : number * 100, "%");
        }

        // Each comma after the digits divides by a thousand, which matters only beside a unit.
        var unit = string.Concat(Literal().Matches(format).Select(match => match.Groups[1].Value)).Trim();
        var thousands = codes.TrimEnd().Length - codes.TrimEnd().TrimEnd(',').Length;
        return UnitConversion.IsKnown(unit) ? new(number / Math.Pow(1000, thousands), unit) : new(number);
    }

    [GeneratedRegex("\"(?<1>[^\"]*)\"|\\\\(?<1>.)|[_*].|\\[[^\\]]*\\]|(?<1>°)")]
    private static partial Regex Literal();
}
