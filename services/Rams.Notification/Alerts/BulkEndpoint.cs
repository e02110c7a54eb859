using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.History;
using Rams.Notification.Suppression;

namespace Rams.Notification.Alerts;

internal static class BulkEndpoint
{
    private const int MaxAlerts = 10_000;

    public static void MapBulk(this RouteGroupBuilder alerts) => alerts.MapPost("/bulk", PostAsync)
        .Accepts<BulkRequest>("application/json")
        .Produces<IntakeResult>()
        .RequireRole(Role.Operate)
        .WithSummary("Acknowledge or shelve many alerts, or undo that")
        .WithDescription("An alert that already is so counts as a duplicate. A rejected row is the number of an id, from 1.");

    private static async Task<IResult> PostAsync(HttpContext http, ServiceStore<NotificationDb> store, TimeProvider clock)
    {
        var (request, cancellation) = (await http.Request.ReadDocumentAsync<BulkRequest>(), http.RequestAborted);
        if (request.Ids.Count > MaxAlerts)
        {
            throw new InvalidInputException("ids", $"There are {request.Ids.Count:N0}. Send at most {MaxAlerts:N0} at a time.");
        }

        var change = ChangeOf(request, http.User.Identity?.Name, clock.GetUtcNow());
        string[] ids = [.. request.Ids.Where(id => !id.Contains('\0', StringComparison.Ordinal))];
        await using var db = store.Open();
        var assets = await db.Alerts.Where(row => EF.Parameter(ids).Contains(row.Id)).Select(row => row.Asset).ToListAsync(cancellation);
        var result = await store.WriteAsync(
            new WriteScope(Partitions.Of(assets)),
            async tx =>
            {
                var rows = await tx.Db.Alerts.Where(row => EF.Parameter(ids).Contains(row.Id) && EF.Parameter(assets).Contains(row.Asset)).ToDictionaryAsync(row => row.Id, cancellation);
                var (changed, rejected) = (new Dictionary<string, AlertRow>(), new List<RejectedRow>());
                foreach (var (index, id) in request.Ids.Index())
                {
                    if (!rows.TryGetValue(id, out var row) || IsUnseen(row.Alert, request.SeenAt))
                    {
                        rejected.Add(new(index + 1, row is null ? $"There is no alert with the id {Wording.Quote(id)}." : $"The alert of {Wording.Quote(row.Asset)} has got worse since it was seen. Read it again."));
                    }
                    else if (change(row.Alert, tx.Now) is { } alert)
                    {
                        changed[id] = AlertRow.Of(alert, row.Through);
                    }
                }

                await tx.UpsertAsync(changed.Values);
                tx.Record([.. changed.Values.Select(row => row.Alert)], http.User.Identity?.Name);
                return new IntakeResult(changed.Count, request.Ids.Count - changed.Count - rejected.Count, rejected);
            },
            cancellation);
        return result.ToReply();
    }

    private static bool IsUnseen(Alert alert, DateTimeOffset? seenAt) => alert.LastChange is AlertChange.Raised or AlertChange.Escalated && alert.ChangedAt > seenAt;

    /// <returns>A change that gives null where there is nothing to change.</returns>
    private static Func<Alert, DateTimeOffset, Alert?> ChangeOf(BulkRequest request, string? by, DateTimeOffset asked) => request.Action switch
    {
        BulkAction.Acknowledge => (alert, now) => alert.Acknowledged ? null : LifeCycle.Acknowledge(alert, by, now),
        BulkAction.Unacknowledge => (alert, now) => alert.Acknowledged ? LifeCycle.Unacknowledge(alert, now) : null,
        BulkAction.Unshelve => (alert, now) => alert.ShelvedUntil is null ? null : LifeCycle.Unshelve(alert, now),
        _ => SuppressionEndpoints.Shelving(request.Reason ?? "", request.Until ?? throw new InvalidInputException("until", "It is missing. Say when the shelving ends."), asked),
    };
}
