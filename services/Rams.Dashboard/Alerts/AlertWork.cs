using Rams.Contracts.Alerts;
using Rams.Contracts.Work;

namespace Rams.Dashboard.Alerts;

internal static class AlertWork
{
    /// <summary>The task that usually answers an alert.</summary>
    public static OrderedTask TaskOf(Alert alert) => new()
    {
        Asset = alert.Asset,
        Alert = alert.Id,
        Task = alert switch
        {
            { Kind: AlertKind.Failed } => WorkTask.Repair,
            { Kind: AlertKind.Limit, Severity: >= AlertSeverity.Maintenance } => WorkTask.Restore,
            _ => WorkTask.Inspect,
        },
    };
}
