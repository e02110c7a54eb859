using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Systems;
using Rams.Hosting.Storage;
using Rams.Notification.Alerts;
using Rams.Notification.History;

namespace Rams.Notification.Systems;

/// <summary>Decides each system's risk alert. It is listed under the system's name, and owes nothing to an asset that has the same tag.</summary>
internal static class SystemAlerts
{
    private const string Class = "system";

    public static async Task JudgeAsync(Transaction<NotificationDb> tx, IEnumerable<SystemsChanged> events)
    {
        var arrived = events
            .SelectMany(changed => changed.Systems.Select(notice => (Row: new SystemRow(notice.Name, changed.Revision), Notice: (SystemNotice?)notice))
                .Concat(changed.Removed.Select(name => (Row: new SystemRow(name, changed.Revision), Notice: (SystemNotice?)null))))
            .OrderByDescending(item => item.Row.Revision)
            .DistinctBy(item => item.Row.Name)
            .ToList();
        if (arrived.Count == 0)
        {
            return;
        }

        var (names, ids) = (arrived.Select(item => item.Row.Name).ToArray(), arrived.Select(item => IdOf(item.Row.Name)).ToArray());
        var seen = await tx.Db.Set<SystemRow>().Where(row => EF.Parameter(names).Contains(row.Name)).ToDictionaryAsync(row => row.Name, row => row.Revision, tx.Cancellation);
        var alerts = await tx.Db.Alerts.Where(row => EF.Parameter(ids).Contains(row.Id)).ToDictionaryAsync(row => row.Asset, tx.Cancellation);
        var news = arrived.FindAll(item => item.Row.Revision > seen.GetValueOrDefault(item.Row.Name, long.MinValue));
        var machines = news.ConvertAll(item => Judge(alerts.GetValueOrDefault(item.Row.Name), item.Notice, tx.Now));
        await tx.UpsertAsync(news.Select(item => item.Row));
        await tx.UpsertAsync(machines.Select(machine => machine.Row).OfType<AlertRow>());
        tx.Record([.. machines.SelectMany(machine => machine.Changes)]);
    }

    /// <summary>Keeps the place that the alert has.</summary>
    public static Setting SettingOf(Alert? alert, DateTimeOffset now) => new(now, new Location { Line = alert?.Line, Site = alert?.Site });

    // No failure mode has an empty name, so no asset's risk alert has this id.
    private static string IdOf(string system) => AlertIds.Of(system, "", AlertKind.Risk);

    /// <param name="notice">Null where the system was deleted.</param>
    private static AlertStateMachine Judge(AlertRow? known, SystemNotice? notice, DateTimeOffset now)
    {
        var machine = new AlertStateMachine(known, notice is null ? SettingOf(known?.Alert, now) : new Setting(now, new Location { Line = notice.Line, Site = notice.Site }));
        machine.CatchUp();
        if (notice is not { State: SystemState.TargetMissed or SystemState.Incomplete or SystemState.Failed })
        {
            machine.Clear(notice is null ? "Cleared: the system was deleted." : $"Cleared. {notice.Reason}");
            return machine;
        }

        var since = machine.Alert is { Active: true } active ? active.ReceivedAt : now;
        var (severity, action) = notice.State switch
        {
            SystemState.Failed => (AlertSeverity.Failure, "Protect the traffic that relies on the system, restore the failed assets and record the work."),
            SystemState.TargetMissed =>
                (AlertSeverity.Maintenance, "Restore or inspect the assets that drive the risk. Where even the planned risk is too high, shorten their intervals or change the design."),
            _ => (AlertSeverity.Alert, "Mend the system's definition or its assets, and until then take its target as missed."),
        };
        var facts = OpenAlert.Of(notice.Name, Class, subject: "", AlertKind.Risk, severity, since, notice.Reason, action) with { System = notice.Name };

        // A system is often defined a moment before its assets reach the planner, which is worth nobody's attention.
        machine.Hold(facts, notice.State == SystemState.Incomplete ? NotifyMode.AfterImport : NotifyMode.Now);
        return machine;
    }
}
