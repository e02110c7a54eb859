using System.Globalization;
using Rams.Contracts.Alerts;

namespace Rams.Notification.Alerts;

/// <summary>The wording that all kinds of alert share.</summary>
internal static class Phrases
{
    /// <summary>Older data is not current. Long enough for a Friday's inspection that is entered on Monday.</summary>
    public static readonly TimeSpan Fresh = TimeSpan.FromDays(3);

    /// <summary>The alert as it is shown at a given time: where it rests on stale data, it says how old that is.</summary>
    public static Alert ShownAt(this Alert alert, DateTimeOffset now) => alert.Active && now - alert.AsOf is { } age && age > Fresh
        ? alert with { Message = $"{alert.Message} The last reading is {Rounded(Math.Floor(age.TotalDays))} days old." }
        : alert;

    public static string Date(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string Time(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public static string Rounded(double value) => value.ToString(value >= 10 ? "N0" : "G2", CultureInfo.InvariantCulture);

    public static string Span(TimeSpan span) =>
        span.TotalDays >= 2 ? $"{Rounded(span.TotalDays)} days"
        : span.TotalHours >= 2 ? $"{Rounded(span.TotalHours)} hours"
        : span.TotalMinutes >= 2 ? $"{Rounded(span.TotalMinutes)} minutes"
        : $"{Rounded(span.TotalSeconds)} seconds";
}
