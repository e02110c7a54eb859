using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using Rams.Formats.Text;

namespace Rams.Formats.Tables;

/// <summary>Which comes first in a date such as 03/04/2026.</summary>
public enum DateOrder
{
    DayFirst,
    MonthFirst,

    /// <summary>With a year of two digits: 26/04/03.</summary>
    YearFirst,
}

/// <summary>Reads times as ISO 8601 writes them and, where the order is known, with the day or month first. Results are in UTC.</summary>
public static partial class TimeText
{
    private const string ClockPattern = @"(?:(?:T|,?\s+|_)(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(?::(?<second>[0-9]{2})(?:[.,](?<fraction>[0-9]+))?)?\s*(?<half>[AP]M)?" + ZonePattern + ")?$";
    private const string ZonePattern = @"\s*(?:(?<utc>Z|UTC|GMT)|(?:(?:UTC|GMT) ?)?(?<sign>[-+])(?<offsetHour>[0-9]{1,2})(?::?(?<offsetMinute>[0-5][0-9]))?"
        + @"|(?<zone>[a-z]{3,4}|[a-z]+/[a-z_/-]+))?(?:\[[a-z_/-]+\](?<=[0-9Z]\[.*))?";
    private const RegexOptions Matching = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Reads a time that states its zone, or a plain date as midnight UTC.</summary>
    public static bool TryParse(string text, out DateTimeOffset time, [NotNullWhen(false)] out string? problem) =>
        TryParse(text, zone: null, order: null, out time, out problem);

    /// <param name="zone">The zone of a time or date that states none. If null, such a time is refused and a date is in UTC.</param>
    /// <param name="order">If null, a date that could be read either way is refused. A date with dots has the day first.</param>
    /// <param name="problem">The value and the remedy.</param>
    public static bool TryParse(string text, TimeZoneInfo? zone, DateOrder? order, out DateTimeOffset time, [NotNullWhen(false)] out string? problem)
    {
        var fault = Parse(text.Trim(), zone, order, out time);
        problem = fault is null ? null : $"{Wording.Quote(text)} {fault}";
        return problem is null;
    }

    /// <summary>The order that a date proves by a day past the twelfth.</summary>
    internal static DateOrder? OrderShownBy(string text) => MatchYearLast(text) is { Success: true } match ? OrderShownBy(match) : null;

    /// <summary>Whether the text has the form of a time, in any order of day and month.</summary>
    internal static bool IsTime(string text) =>
        Recognise(text) is { Success: true } match && (!match.Groups["day"].Success || (Month(match) is >= 1 and <= 12 && Year(match) is >= 1800 and < 2200));

    internal static bool IsYear(string text) => YearAlone().IsMatch(text);

    /// <summary>The date as one order reads it, where each of its parts has two digits.</summary>
    internal static DateTimeOffset? ShortDate(string text, DateOrder order) =>
        MatchYearLast(text) is { Success: true } match && match.Groups["year"].Length == 2 && (order != DateOrder.YearFirst || match.Groups["first"].Length == 2)
            && Parse(match.Value[..(match.Groups["year"].Index + 2)], TimeZoneInfo.Utc, order, out var date) is null ? date : null;

    internal static bool HasYearLast(string text) => MatchYearLast(text).Success;

    /// <summary>Whether the date is another with its day and month swapped, and no custom settles it.</summary>
    internal static bool NeedsOrder(string text) => MatchYearLast(text) is { Success: true } match && UsualOrder(match) is null;

    internal static bool LacksZone(string text) => Recognise(text) is { Success: true } match && StatedOffset(match) is null && !match.Groups["zone"].Success;

    private static DateOrder? UsualOrder(Match match) =>
        match.Groups["mark"].ValueSpan is "." || Number(match, "first") == Number(match, "middle") ? DateOrder.DayFirst : null;

    private static Match Recognise(string text) => RecogniseUsual(text) is { Success: true } usual ? usual : RecogniseUsual(TimeSpellings.Usual(text));

    private static Match MatchYearLast(string text) => YearLast().Match(text) is { Success: true } usual ? usual : YearLast().Match(TimeSpellings.Usual(text));

    private static Match RecogniseUsual(string text) =>
        YearFirst().Match(text) is { Success: true } iso ? iso
        : YearLast().Match(text) is { Success: true } last ? last
        : Compact().Match(text) is { Success: true } compact ? compact
        : MonthNamed().Match(text);

    private static int Year(Match match, string group = "year") => Number(match, group) + (match.Groups[group].Length > 2 ? 0 : Number(match, group) < 50 ? 2000 : 1900);

