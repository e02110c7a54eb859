using System.Globalization;
using Rams.Contracts.Alerts;
using Rams.Contracts.Records;
using Rams.Formats.Text;

namespace Rams.Notification.Alerts;

/// <summary>The wording that all kinds of alert share.</summary>
internal static class Phrases
{
    /// <summary>The alert as it is shown at a given time: where it rests on stale data, it says how old that is.</summary>
    public static Alert ShownAt(this Alert alert, DateTimeOffset now) => alert.Active && now - alert.AsOf is { } age && age > Arrival.Fresh
        ? alert with { Message = $"{alert.Message} The last reading is {Wording.Rounded(Math.Floor(age.TotalDays))} days old." }
        : alert;

    public static string Date(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string Time(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);
}
