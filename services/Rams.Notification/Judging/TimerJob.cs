using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Notification.Alerts;

namespace Rams.Notification.Judging;

/// <summary>Judges the assets whose time has come: a silence, the end of a shelving or of a period out of service, or an alert held back.</summary>
internal sealed class TimerJob(ServiceStore<NotificationDb> store, TimeProvider clock) : DueAssetsJob<NotificationDb>(store, clock)
{
    protected override IQueryable<string> Due(NotificationDb db, DateTimeOffset now)
    {
        var latestHold = AlertStateMachine.LatestHold(now);
        var series = db.Series.Where(row => row.WakeAt <= now).Select(row => row.Asset);
        var alerts = db.Alerts.Where(row => row.WakeAt <= now).Select(row => row.Asset);
        var heldByWrongClock = db.Alerts.Where(row => row.WakeAt > latestHold && row.AnnounceAt > latestHold).Select(row => row.Asset);
        var outages = db.Outages.Where(row => row.EndedAt == null && row.Until <= now).Select(row => row.Asset);
        return series.Concat(alerts).Concat(heldByWrongClock).Concat(outages);
    }

    protected override async Task VisitAsync(Transaction<NotificationDb> tx, string[] tags)
    {
        var now = tx.Now;
        await tx.Db.Outages
            .Where(row => row.EndedAt == null && row.Until <= now && EF.Parameter(tags).Contains(row.Asset))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.EndedAt, row => row.Until), tx.Cancellation);
        await new AlertEvaluator(tx).RunAsync(tags);
    }
}
