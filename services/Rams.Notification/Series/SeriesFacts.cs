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
}
