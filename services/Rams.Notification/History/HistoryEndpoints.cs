using System.Globalization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Notification.Alerts;

namespace Rams.Notification.History;

internal static class HistoryEndpoints
{
    private const string LastEventId = "Last-Event-ID";

    public static void MapHistory(this RouteGroupBuilder alerts)
    {
        alerts.MapGet("/stream", Stream)
            .RequireRole(Role.Read)
            .Produces<Alert>(contentType: AlertStream.ContentType)
            .WithSummary("Follow every change of an alert, as server-sent events");
        alerts.MapGet("/{id}/history", ListAsync)
            .RequireRole(Role.Read)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("List the changes of one alert, oldest first");
    }

    private static AlertStream Stream(
        [FromHeader(Name = LastEventId)] string? lastEventId, ServiceStore<NotificationDb> store, IHostApplicationLifetime lifetime, TimeProvider clock)
    {
        long? after = string.IsNullOrEmpty(lastEventId) ? null
            : long.TryParse(lastEventId, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id
            : throw new InvalidInputException(LastEventId, $"'{lastEventId}' is not an id of this stream. Send the id of the last event received, or 0 for all.");
        return new AlertStream(store, clock, after, lifetime.ApplicationStopping);
    }

    private static async Task<Results<Ok<Page<AlertHistoryEntry>>, ProblemHttpResult>> ListAsync(
        string id, ServiceStore<NotificationDb> store, [AsParameters] PageRequest page, CancellationToken cancellation)
    {
        var after = page.Cursor<long>();
        await using var db = store.Open();
        if (await db.FindAlertAsync(id, cancellation) is null)
        {
            return AlertEndpoints.Unknown(id);
        }

        var rows = await db.Changes.Where(row => row.AlertId == id && row.Id > after).OrderBy(row => row.Id).Take(page.Size + 1).ToListAsync(cancellation);
        return TypedResults.Ok(page.ToPage(rows, row => row.ToEntry(), row => row.Id));
    }
}
