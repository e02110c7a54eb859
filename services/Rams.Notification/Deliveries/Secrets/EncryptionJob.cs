using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;
using Rams.Notification.Deliveries.Alertmanager;
using Rams.Notification.Deliveries.Routes;

namespace Rams.Notification.Deliveries.Secrets;

/// <summary>Once after each start, encrypts the secrets that are in clear or under a former key with the present one.</summary>
internal sealed partial class EncryptionJob(ServiceStore<NotificationDb> store, RouteSecrets secrets, ILogger<EncryptionJob> logger) : IBackgroundJob<NotificationDb>
{
    private volatile bool isDone;

    public async Task<List<string>> FindPendingAsync(NotificationDb db, CancellationToken cancellation)
    {
        isDone = isDone || !(await db.Set<RouteRow>().ToListAsync(cancellation)).Exists(secrets.IsOutdated);
        return JobSubjects.OneIf(!isDone);
    }

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        if (await store.WriteAsync(EncryptAsync, cancellation))
        {
            await EraseOldCopiesAsync(cancellation);
        }

        return isDone = true;
    }

    [LoggerMessage(LogLevel.Error, "Route {Route}: {Reason}")]
    private static partial void LogUnreadable(ILogger logger, string route, string reason);

    /// <returns>Whether any secret was in clear.</returns>
    private async Task<bool> EncryptAsync(Transaction<NotificationDb> tx)
    {
        var outdated = (await tx.Db.Set<RouteRow>().ToListAsync(tx.Cancellation)).FindAll(secrets.IsOutdated);
        foreach (var row in outdated)
        {
            if (secrets.Open(row) is not { } route)
            {
                LogUnreadable(logger, row.Name, RouteSecrets.Unreadable);
                continue;
            }

            await tx.UpsertAsync([secrets.Seal(row.Name, row.Position, route)], [nameof(RouteRow.Route), nameof(RouteRow.Secrets)]);
            if (row.Secrets is null)
            {
                // The releases that stored secrets in clear also kept no record of what they left firing.
                await tx.AdoptFiringAsync(row);
            }
        }

        return outdated.Exists(row => row.Secrets is null);
    }

    // A file keeps a row's former versions in its free pages, and a copy of the folder would hold them.
    private async Task EraseOldCopiesAsync(CancellationToken cancellation)
    {
        await using var db = store.Open();
        if (db.Database.IsSqlite())
        {
            await db.Database.ExecuteSqlRawAsync("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)", cancellation);
        }
    }
}
