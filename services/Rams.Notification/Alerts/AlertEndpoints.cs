using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Formats.Definitions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.History;
using Rams.Notification.Orders;

namespace Rams.Notification.Alerts;

internal static class AlertEndpoints
{
    private const int MaxNotes = 50;

    public static void MapAlerts(this RouteGroupBuilder alerts)
    {
        alerts.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List alerts, by asset or by urgency");
        alerts.MapGet("/summary", SummariseAsync).RequireRole(Role.Read).WithSummary("Count the active alerts");
        alerts.MapGet("/{id}", GetAsync).RequireRole(Role.Read).ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Get one alert");
        alerts.MapPost("/{id}/acknowledge", AcknowledgeAsync)
            .RequireRole(Role.Operate)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("Acknowledge an alert; doing so again changes nothing")
            .WithDescription("The body may give a note and an assignee.");
        alerts.MapPost("/{id}/notes", RemarkAsync)
            .Accepts<AlertRemark>("application/json")
            .RequireRole(Role.Operate)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("Add a note to an alert, or assign it");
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

    public static async Task<Page<Alert>> ListAsync(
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
        return await db.FindAlertAsync(id, cancellation) is { } row ? TypedResults.Ok((await db.WithOrdersAsync([row.Alert.ShownAt(clock.GetUtcNow())], cancellation))[0]) : Unknown(id);
    }

    private static async Task<Results<Ok<Alert>, ProblemHttpResult>> AcknowledgeAsync(string id, HttpContext http, ServiceStore<NotificationDb> store)
    {
        var (remark, by) = (Checked(RemarkIn(await http.Request.ReadBytesAsync())), http.User.Identity?.Name);
        return await store.ChangeAsync(
            id,
            http.User,
            (alert, now) => alert.Acknowledged ? Remarked(alert, remark, by, now) : LifeCycle.Acknowledge(Remarked(alert, remark, by, now) ?? alert, by, now),
            http.RequestAborted);
    }

    private static async Task<Results<Ok<Alert>, ProblemHttpResult>> RemarkAsync(string id, HttpContext http, ServiceStore<NotificationDb> store)
    {
        var remark = Checked(await http.Request.ReadDocumentAsync<AlertRemark>());
        return remark is { Note: null, Assignee: null }
            ? throw new InvalidInputException("note", "There is nothing to add. Give a note or an assignee.")
            : await store.ChangeAsync(id, http.User, (alert, now) => Remarked(alert, remark, http.User.Identity?.Name, now), http.RequestAborted);
    }

    // An acknowledgement takes any body, and passes over all but these two texts.
    private static AlertRemark RemarkIn(ArraySegment<byte> body)
    {
        try
        {
            return body.Count == 0 ? new() : JsonSerializer.Deserialize<AlertRemark>(body, RamsJson.Options) ?? new();
        }
        catch (JsonException wrong) when (wrong.Path is not ("$.note" or "$.assignee"))
        {
            return new();
        }
        catch (JsonException wrong)
        {
            throw new InvalidInputException(wrong.Path![2..], "This is not text. Put it in quotes.");
        }
    }

    private static AlertRemark Checked(AlertRemark sent)
    {
        var remark = new AlertRemark(string.IsNullOrWhiteSpace(sent.Note) ? null : sent.Note.Trim(), sent.Assignee?.Trim());
        return Names.FreeTextFault(remark.Note) is { } ofNote ? throw new InvalidInputException("note", ofNote)
            : remark.Assignee is { Length: > 0 } name && Names.Fault(name) is { } ofName ? throw new InvalidInputException("assignee", ofName)
            : remark;
    }

    /// <returns>Null where the remark adds nothing, as when it is sent again.</returns>
    private static Alert? Remarked(Alert alert, AlertRemark remark, string? by, DateTimeOffset now)
    {
        var isNewNote = remark.Note is not null && !(alert.Notes is [.., var last] && (last.Text, last.By) == (remark.Note, by));
        var remarked = alert with
        {
            Assignee = remark.Assignee is "" ? null : remark.Assignee ?? alert.Assignee,
            Notes = isNewNote ? [.. (alert.Notes ?? []).TakeLast(MaxNotes - 1), new AlertNote(now, by, remark.Note!)] : alert.Notes,
        };
        return remarked == alert ? null : remarked.After(AlertChange.Updated, now);
    }
}
