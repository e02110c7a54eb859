using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.History;

namespace Rams.Notification.Alerts;

internal static class AlertEndpoints
{
    public static void MapAlerts(this RouteGroupBuilder alerts)
    {
        alerts.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List alerts, by asset or by urgency");
        alerts.MapGet("/summary", SummariseAsync).RequireRole(Role.Read).WithSummary("Count the active alerts");
        alerts.MapGet("/{id}", GetAsync).RequireRole(Role.Read).ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Get one alert");
        alerts.MapPost("/{id}/acknowledge", AcknowledgeAsync)
            .RequireRole(Role.Operate)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("Acknowledge an alert; doing so again changes nothing");
    }

    public static Task<AlertRow?> FindAlertAsync(this NotificationDb db, string id, CancellationToken cancellation) =>
        db.Alerts.SingleOrDefaultAsync(row => row.Id == id, cancellation);

    public static ProblemHttpResult Unknown(string id) => Problems.NotFound($"There is no alert with id '{id}'. List them at /api/v1/alerts.");

    /// <summary>Makes a person's change to one alert, and records who made it.</summary>
    /// <param name="change">Gives null where there is nothing to change.</param>
    public static async Task<Results<Ok<Alert>, ProblemHttpResult>> ChangeAsync(
        this ServiceStore<NotificationDb> store, string id, ClaimsPrincipal caller, Func<Alert, DateTimeOffset, Alert?> change, CancellationToken cancellation)
    {
        await using var db = store.Open();
        if (await db.FindAlertAsync(id, cancellation) is not { Asset: var asset })
        {
            return Unknown(id);
        }

        var alert = await store.WriteAsync(
            new WriteScope(Partitions.Of(asset)),
            async tx =>
            {
                var row = await tx.Db.FindAlertAsync(id, cancellation);
                if (row is null || change(row.Alert, tx.Now) is not { } changed)
                {
                    return row?.Alert.ShownAt(tx.Now);
                }

                // Whoever acts on an alert knows of it, so it is no longer held back, and its end is news.
                await tx.UpsertAsync([AlertRow.Of(changed, row.Through)]);
                tx.Record([changed], caller.Identity?.Name);
                return changed.ShownAt(tx.Now);
            },
            cancellation);
        return alert is null ? Unknown(id) : TypedResults.Ok(alert);
    }

    private static async Task<Page<Alert>> ListAsync(
        ServiceStore<NotificationDb> store, TimeProvider clock, [AsParameters] AlertQuery query, [AsParameters] AssetScope scope, [AsParameters] PageRequest page, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await query.RunAsync(db, scope, page, clock.GetUtcNow(), cancellation);
    }

    private static async Task<AlertSummary> SummariseAsync(ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var groups = await db.Alerts
            .Where(row => row.Active)
            .GroupBy(row => new { row.Shelved, row.Severity, row.Acknowledged }, (key, rows) => new { key.Shelved, key.Severity, key.Acknowledged, Count = rows.Count() })
            .ToListAsync(cancellation);
        var calling = groups.FindAll(group => !group.Shelved);
        return new AlertSummary(
            calling.Sum(group => group.Count),
            calling.Where(group => !group.Acknowledged).Sum(group => group.Count),
            groups.Where(group => group.Shelved).Sum(group => group.Count),
            new SeverityCounts(Of(AlertSeverity.Alert), Of(AlertSeverity.Maintenance), Of(AlertSeverity.Failure)));

        int Of(AlertSeverity severity) => calling.Where(group => group.Severity == severity).Sum(group => group.Count);
    }

    private static async Task<Results<Ok<Alert>, ProblemHttpResult>> GetAsync(string id, ServiceStore<NotificationDb> store, TimeProvider clock, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await db.FindAlertAsync(id, cancellation) is { } row ? TypedResults.Ok(row.Alert.ShownAt(clock.GetUtcNow())) : Unknown(id);
    }

    private static Task<Results<Ok<Alert>, ProblemHttpResult>> AcknowledgeAsync(string id, ClaimsPrincipal caller, ServiceStore<NotificationDb> store, CancellationToken cancellation) =>
        store.ChangeAsync(id, caller, (alert, now) => alert.Acknowledged ? null : LifeCycle.Acknowledge(alert, caller.Identity?.Name, now), cancellation);
}
