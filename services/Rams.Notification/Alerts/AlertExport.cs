using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Notification.Alerts;

internal static class AlertExport
{
    private static readonly (string, Func<Alert, object?>)[] Columns =
    [
        ("id", row => row.Id),
        ("asset", row => row.Asset),
        ("class", row => row.Class),
        ("line", row => row.Line),
        ("site", row => row.Site),
        ("indicator", row => row.Indicator),
        ("failureMode", row => row.FailureMode),
        ("kind", row => RamsJson.Name(row.Kind)),
        ("severity", row => RamsJson.Name(row.Severity)),
        ("active", row => row.Active),
        ("raisedAt", row => row.RaisedAt),
        ("clearedAt", row => row.ClearedAt),
        ("occurrences", row => row.Occurrences),
        ("value", row => row.Value),
        ("limit", row => row.Limit),
        ("unit", row => row.Unit),
        ("acknowledged", row => row.Acknowledged),
        ("acknowledgedAt", row => row.AcknowledgedAt),
        ("acknowledgedBy", row => row.AcknowledgedBy),
        ("assignee", row => row.Assignee),
        ("shelvedUntil", row => row.ShelvedUntil),
        ("outOfService", row => row.OutOfService),
        ("workOrder", row => row.WorkOrder?.Id),
        ("message", row => row.Message),
        ("action", row => row.Action),
    ];

    public static void MapAlertExport(this RouteGroupBuilder api) => api.MapFlatExport("alerts", ExportAsync);

    private static Task<IResult> ExportAsync(
        ServiceStore<NotificationDb> store, TimeProvider clock, [AsParameters] AlertQuery query, [AsParameters] AssetScope scope, CancellationToken cancellation) =>
        FlatExport.OfAsync("alerts", page => AlertEndpoints.ListAsync(store, clock, query, scope, page, cancellation), Columns);
}
