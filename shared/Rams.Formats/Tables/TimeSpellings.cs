using System.Globalization;
using System.Text.RegularExpressions;

namespace Rams.Formats.Tables;

/// <summary>Rewrites the rarer spellings of a time, which databases, loggers and statistics packages use, into usual ones.</summary>
internal static partial class TimeSpellings
{
    private const int Longest = 60;
    private const RegexOptions Matching = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly (Regex Form, string Usual)[] Forms =
    [
        (SpacedDots(), "$1.$2.$3"),
        (ColonsInDate(), "$1-$2-$3 "),
        (ColonBeforeClock(), "$1 $2"),
        (DashAndDottedClock(), "$1 $2:$3:$4"),
        (DottedClock(), "$1:$2:$3"),
        (DottedMinutes(), "$1:$2"),
        (CompactClock(), "$1:$2"),
        (HourAlone(), "$1:00"),
        (ClockFirst(), "$2 $1"),
        (YearAfterClock(), "$1 $4 $2$3"),
    ];

    /// <summary>The text itself where it has none of these forms.</summary>
    public static string Usual(string text) => text.Length is < 8 or > Longest ? text : Forms.Aggregate(text, (written, form) => form.Form.Replace(written, form.Usual));

    /// <summary>The first day of a month, a quarter or an ISO week, or the day that a week date or an ordinal date names. Null for any other text.</summary>
    public static string? FirstDayOf(string text)
    {
        if (text.Length is < 6 or > 14 || Period().Match(text) is not { Success: true } match)
        {
            return null;
        }

        int? Number(string name) => match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : null;
        var year = Number("year").GetValueOrDefault();
        if (Number("week") is { } week)
        {
            return week >= 1 && week <= ISOWeek.GetWeeksInYear(year) ? Iso(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday).AddDays((Number("weekday") ?? 1) - 1)) : null;
        }

        if (Number("ordinal") is { } ordinal)
        {
            return new DateTime(year, 1, 1).AddDays(ordinal - 1) is var day && day.Year == year ? Iso(day) : null;
        }

        var first = match.Groups["name"] is { Success: true } name ? $"1 {name.Value} {year}" : $"{year}-{Number("month") ?? (3 * Number("quarter")) - 2:00}-01";
        return TimeText.IsTime(first) ? first : null;
    }

    private static string Iso(DateTime day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?<year>(?:19|20)[0-9]{2})(?:[-/](?<month>[01]?[0-9])|[- ]?Q(?<quarter>[1-4])|[- ]?W(?<week>[0-9]{1,2})(?:-(?<weekday>[1-7]))?|-(?<ordinal>[0-9]{3})|[- ](?<name>[a-z]{3,9}))$"
        + @"|^(?:(?<month>[01]?[0-9])[-/]|Q(?<quarter>[1-4])[-/ ]|(?<name>[a-z]{3,9})\.?[- ])(?<year>(?:19|20)[0-9]{2})$",
        Matching)]
    private static partial Regex Period();

    // 1. 3. 2026
    [GeneratedRegex(@"^([0-9]{1,2})\. ([0-9]{1,2})\. ([0-9]{4})")]
    private static partial Regex SpacedDots();

    // 2026:03:01 08:30:00
    [GeneratedRegex("^([0-9]{4}):([0-9]{2}):([0-9]{2}) ")]
    private static partial Regex ColonsInDate();

    // 01MAR2026:08:30:00
    [GeneratedRegex("^([0-9]{1,2}[-/]?[a-z]{3}[-/]?[0-9]{2,4}):([0-9]{2}:)", Matching)]
    private static partial Regex ColonBeforeClock();

    // 2026-03-01-08.30.00
    [GeneratedRegex(@"^([0-9]{4}-[0-9]{2}-[0-9]{2})-([0-9]{2})\.([0-9]{2})\.([0-9]{2})")]
    private static partial Regex DashAndDottedClock();

    // 01-MAR-26 08.30.00
    [GeneratedRegex(@"(?<=[0-9]{2} )([0-9]{1,2})\.([0-9]{2})\.([0-9]{2})(?![0-9])")]
    private static partial Regex DottedClock();

    // 1.3.2026 8.30
    [GeneratedRegex(@"(?<=\.[0-9]{4} )([0-9]{1,2})\.([0-5][0-9])$")]
    private static partial Regex DottedMinutes();

    // 2026-03-01 0830
    [GeneratedRegex("(?<=[-/.][0-9]{2,4}[T ])([0-2][0-9])([0-5][0-9])(?=Z?$)")]
    private static partial Regex CompactClock();

    // 2026-03-01T08Z, 2026-03-01 8 AM
    [GeneratedRegex("(?<=[0-9]T)([0-9]{2})(?=Z?$)|(?<=[0-9] )(?<1>[0-9]{1,2})(?= ?[AP]M$)", Matching)]
    private static partial Regex HourAlone();

    // 08:30 01.03.2026
    [GeneratedRegex(@"^([0-9]{1,2}:[0-9:]{2,5}),? ([0-9]\S{5,})$")]
    private static partial Regex ClockFirst();

    // Sun Mar  1 08:30:00 UTC 2026
    [GeneratedRegex("^(?:[a-z]{3} )?([a-z]{3} {1,2}[0-9]{1,2}) ([0-9:]{8})( [a-z]{3,4})? ([0-9]{4})$", Matching)]
    private static partial Regex YearAfterClock();
}
