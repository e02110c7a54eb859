using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.History;

namespace Rams.Notification.Alerts;

internal static class AlertEndpoints
{
    public static void MapAlerts(this RouteGroupBuilder alerts)
    {
        alerts.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List alerts, by asset");
        alerts.MapGet("/{id}", GetAsync).RequireRole(Role.Read).ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Get one alert");
        alerts.MapPost("/{id}/acknowledge", AcknowledgeAsync)
            .RequireRole(Role.Operate)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("Acknowledge an alert; doing so again changes nothing");
    }

    public static Task<AlertRow?> FindAlertAsync(this NotificationDb db, string id, CancellationToken cancellation) =>
        db.Alerts.SingleOrDefaultAsync(row => row.Id == id, cancellation);

    public static ProblemHttpResult Unknown(string id) => Problems.NotFound($"There is no alert with id '{id}'. List them at /api/v1/alerts.");

    private static async Task<Page<Alert>> ListAsync(
        ServiceStore<NotificationDb> store,
        string? asset,
        string? indicator,
        [FromQuery(Name = "class")] string? className,
        string? active,
        string? acknowledged,
        string? severity,
        string? kind,
        [AsParameters] PageRequest page,
        CancellationToken cancellation)
    {
        var wantedActive = QueryValues.Flag(nameof(active), active);
        var wantedAcknowledged = QueryValues.Flag(nameof(acknowledged), acknowledged);
        var wantedSeverity = QueryValues.Enum<AlertSeverity>(nameof(severity), severity);
        var wantedKind = QueryValues.Enum<AlertKind>(nameof(kind), kind);
        var (afterAsset, afterId) = page.Cursor<Position>();
        await using var db = store.Open();
        var found = await db.Alerts
            .WhereGiven(asset, row => row.Asset == asset)
            .WhereGiven(indicator, row => row.Indicator == indicator)
            .WhereGiven(className, row => row.Class == className)
            .WhereGiven(wantedActive, row => row.Active == wantedActive)
            .WhereGiven(wantedAcknowledged, row => row.Acknowledged == wantedAcknowledged)
            .WhereGiven(wantedSeverity, row => row.Severity == wantedSeverity)
            .WhereGiven(wantedKind, row => row.Kind == wantedKind)
            .WhereGiven(afterAsset, row => row.Asset.CompareTo(afterAsset) >= 0 && (row.Asset != afterAsset || row.Id.CompareTo(afterId) > 0))
            .OrderBy(row => row.Asset).ThenBy(row => row.Id)
            .Select(row => row.Alert)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(found, alert => alert, alert => new Position(alert.Asset, alert.Id));
    }

    private static async Task<Results<Ok<Alert>, ProblemHttpResult>> GetAsync(string id, ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await db.FindAlertAsync(id, cancellation) is { } row ? TypedResults.Ok(row.Alert) : Unknown(id);
    }

    private static async Task<Results<Ok<Alert>, ProblemHttpResult>> AcknowledgeAsync(
        string id, ClaimsPrincipal caller, ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        var alert = await store.WriteAsync(
            async tx =>
            {
                var row = await tx.Db.FindAlertAsync(id, cancellation);
                if (row is null or { Acknowledged: true })
                {
                    return row?.Alert;
                }

                var by = caller.Identity?.Name;
                var acknowledged = LifeCycle.Acknowledge(row.Alert, by, tx.Now);
                await tx.UpsertAsync([AlertRow.Of(acknowledged, row.Through)]);
                await tx.RecordAsync([acknowledged], by);
                return acknowledged;
            },
            cancellation);
        return alert is null ? Unknown(id) : TypedResults.Ok(alert);
    }

    private readonly record struct Position(string Asset, string Id);
}
