using System.Buffers.Text;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Formats.Tables;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Admission;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Readings;

/// <summary>Stores a <see cref="ReadingBundle"/>, each body as if it had been posted alone.</summary>
internal static class BundleEndpoint
{
    public static void MapBundles(this RouteGroupBuilder api) => api.MapPost(ReadingBundle.Route, PostAsync).WithTags("Readings").RequireRole(Role.Send)
        .Accepts<byte[][]>("application/json")
        .WithSummary("Store several small JSON bodies of readings, each with a result of its own")
        .WithDescription("The gateway passes on requests in this form. A body that cannot be read gets null: post it to /readings to hear why.");

    private static async Task<IntakeResult?[]> PostAsync(HttpRequest request, ServiceStore<IngestionDb> store, ReadingLog log)
    {
        var bodies = await request.ReadDocumentAsync<List<string>>();
        if (bodies.Count > ReadingBundle.MaxBodies || bodies.Exists(body => body.Length > Base64.GetMaxEncodedToUtf8Length(ReadingBundle.MaxBytesEach)))
        {
            throw new InvalidInputException("", $"A bundle holds up to {ReadingBundle.MaxBodies} bodies of up to {ReadingBundle.MaxBytesEach} bytes. Post larger ones to /readings.");
        }

        // All are read before any is handed on, so that they share one commit.
        return await Task.WhenAll(bodies.ConvertAll(TryRead).Select(async rows => rows is null ? null : await StoreAsync(rows)));

        async Task<IntakeResult> StoreAsync(IReadOnlyList<ReadingRow> rows)
        {
            var caller = request.HttpContext.User;
            var result = (await log.RecordAsync(await ScopeGuard.ScreenAsync(rows, caller, store))).SeenBy(caller);
            IntakeReply.Count("reading", result);
            return result;
        }
    }

    private static IReadOnlyList<ReadingRow>? TryRead(string body)
    {
        try
        {
            return ReadingJson.ReadArray(Convert.FromBase64String(body));
        }
        catch (Exception unreadable) when (unreadable is InvalidInputException or FormatException)
        {
            return null;
        }
    }
}
