using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.Alerts;
using Rams.Notification.Judging;

namespace Rams.Notification.Suppression;

/// <summary>Sets alerts aside: one by shelving it, or all of an asset by taking that out of service.</summary>
internal static class SuppressionEndpoints
{
    private const string Json = "application/json";
    private const int LongestShelvingDays = 366;

    public static void MapSuppression(this RouteGroupBuilder alerts)
    {
        alerts.MapPost("/{id}/shelve", ShelveAsync).RequireRole(Role.Operate).Accepts<ShelveRequest>(Json)
            .ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Set an alert aside, for a reason, until a time or the end of its cause");
        alerts.MapPost("/{id}/unshelve", UnshelveAsync).RequireRole(Role.Operate)
            .ProducesProblem(StatusCodes.Status404NotFound).WithSummary("End a shelving");
        alerts.MapGet("/out-of-service", ListAsync).RequireRole(Role.Read).WithSummary("List the assets out of service, or with ended=true the past periods");
        alerts.MapPost("/out-of-service", TakeOutAsync).RequireRole(Role.Operate).Accepts<OutOfServiceRequest>(Json)
            .WithSummary("Take an asset out of service, so that its alerts notify nobody");
        alerts.MapPost("/in-service", ReturnAsync).RequireRole(Role.Operate).Accepts<InServiceRequest>(Json).WithSummary("Return an asset to service");
    }

    /// <summary>The change that shelves an alert. It gives null for one that already is so.</summary>
    /// <exception cref="InvalidInputException">The reason or the end will not do.</exception>
    public static Func<Alert, DateTimeOffset, Alert?> Shelving(string reason, DateTimeOffset until, DateTimeOffset asked)
    {
        (reason, until) = (Checked(reason), Checked(until, asked));
        return (until - asked).TotalDays > LongestShelvingDays
            ? throw new InvalidInputException(nameof(until), $"{Phrases.Time(until)} is more than a year away. Give an earlier end, or take the asset out of service.")
            : (alert, now) => (alert.ShelvedUntil, alert.ShelvedReason) == (until, reason) ? null : LifeCycle.Shelve(alert, reason, until, now);
    }

    private static async Task<Results<Ok<Alert>, ProblemHttpResult>> ShelveAsync(string id, HttpContext http, ServiceStore<NotificationDb> store)
    {
        var request = await http.Request.ReadDocumentAsync<ShelveRequest>();
        var reason = Checked(request.Reason);
        return await store.ChangeAsync(id, http.User, (alert, now) => Shelving(reason, request.Until, now)(alert, now), http.RequestAborted);
    }

    private static Task<Results<Ok<Alert>, ProblemHttpResult>> UnshelveAsync(string id, ClaimsPrincipal caller, ServiceStore<NotificationDb> store, CancellationToken cancellation) =>
        store.ChangeAsync(id, caller, (alert, now) => alert.ShelvedUntil is null ? null : LifeCycle.Unshelve(alert, now), cancellation);

    private static async Task<Page<OutOfServicePeriod>> ListAsync(
        ServiceStore<NotificationDb> store, string? asset, string? ended, [AsParameters] PageRequest page, CancellationToken cancellation)
    {
        var (past, after) = (QueryValues.Flag(nameof(ended), ended) ?? false, page.Cursor<long>());
        await using var db = store.Open();
        var rows = await db.Outages
            .WhereGiven(asset, row => row.Asset == asset)
            .Where(row => (row.EndedAt != null) == past && row.Id > after)
            .OrderBy(row => row.Id).Take(page.Size + 1).ToListAsync(cancellation);
        return page.ToPage(rows, row => row.ToPeriod(), row => row.Id);
    }

    private static async Task<OutOfServicePeriod> TakeOutAsync(HttpRequest http, ClaimsPrincipal caller, ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        var request = await http.ReadDocumentAsync<OutOfServiceRequest>();
        var (reason, by) = (Checked(request.Reason), caller.Identity?.Name);
        return await store.WriteAsync(
            async tx =>
            {
                var row = new OutageRow(tx.Revision, request.Asset, reason, tx.Now, request.Until is { } until ? Checked(until, tx.Now) : null, by, null, null);
                await EndPeriodAsync(tx, request.Asset, by);
                await tx.UpsertAsync([row]);
                await new AlertEvaluator(tx) { By = by }.RunAsync([request.Asset]);
                return row.ToPeriod();
            },
            cancellation);
    }

    private static async Task<NoContent> ReturnAsync(HttpRequest http, ClaimsPrincipal caller, ServiceStore<NotificationDb> store, CancellationToken cancellation)
    {
        var (asset, by) = ((await http.ReadDocumentAsync<InServiceRequest>()).Asset, caller.Identity?.Name);
        await store.WriteAsync(
            async tx =>
            {
                await EndPeriodAsync(tx, asset, by);
                await new AlertEvaluator(tx) { By = by }.RunAsync([asset]);
            },
            cancellation);
        return TypedResults.NoContent();
    }

    private static async Task EndPeriodAsync(Transaction<NotificationDb> tx, string asset, string? by)
    {
        await tx.LoadAssetsAsync([asset]);
        if (tx.Catalog.FindAsset(asset) is null)
        {
            throw new InvalidInputException("asset", $"There is no asset {Wording.Quote(asset)}. Give its tag exactly, letter case included.");
        }

        var open = await tx.Db.Outages.Where(row => row.Asset == asset && row.EndedAt == null).ToListAsync(tx.Cancellation);
        await tx.UpsertAsync(open.Select(row => row with { EndedAt = tx.Now, EndedBy = by }));
    }

    private static string Checked(string reason) =>
        string.IsNullOrWhiteSpace(reason) ? throw new InvalidInputException(nameof(reason), "The reason is blank. Say why, for whoever finds the alert set aside.")
        : reason.Contains('\0', StringComparison.Ordinal) ? throw new InvalidInputException(nameof(reason), "The reason holds a NUL character. Remove it.")
        : Names.FreeTextFault(reason) is { } fault ? throw new InvalidInputException(nameof(reason), fault)
        : reason.Trim();

    private static DateTimeOffset Checked(DateTimeOffset until, DateTimeOffset now) => until > now
        ? UnixMicroseconds.ToTime(UnixMicroseconds.From(until))
        : throw new InvalidInputException(nameof(until), $"{Phrases.Time(until)} has passed. Give a time to come.");
}
