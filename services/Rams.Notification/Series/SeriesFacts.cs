using Rams.Contracts.Alerts;
using Rams.Notification.Alerts;

namespace Rams.Notification.Series;

internal static class SeriesFacts
{
    public static Alert Facts(this SeriesRow series, AlertKind kind, AlertSeverity severity, DateTimeOffset since, string message, string action) =>
        OpenAlert.Of(series.Asset, series.Class, series.Indicator, kind, severity, since, message, action) with
        {
            Indicator = series.Indicator,
            ReceivedAt = series.ReceivedAt ?? series.SeenAt ?? since,
        };

    /// <summary>Holds an alert that follows the series' estimate. While it is active, it keeps the arrival of the reading that raised it.</summary>
    public static void HoldForEstimate(this AlertStateMachine machine, SeriesRow series, Alert facts, NotifyMode notifyMode)
    {
        var receivedAt = machine.Alert is { Active: true } known ? known.ReceivedAt : facts.ReceivedAt;
        machine.Hold(facts with { ReceivedAt = receivedAt, AsOf = series.AsOf }, notifyMode);
    }
}
