using System.Security.Claims;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Records;

internal static class RecordEndpoints
{
    /// <summary>Maps the routes that store and amend a kind of record, and returns their group.</summary>
    public static RouteGroupBuilder MapRecords<TRecord, TRow>(this RouteGroupBuilder api, RecordBook<TRecord, TRow> book, string tag)
        where TRecord : class
        where TRow : class, IRecordRow<TRecord>
    {
        var group = api.MapGroup($"/{book.Kind}").WithTags(tag);
        group.MapPost("", PostAsync).Accepts<TRecord[]>("application/json").ProducesIntakeResult().RequireRole(Role.Operate).WithSummary($"Record {book.Kind}");
        group.MapPost("/amend", AmendAsync).Accepts<AmendmentRequest<TRecord>>("application/json").RequireRole(Role.Operate)
            .WithSummary("Replace or withdraw a wrong record, leaving a trail");
        return group;

        async Task<IResult> PostAsync(HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation)
        {
            var tally = new Tally();
            var rows = tally.Readable(Document.ReadJsonRows<TRecord>(await request.ReadBytesAsync())).ToList();
            await store.WriteAsync(tx => book.StoreAsync(tx, rows, tally), cancellation);
            return IntakeReply.For(book.Kind, tally.ToResult());
        }

        async Task<Amendment> AmendAsync(HttpRequest request, ClaimsPrincipal caller, ServiceStore<IngestionDb> store, CancellationToken cancellation)
        {
            var asked = await request.ReadDocumentAsync<AmendmentRequest<TRecord>>();
            var key = book.KeyOf(book.AsStored(asked.Record));
            return await store.WriteAsync(
                async tx =>
                {
                    request.RequireUnchanged((await book.FindAsync(tx, [key])).GetValueOrDefault(key), "record");
                    return await book.AmendAsync(tx, asked, caller.Identity?.Name);
                },
                cancellation);
        }
    }
}
