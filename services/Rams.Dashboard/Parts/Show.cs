using System.Globalization;
using System.Text.Json;

namespace Rams.Dashboard.Parts;

/// <summary>How the pages write numbers and times. Times are in the user's zone.</summary>
internal static class Show
{
    public const string Missing = "–";

    /// <summary>Rounded to significant digits, but never to tens or more; with its unit.</summary>
    public static string Number(double? value, string? unit = null, int digits = 3)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Missing;
        }

        var decimals = number == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(number))));
        var text = number.ToString(decimals > 8 ? "0.##e0" : $"#,0.{new string('#', decimals)}", CultureInfo.InvariantCulture);
        return string.IsNullOrEmpty(unit) ? text : $"{text}\u00a0{unit}";
    }

    public static string Percent(double? share) => Number(share * 100, "%", digits: 2);

    /// <summary>A span in hours, days or years, whichever reads best.</summary>
    public static string Days(double? days) => days switch
    {
        null => Missing,
        > 0 and < 1 => Number(days * 24, "h", digits: 1),
        < 730 => Number(days, "d", digits: 2),
        _ => Number(days / 365, "y", digits: 2),
    };

    /// <summary>Midnight UTC stands for a plain date, which is the same in every zone.</summary>
    public static string Date(DateTimeOffset? time) => time is { } known
        ? (known.UtcDateTime.TimeOfDay == TimeSpan.Zero ? known.ToUniversalTime() : UserZone.Local(known)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : Missing;

    public static string Time(DateTimeOffset? time, string format = "yyyy-MM-dd HH:mm") => time is { } known && UserZone.Local(known) is var local
        ? $"{local.ToString(format, CultureInfo.InvariantCulture)} {UserZone.OffsetOf(local)}"
        : Missing;

    /// <summary>Such as "3 d ago" or "in 5 h".</summary>
    public static string Relative(DateTimeOffset time, DateTimeOffset now)
    {
        var span = (now - time).Duration();
        var length = span.TotalHours < 1 ? Number(span.Minutes, "min") : Days(span.TotalDays < 1 ? span.TotalDays : span.Days);
        return span.TotalMinutes < 1 ? "just now" : time < now ? $"{length} ago" : $"in {length}";
    }

    /// <summary>An enum value as words, such as "Fast progression".</summary>
    public static string Words(Enum value)
    {
        var words = JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()).Replace('-', ' ');
        return char.ToUpperInvariant(words[0]) + words[1..];
    }
}
