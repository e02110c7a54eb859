using Rams.Contracts.Alerts;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Notification.Alerts;

namespace Rams.Notification.Series;

/// <summary>Decides whether a series' sender dates its readings ahead.</summary>
internal static class ClockAlerts
{
    /// <returns>When the alert lapses, unless another such reading comes first.</returns>
    public static DateTimeOffset? Judge(AlertStateMachine machine, SeriesRow series, DateTimeOffset now)
    {
        if (series.ClockFault is not { Ongoing: true } fault || now >= fault.ReceivedAt + Arrival.Fresh)
        {
            machine.Clear("Cleared: readings are no longer dated after their arrival.");
            return null;
        }

        var since = machine.Alert is { Active: true } known ? known.RaisedAt : fault.ReceivedAt;
        var facts = series.Facts(
            AlertKind.Clock,
            AlertSeverity.Alert,
            since,
            $"The clock behind {series.Indicator} on {series.Asset} is {Wording.Span(fault.DatedAt - fault.ReceivedAt)} ahead: "
                + $"a reading dated {Phrases.Time(fault.DatedAt)} arrived at {Phrases.Time(fault.ReceivedAt)}. Such readings count from their arrival.",
            "Set the sender's clock, or its time zone.");
        machine.Hold(facts with { ReceivedAt = since }, NotifyMode.Now);
        return fault.ReceivedAt + Arrival.Fresh;
    }
}
