using Rams.Contracts.Alerts;
using Rams.Contracts.Deliveries;
using Rams.Notification.Deliveries.Routes;

namespace Rams.Notification.Deliveries.Grouping;

/// <summary>Decides whom a route tells of a change.</summary>
internal static class Watching
{
    /// <returns>The watch after the change, null once there is nothing to watch; and the targets to tell.</returns>
    public static (WatchRow? Watch, IEnumerable<RouteTarget> Tell) Decide(RouteRow row, WatchRow? watch, Alert alert, DateTimeOffset now)
    {
        var route = row.Route;
        if (!alert.Active)
        {
            return (null, watch?.Told is null || !alert.Notifies() ? [] : watch.Escalated ? route.AllTargets() : route.Targets);
        }

        var known = watch?.Occurrence == alert.Occurrences ? watch : null;
        var current = known ?? new WatchRow(row.Name, alert.Id, alert.Occurrences, Told: null, SetAside: false, EscalateAt: null, Escalated: false);
        if (alert.IsSetAside())
        {
            return (known is not null || route.Matches(alert) ? current with { SetAside = true, EscalateAt = null } : null, []);
        }

        if (alert.Acknowledged)
        {
            return (known is null ? null : known with { SetAside = false, EscalateAt = null }, []);
        }

        var isNews = known is null ? alert.LastChange != AlertChange.Updated : known.SetAside || !(alert.Severity <= known.Told);
        return isNews && alert.Notifies() && route.Matches(alert)
            ? (current with { Told = alert.Severity, SetAside = false, EscalateAt = current.EscalateAt ?? now + route.Escalation?.After.Span() }, route.Targets)
            : (known, []);
    }
}
