using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Notification.Alerts;

namespace Rams.Notification.Series;

/// <summary>Decides whether a series has fallen silent.</summary>
internal static class SilenceAlerts
{
    private const int GapsMissed = 3;
    private const double LongestWaitDays = 36_500;
    private static readonly TimeSpan ShortestLearnedWait = TimeSpan.FromMinutes(5);

    // Allows for a sensor whose clock is set to the wrong time zone.
    private static readonly TimeSpan ClockError = TimeSpan.FromHours(14);

    /// <returns>When it will be silent, unless a reading comes first.</returns>
    public static DateTimeOffset? Judge(AlertStateMachine machine, SeriesRow series, Indicator? indicator, DateTimeOffset now)
    {
        if (series.ReceivedAt is not { } heard || WaitFor(series, indicator) is not { } wait)
        {
            machine.Clear("Cleared: readings are no longer expected at a set pace.");
            return null;
        }

        var silentAt = UnixMicroseconds.ToTime(UnixMicroseconds.From(heard + wait));
        if (now < silentAt)
        {
            machine.Clear(machine.Alert?.ReceivedAt == heard ? "Cleared: a longer silence is now allowed." : "Cleared: readings are arriving again.");
            return silentAt;
        }

        machine.Hold(
            series.Facts(
                AlertKind.Silent,
                AlertSeverity.Alert,
                silentAt,
                $"No reading of {series.Indicator} on {series.Asset} has arrived since {Phrases.Time(heard)}; one was expected within {Wording.Span(wait)}. Its present condition is unknown.",
                "Check the sensor and its link, and measure by hand until it is back."),
            NotifyMode.Now);
        return null;
    }

    private static TimeSpan? WaitFor(SeriesRow series, Indicator? indicator)
    {
        if (indicator?.SilentAfter?.InDays() is { } days)
        {
            return days > 0 ? TimeSpan.FromDays(Math.Min(days, LongestWaitDays)) : null;
        }

        if (series.CadenceDays is not { } cadence)
        {
            return null;
        }

        // A last reading that was older than this when it came is history: nothing says that its source still sends.
        var wait = TimeSpan.FromSeconds(Math.Round(Math.Max(TimeSpan.FromDays(GapsMissed * cadence).TotalSeconds, ShortestLearnedWait.TotalSeconds)));
        return series.ReceivedAt - series.AsOf <= wait + ClockError ? wait : null;
    }
}