    private static int Month(Match match) => match.Groups["monthName"] is { Success: true } name
        ? 1 + Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, month => month.StartsWith(name.Value, StringComparison.OrdinalIgnoreCase))
        : Number(match, "month");

    private static DateOrder? OrderShownBy(Match match) =>
        Number(match, "first") > 12 ? DateOrder.DayFirst : Number(match, "middle") > 12 ? DateOrder.MonthFirst : null;

    private static string? Parse(string text, TimeZoneInfo? zone, DateOrder? order, out DateTimeOffset time)
    {
        time = default;
        var match = Recognise(text);

        // A year of two digits is for tables, whose reader states what it assumed.
        if (!match.Success || (zone is null && match.Groups["year"].Length == 2))
        {
            return "is not a time. Write it like 2026-03-01T08:00:00Z, or a date like 2026-03-01.";
        }

        if (match.Groups["day"].Success)
        {
            return Compose(match, Year(match), Month(match), Number(match, "day"), zone, out time);
        }

        var (first, middle) = (Number(match, "first"), Number(match, "middle"));
        order ??= UsualOrder(match);
        return order switch
        {
            DateOrder.DayFirst => Compose(match, Year(match), month: middle, day: first, zone, out time),
            DateOrder.MonthFirst => Compose(match, Year(match), month: first, day: middle, zone, out time),
            DateOrder.YearFirst when match.Groups["year"].Length == 2 => Compose(match, Year(match, "first"), month: middle, day: Number(match, "year"), zone, out time),
            DateOrder.YearFirst => "has the year last. Import with --date-order dmy or mdy.",
            _ => "does not say whether the day or the month comes first. Write dates like 2026-03-01, or import with --date-order.",
        };
    }

    private static string? Compose(Match match, int year, int month, int day, TimeZoneInfo? zone, out DateTimeOffset time)
    {
        time = default;
        if (match.Groups["zone"] is { Success: true } named && (zone = ZoneText.Find(named.Value)) is null)
        {
            return "has a time zone that is unknown, or has several meanings. Write an offset such as +01:00.";
        }

        try
        {
            var timeOfDay = (Hour: Hour(match), Minute: Number(match, "minute"), Second: Number(match, "second"));
            var clock = timeOfDay == (24, 0, 0)
                ? new DateTime(year, month, day).AddDays(1)
                : new DateTime(year, month, day, timeOfDay.Hour, timeOfDay.Minute, timeOfDay.Second).AddTicks(FractionTicks(match));
            var offset = StatedOffset(match);
            if (offset is null && ZoneFault(clock, zone, hasClock: match.Groups["hour"].Success) is { } fault)
            {
                return fault;
            }

            time = new DateTimeOffset(clock, offset ?? zone?.GetUtcOffset(clock) ?? TimeSpan.Zero).ToUniversalTime();
            return null;
        }
        catch (ArgumentOutOfRangeException)
        {
            return "is not in the calendar. Check the month, the day and the time of day.";
        }
    }

    private static string? ZoneFault(DateTime clock, TimeZoneInfo? zone, bool hasClock) => zone switch
    {
        _ when !hasClock => null,
        null => "has no time zone. Add Z for UTC, or an offset such as +01:00.",
        _ when zone.IsInvalidTime(clock) => $"does not exist in {zone.Id}, where the clocks went forward. Add an offset such as +01:00.",
        _ when zone.IsAmbiguousTime(clock) => $"occurs twice in {zone.Id}, where the clocks went back. Add an offset such as +01:00.",
        _ => null,
    };

    private static TimeSpan? StatedOffset(Match match)
    {
        var sign = match.Groups["sign"];
        if (!sign.Success)
        {
            return match.Groups["utc"].Success ? TimeSpan.Zero : null;
        }

        var offset = new TimeSpan(Number(match, "offsetHour"), Number(match, "offsetMinute"), 0);
        return sign.ValueSpan is "-" ? -offset : offset;
    }

    private static int Hour(Match match)
    {
        var hour = Number(match, "hour");
        var half = match.Groups["half"];
        return half.Success && hour <= 12 ? (hour % 12) + (half.ValueSpan[0] is 'P' or 'p' ? 12 : 0) : hour;
    }

    private static int FractionTicks(Match match)
    {
        const int TickDigits = 7;
        var fraction = match.Groups["fraction"];
        return fraction.Success ? int.Parse(fraction.Value.PadRight(TickDigits, '0').AsSpan(0, TickDigits), CultureInfo.InvariantCulture) : 0;
    }

    private static int Number(Match match, string name) =>
        match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("^(?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})" + ClockPattern, Matching)]
    private static partial Regex YearFirst();

    [GeneratedRegex("^(?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})(?:[T _-]?(?<hour>[0-9]{2}):?(?<minute>[0-9]{2})(?::?(?<second>[0-9]{2})(?:[.,](?<fraction>[0-9]+))?)?" + ZonePattern + ")?$", Matching)]
    private static partial Regex Compact();

    [GeneratedRegex(@"^(?:18|19|20)[0-9]{2}(?:\.0)?$")]
    private static partial Regex YearAlone();

    [GeneratedRegex("^(?<first>[0-9]{1,2})(?<mark>[-/.])(?<middle>[0-9]{1,2})[-/.](?<year>[0-9]{4}|[0-9]{2})" + ClockPattern, Matching)]
    private static partial Regex YearLast();

    [GeneratedRegex(@"^(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?(?:(?<day>[0-9]{1,2})(?:st|nd|rd|th)?[-/. ]{0,2}(?<monthName>[a-z]{3,9})|(?<monthName>[a-z]{3,9})[-/. ]{1,2}(?<day>[0-9]{1,2})(?:st|nd|rd|th)?(?![0-9]))[-/., ]{0,2}(?<year>[0-9]{4}|[0-9]{2})" + ClockPattern, Matching)]
    private static partial Regex MonthNamed();
}
