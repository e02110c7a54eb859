using Microsoft.AspNetCore.Http.HttpResults;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Ingestion.Maintenance;

/// <summary>Closes a latched alert. That is a record like any other, so it starts here, and reaches the condition and the plan as well as the alert.</summary>
internal static class ClosureEndpoint
{
    public static void MapClosures(this RouteGroupBuilder api) => api.MapPost("/alerts/{id}/close", CloseAsync)
        .RequireRole(Role.Operate)
        .Accepts<CloseRequest>("application/json")
        .ProducesProblem(StatusCodes.Status404NotFound)
        .WithTags("Alerts")
        .WithSummary("Close a latched alert without work, for a reason")
        .WithDescription("Answers with the maintenance record that is stored. The alert clears once that has reached it.");

    private static async Task<Results<Accepted<MaintenanceRecord>, ProblemHttpResult>> CloseAsync(string id, HttpContext http, ServiceStore<IngestionDb> store)
    {
        var reason = (await http.Request.ReadDocumentAsync<CloseRequest>()).Reason.Trim();
        if ((reason.Length == 0 ? "The reason is blank. Say why the alert needs no work." : Names.FreeTextFault(reason)) is { } fault)
        {
            throw new InvalidInputException(nameof(reason), fault);
        }

        if (FindLatched(id, await store.CatalogAsync(http.RequestAborted)) is not { } series)
        {
            return Problems.NotFound($"No latched alert has the id {Wording.Quote(id)}. Only the limit alert of an indicator with 'latch: true' is closed by hand; "
                + "any other clears when its cause ends, and can be shelved until then.");
        }

        var record = await store.WriteAsync(
            async tx =>
            {
                var closure = new MaintenanceRecord
                {
                    Asset = series.Asset,
                    Time = tx.Now,
                    Activity = Activities.Closure,
                    Restores = [series.Indicator],
                    Note = $"Closed by {http.User.Identity?.Name}: {reason}",
                };
                await MaintenanceBook.Instance.WriteAsync(tx, [closure]);
                return closure;
            },
            http.RequestAborted);
        return TypedResults.Accepted((string?)null, record);
    }

    // An id is a hash, so each latched series is tried.
    private static SeriesKey? FindLatched(string id, Catalog catalog) => (
        from asset in catalog.Assets.Values
        from indicator in catalog.FindClass(asset.Class)?.Indicators ?? []
        where indicator.Latch is true && AlertIds.Of(asset.Tag, indicator.Name, AlertKind.Limit) == id
        select (SeriesKey?)new SeriesKey(asset.Tag, indicator.Name)).FirstOrDefault();
}
