using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Definitions;
using Rams.Hosting.Storage;
using Rams.Notification.Alerts;
using Rams.Notification.Deliveries.Routes;
using Rams.Notification.History;

namespace Rams.Notification.Judging;

/// <summary>Carries what people have set to a new tag or name: routes, periods out of service, and their answers to alerts.</summary>
internal static class Renames
{
    /// <returns>The assets to judge again.</returns>
    public static async Task<List<string>> FollowAsync(Transaction<NotificationDb> tx, IEnumerable<RegisterChange> changes)
    {
        var touched = new List<string>();
        foreach (var change in changes.OrderBy(change => change.Revision))
        {
            var (old, className) = (change.Subject, change.Class);
            switch (change)
            {
                case { Action: RegisterAction.RenameClass, To: { } name }:
                    await FollowRoutesAsync(tx, old, name);
                    break;
                case { Action: RegisterAction.RenameAsset or RegisterAction.MergeAssets, To: { } tag }:
                    await FollowOutagesAsync(tx, old, tag);
                    await CarryAnswersAsync(tx, change, tx.Db.Alerts.Where(row => row.Asset == old), alert => alert with { Asset = tag });
                    touched.Add(tag);
                    break;
                case { Action: RegisterAction.RenameIndicator, To: { } name }:
                    var alerts = tx.Db.Alerts.Where(row => row.Class == className && row.Indicator == old);
                    touched.AddRange(await CarryAnswersAsync(tx, change, alerts, alert => alert with { Indicator = name }));
                    break;
            }
        }

        return touched;
    }

    // The old name stays too, for the alerts that are still under it.
    private static async Task FollowRoutesAsync(Transaction<NotificationDb> tx, string old, string name) => await tx.UpsertAsync(
        from row in await tx.Db.Set<RouteRow>().ToListAsync(tx.Cancellation)
        let match = row.Route.Match
        where match?.Classes?.Contains(old) is true
        select row with { Route = row.Route with { Match = match with { Classes = [.. (match.Classes ?? []).Union([name])] } } },
        [nameof(RouteRow.Route)]);

    private static async Task FollowOutagesAsync(Transaction<NotificationDb> tx, string old, string tag)
    {
        // An asset has at most one period that has not ended.
        if (await tx.Db.Outages.AnyAsync(row => row.Asset == tag && row.EndedAt == null, tx.Cancellation))
        {
            await tx.Db.Outages.Where(row => row.Asset == old && row.EndedAt == null).ExecuteUpdateAsync(set => set.SetProperty(row => row.EndedAt, tx.Now), tx.Cancellation);
        }

        await tx.Db.Outages.Where(row => row.Asset == old).ExecuteUpdateAsync(set => set.SetProperty(row => row.Asset, tag), tx.Cancellation);
    }

    // Every other alert is raised again by its cause. One that the new definition has already cleared still shows its acknowledgement.
    private static async Task<IEnumerable<string>> CarryAnswersAsync(Transaction<NotificationDb> tx, RegisterChange change, IQueryable<AlertRow> alerts, Func<Alert, Alert> rename)
    {
        var answered = await alerts.Where(row => row.Acknowledged || row.Shelved).ToListAsync(tx.Cancellation);
        var copies = (
            from row in answered
            where row is { Alert.FailureMode: null, Indicator: not null } && (row.Active || row.Alert.ClearedAt >= change.At)
            let renamed = rename(row.Alert)
            let alert = renamed with { Id = AlertIds.Of(renamed.Asset, renamed.Indicator ?? "", row.Kind), Active = true, ClearedAt = null }
            select AlertRow.Of(alert.After(AlertChange.Updated, tx.Now), row.Through)).ToList();
        string[] ids = [.. copies.Select(row => row.Id)];
        var taken = await tx.Db.Alerts.Where(row => EF.Parameter(ids).Contains(row.Id) && row.Active).Select(row => row.Id).ToHashSetAsync(tx.Cancellation);
        copies.RemoveAll(row => taken.Contains(row.Id));
        await tx.UpsertAsync(copies);
        tx.Record(copies.ConvertAll(row => row.Alert), change.By);
        return copies.Select(row => row.Asset);
    }
}
