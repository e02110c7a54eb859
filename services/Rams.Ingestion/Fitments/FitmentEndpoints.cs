using System.Security.Claims;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Fitments;

internal static class FitmentEndpoints
{
    public static void MapFitments(this RouteGroupBuilder api)
    {
        var fitments = api.MapGroup("/fitments").WithTags("Assets");
        fitments.MapPost("", PostAsync).Accepts<Fitment[]>("application/json").ProducesIntakeResult().RequireRole(Role.Operate)
            .WithSummary("Record that parts were fitted to parents, or put in the store")
            .WithDescription("With correct=true and a reason, a fitment replaces the stored one of the same part and time.");
        fitments.MapPost("/withdraw", WithdrawAsync).Accepts<FitmentWithdrawal>("application/json").RequireRole(Role.Operate).WithSummary("Withdraw a wrong fitment, leaving a trail");
        fitments.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List where parts have been, or what a parent has carried");
    }

    private static async Task<IResult> PostAsync(HttpRequest request, ClaimsPrincipal caller, ReadingLog log, string? reason, bool correct = false)
    {
        RecordRules.Refuse(correct ? RecordRules.ReasonFault(reason) : null);
        var tally = new Tally();
        var rows = tally.Readable(Document.ReadJsonRows<Fitment>(await request.ReadBytesAsync())).ToList();
        await log.EditAsync(editor => new FitmentBook(editor, caller.Identity?.Name).StoreAsync(rows, tally, correct ? reason : null));
        return IntakeReply.For("fitment", tally.ToResult());
    }

    private static async Task<Fitment> WithdrawAsync(HttpRequest request, ClaimsPrincipal caller, ReadingLog log)
    {
        var asked = await request.ReadDocumentAsync<FitmentWithdrawal>();
        RecordRules.Refuse(RecordRules.ReasonFault(asked.Reason));
        return await log.EditAsync(editor => new FitmentBook(editor, caller.Identity?.Name).WithdrawAsync(asked.Asset, asked.Time, asked.Reason));
    }

    private static async Task<Page<Stay>> ListAsync(string? asset, string? parent, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var catalog = await store.CatalogAsync(cancellation);
        var parts = string.IsNullOrEmpty(parent) ? catalog.Assets.Values.Select(entry => entry.Definition) : catalog.PartsEver(parent);
        var stays = parts
            .Where(part => string.IsNullOrEmpty(asset) ? part.Placements is not null || !string.IsNullOrEmpty(parent) : part.Tag == asset)
            .OrderBy(part => part.Tag, StringComparer.Ordinal)
            .SelectMany(StaysOf)
            .Where(stay => string.IsNullOrEmpty(parent) || stay.Parent == parent);
        return page.ToPage([.. stays.Index().Skip(page.Cursor<int>()).Take(page.Size + 1)], each => each.Item, each => each.Index + 1);
    }

    private static IEnumerable<Stay> StaysOf(Asset part)
    {
        var placements = part.KnownPlacements().Where(placement => placement is not { From: null, Parent: null }).ToList();
        return from stay in placements.Index()
               let here = stay.Item
               let next = placements.ElementAtOrDefault(stay.Index + 1)
               select new Stay(part.Tag, here.Parent, here.Position, here.From, next?.From, next?.PreviousParentUsage - here.ParentUsage, here.DisplacedBy);
    }
}

/// <param name="Time">With the asset, identifies the fitment.</param>
internal sealed record FitmentWithdrawal(string Asset, DateTimeOffset Time, string Reason);
