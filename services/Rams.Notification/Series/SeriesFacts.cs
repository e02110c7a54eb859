using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Notification.Alerts;

namespace Rams.Notification.Series;

internal static class SeriesFacts
{
    public static Alert Facts(this SeriesRow series, AlertKind kind, AlertSeverity severity, DateTimeOffset since, string message, string action) => new()
    {
        Id = AlertIds.Of(series.Asset, series.Indicator, kind),
        Asset = series.Asset,
        Class = series.Class,
        Indicator = series.Indicator,
        Kind = kind,
        Severity = severity,
        Active = true,
        Message = message,
        Action = action,
        RaisedAt = since,
        ReceivedAt = series.ReceivedAt ?? UnixMicroseconds.ToTime(series.Revision),
    };
}
