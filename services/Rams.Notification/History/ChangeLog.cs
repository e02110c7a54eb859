using System.Diagnostics;
using System.Diagnostics.Metrics;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;
using Rams.Notification.Alerts;

namespace Rams.Notification.History;

internal static class ChangeLog
{
    private static readonly Counter<long> Recorded = RamsTelemetry.Meter.CreateCounter<long>("rams.alerts.changes", "{change}");

    /// <summary>Adds to the history, and so to the stream unless a change is historic.</summary>
    /// <param name="changes">The alert after each change, oldest first.</param>
    public static void Record(this Transaction<NotificationDb> tx, IReadOnlyList<Alert> changes, string? by = null)
    {
        if (changes.Count == 0)
        {
            return;
        }

        // Numbered in the order of commits. Ids from a sequence would let a reader skip one that commits late.
        tx.RunInCommitOrder(async () =>
        {
            var last = await tx.Db.LastChangeIdAsync(tx.Cancellation);
            await tx.UpsertAsync(changes.Select((alert, index) => new ChangeRow(last + 1 + index, alert.Id, by, alert.ShownAt(tx.Now))));
        });
        Activity.Current?.SetTag("rams.alerts.changes", changes.Count);
        tx.AfterCommit(() =>
        {
            foreach (var (change, count) in changes.CountBy(alert => alert.LastChange))
            {
                Recorded.Add(count, new KeyValuePair<string, object?>("rams.alert.change", RamsJson.Name(change)));
            }
        });
    }
}
