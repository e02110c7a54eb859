using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Records;

namespace Rams.Ingestion.Failures;

internal static class FailureEndpoints
{
    public static void MapFailures(this RouteGroupBuilder api) =>
        api.MapRecords(FailureBook.Instance, "Failures").MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List and search failures");

    private static Task<Page<FailureRecord>> ListAsync(
        [AsParameters] RecordQuery query,
        [AsParameters] AssetScope scope,
        string? failureMode,
        string? severity,
        string? cause,
        string? detection,
        [AsParameters] PageRequest page,
        ServiceStore<IngestionDb> store,
        CancellationToken cancellation)
    {
        return query.ListAsync(FailureBook.Instance, scope, TextOf, page, store, cancellation);

        string?[]? TextOf(FailureRecord record) => (string.IsNullOrEmpty(failureMode) || failureMode == record.FailureMode)
            && RecordQuery.Allows(severity, record.Severity) && RecordQuery.Allows(cause, record.Cause) && RecordQuery.Allows(detection, record.Detection)
                ? [record.FailureMode, record.Severity, record.Cause, record.Detection, record.Item, record.Note]
                : null;
    }
}
