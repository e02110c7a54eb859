using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Notification.Judging;

/// <summary>Judges the assets whose time has come: a silence, the end of a shelving or of a period out of service, or an alert held back.</summary>
internal sealed class TimerJob(ServiceStore<NotificationDb> store, TimeProvider clock) : IBackgroundJob<NotificationDb>
{
    public Task<bool> IsPendingAsync(NotificationDb db, CancellationToken cancellation) => Due(db, clock.GetUtcNow()).AnyAsync(cancellation);

    public Task<bool> StepAsync(CancellationToken cancellation) => store.WriteAsync(
        async tx =>
        {
            var now = tx.Now;
            var tags = await Due(tx.Db, now).Distinct().OrderBy(tag => tag).Take(Judgement.AssetsPerSlice).ToArrayAsync(cancellation);
            await tx.Db.Outages
                .Where(row => row.EndedAt == null && row.Until <= now && EF.Parameter(tags).Contains(row.Asset))
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.EndedAt, row => row.Until), cancellation);
            await new Judgement(tx).RunAsync(tags);
            return tags.Length > 0;
        },
        cancellation);

    private static IQueryable<string> Due(NotificationDb db, DateTimeOffset now) => db.Series.Where(row => row.WakeAt <= now).Select(row => row.Asset)
        .Concat(db.Alerts.Where(row => row.WakeAt <= now).Select(row => row.Asset))
        .Concat(db.Outages.Where(row => row.EndedAt == null && row.Until <= now).Select(row => row.Asset));
}
