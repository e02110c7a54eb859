using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Track;
using Rams.Formats.Documents;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Defects;

internal static class DefectEndpoints
{
    public static void MapDefects(this RouteGroupBuilder api)
    {
        var defects = api.MapGroup("/defects").WithTags("Track");
        defects.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List isolated defects by position, each with its sizes, growth and forecast");
        defects.MapPost("", PostAsync).Accepts<DefectFinding[]>("application/json").ProducesIntakeResult().RequireRole(Role.Operate).WithSummary("Record defects that an inspection found");
        defects.MapPost("/{id}/withdraw", WithdrawAsync).Accepts<FindingWithdrawal>("application/json").ProducesProblem(StatusCodes.Status404NotFound).RequireRole(Role.Operate)
            .WithSummary("Withdraw one wrong finding of a defect, or all, leaving a trail");
    }

    private static async Task<IResult> PostAsync(HttpRequest request, ReadingLog log)
    {
        var tally = new Tally();
        var rows = tally.Readable(Document.ReadJsonRows<DefectFinding>(await request.ReadBytesAsync())).ToList();
        await log.EditAsync(editor => new FindingBook(editor).StoreAsync(rows, tally));
        return IntakeReply.For("defect", tally.ToResult());
    }

    private static async Task<Results<Ok<RegisterChange>, ProblemHttpResult>> WithdrawAsync(string id, HttpRequest request, ClaimsPrincipal caller, ReadingLog log)
    {
        var asked = await request.ReadDocumentAsync<FindingWithdrawal>();
        RecordRules.Refuse(RecordRules.ReasonFault(asked.Reason));
        var change = await log.EditAsync(async editor => await editor.Transaction.Db.Set<DefectRow>().WhereGiven(id, row => row.Id == id).SingleOrDefaultAsync() is { } defect
            ? await new FindingBook(editor).WithdrawAsync(defect, asked.Time, asked.Reason, caller.Identity?.Name)
            : null);
        return change is null ? Problems.NotFound($"There is no defect {Wording.Quote(id)}. Check the id in the list of defects.") : TypedResults.Ok(change);
    }

    private static async Task<Page<Defect>> ListAsync(
        string? asset, string? kind, string? state, [AsParameters] AssetScope scope, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var (wantedState, catalog) = (QueryValues.Enum<DefectState>(nameof(state), state), await store.CatalogAsync(cancellation));
        var own = string.IsNullOrEmpty(asset) ? null : catalog.FindAsset(asset)?.Location;
        var (line, track, (from, to)) = (own?.Line ?? scope.Line, scope.Track, KmRange.Of(own)?.Within(scope.Range()) ?? scope.Range());
        await using var db = store.Open();
        var rows = db.Set<DefectRow>()
            .Where(row => row.Km >= from && row.Km <= to && (own != null || string.IsNullOrEmpty(asset)))
            .WhereGiven(line, row => row.Line == line)
            .WhereGiven(track, row => row.Track == track)
            .WhereGiven(kind, row => row.Kind == kind)
            .OrderBy(row => row.Line).ThenBy(row => row.Track).ThenBy(row => row.Km).ThenBy(row => row.Id);

        // The state is known only once a defect is described, so rows are read in batches until the page is full.
        var found = new List<(int Number, Defect Defect)>();
        for (var (passed, size) = (Math.Max(0, page.Cursor<int>()), page.Size + 1); found.Count <= page.Size; (passed, size) = (passed + size, Math.Min(4 * size, 10_000)))
        {
            var batch = await rows.Skip(passed).Take(size).ToListAsync(cancellation);
            var numbered = (await DescribeAsync(db, catalog, batch, cancellation)).Select((defect, index) => (Number: passed + index + 1, Defect: defect));
            found.AddRange(numbered.Where(each => (wantedState is null || each.Defect.State == wantedState)
                && (string.IsNullOrEmpty(asset) || each.Defect.Asset == asset)
                && catalog.WasUnder(catalog.FindAsset(each.Defect.Asset ?? ""), scope.Under, DateTimeOffset.MaxValue)));
            if (batch.Count < size)
            {
                break;
            }
        }

        return page.ToPage(found, each => each.Defect, each => each.Number);
    }

    private static async Task<List<Defect>> DescribeAsync(IngestionDb db, Catalog catalog, List<DefectRow> rows, CancellationToken cancellation)
    {
        var near = rows.GroupBy(row => (row.Line, row.Track)).ToDictionary(
            track => track.Key, track => (track.First().Place() with { Range = new KmRange(track.First().Km - 1, track.Last().Km + 1) }).AssetsOfOneTrack(catalog).ToList());
        var segments = rows.ConvertAll(row => row.SegmentAmong(near[(row.Line, row.Track)], catalog));
        string[] tags = [.. segments.Select(segment => segment?.Tag).OfType<string>().Distinct()];
        var work = (await db.Maintenance.Where(row => EF.Parameter(tags).Contains(row.Asset)).Select(row => row.Record).ToListAsync(cancellation)).ToLookup(record => record.Asset);
        return [.. rows.Zip(segments, (row, segment) => DefectHistory.Describe(row, segment, catalog.ClassOf(segment?.Tag ?? ""), work[segment?.Tag ?? ""]))];
    }
}

/// <param name="Time">That of the finding; left out, all are withdrawn.</param>
internal sealed record FindingWithdrawal(string Reason, DateTimeOffset? Time = null);
