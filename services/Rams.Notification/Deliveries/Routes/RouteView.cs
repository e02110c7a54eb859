using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Web;
using Rams.Notification.Deliveries.Secrets;
using Rams.Notification.Deliveries.Sending;

namespace Rams.Notification.Deliveries.Routes;

/// <summary>A route as administrators see it: without its secrets, and with whatever keeps it silent.</summary>
internal static class RouteView
{
    public static async Task<AlertRoute> ShownAsync(this NotificationDb db, RouteRow route, RouteSecrets secrets, CancellationToken cancellation)
    {
        var stopped = await db.Stops(route.Name, target: null).Select(row => row.Target).Order().ToListAsync(cancellation);
        var warnings = stopped.ConvertAll(target => StopRow.Explain(route.Name, target));
        if (secrets.Open(route) is null)
        {
            warnings.Add(RouteSecrets.Unreadable);
        }

        if (!await IsMetAsync(db, route.Route.Match, cancellation))
        {
            warnings.Add("No asset in service has the classes, lines and sites that it matches, so it sends nothing. Check their spelling.");
        }

        return route.Route.WithoutSecrets() with { Warning = warnings.Count > 0 ? string.Join(' ', warnings) : null, Stopped = stopped.Count > 0 ? stopped : null };
    }

    private static async Task<bool> IsMetAsync(NotificationDb db, RouteMatch? match, CancellationToken cancellation)
    {
        var (classes, lines, sites) = (match?.Classes, match?.Lines, match?.Sites);
        var assets = db.Set<AssetEntry>().Where(entry => !entry.IsRetired)
            .WhereGiven(classes, entry => classes!.Contains(entry.Class))
            .WhereGiven(lines, entry => lines!.Contains(entry.Line!))
            .Select(entry => entry.Definition);
        return (classes ?? lines ?? sites) is null
            || classes?.Contains("system") is true
            || await assets.AsAsyncEnumerable().AnyAsync(asset => sites?.Contains(asset.Location?.Site) != false, cancellation);
    }
}
