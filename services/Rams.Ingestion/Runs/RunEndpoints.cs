using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Runs;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Imports;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Runs;

internal static class RunEndpoints
{
    // A value takes eight bytes as it is read, and about five times that with the copies that aligning makes.
    private const int MemoryPerValue = 48;

    public static void MapRuns(this RouteGroupBuilder api)
    {
        var runs = api.MapGroup("/runs").WithTags("Track");
        runs.MapPost("", PostAsync).RequireRole(Role.Send)
            .Accepts<MeasurementRun>("application/json", "text/csv", "application/gzip", "*/*")
            .ProducesIntakeResult()
            .WithSummary("Store a measurement-car run as readings of the segments, and follow its defects")
            .WithDescription("The body is JSON, or a table with the column km and one for each channel; either may be gzip. "
                + "The counts are of segment readings. A rejected row is a point, counted from 1, or a table's line.");
        runs.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List runs, the latest first");
        runs.MapGet("/{id}", GetAsync).RequireRole(Role.Read).ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Get a run, with the shift of each piece");
        runs.MapPost("/{id}/void", VoidAsync).Accepts<VoidRunRequest>("application/json").RequireRole(Role.Operate).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("Void a run whole: its readings, its sizes of defects, and its use in aligning others");
    }

    private static async Task<IResult> PostAsync(
        HttpRequest request, [AsParameters] RunQuery query, ServiceStore<IngestionDb> store, ReadingLog log, TimeProvider clock, CancellationToken cancellation)
    {
        var caller = request.HttpContext.User;
        if (query.Force && !caller.IsInRole(nameof(Role.Operate)))
        {
            return TypedResults.Forbid();
        }

        await using var body = await request.SpoolAsync();
        await request.ReserveMemoryAsync(body.Length);
        var (catalog, now) = (await store.CatalogAsync(cancellation), clock.GetUtcNow());
        var channels = catalog.Classes.Values.SelectMany(entry => entry.Definition.Indicators).Select(RunTrack.ChannelOf).Distinct().Order(StringComparer.Ordinal).ToList();
        try
        {
            var file = RunFile.Read(body, query.ToSettings(), channels, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryPerValue, now);
            return IntakeReply.For("reading", await new RunIntake(store, log, caller, cancellation) { Force = query.Force }.StoreAsync(file, catalog, now));
        }
        catch (InvalidInputException invalid)
        {
            throw QueryTerms.Of(invalid);
        }
    }

    private static async Task<Page<Run>> ListAsync(
        string? line, string? track, string? fromKm, string? toKm, string? from, string? to, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var (first, last, after) = (QueryValues.Time(nameof(from), from), QueryValues.Time(nameof(to), to), page.Cursor<Position?>());
        var ((time, id), (start, end)) = (after.GetValueOrDefault(), new AssetScope { FromKm = fromKm, ToKm = toKm }.Range());
        await using var db = store.Open();
        var runs = await db.Set<RunRow>()
            .Where(row => row.FromKm <= end && row.ToKm >= start)
            .WhereGiven(line, row => row.Line == line)
            .WhereGiven(track, row => row.Track == track)
            .WhereGiven(first, row => row.Time >= first)
            .WhereGiven(last, row => row.Time <= last)
            .WhereGiven(id, row => row.Time < time || (row.Time == time && row.Id.CompareTo(id) > 0))
            .OrderByDescending(row => row.Time).ThenBy(row => row.Id)
            .Select(row => row.Run)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(runs, run => run, run => new Position(run.Time, run.Id));
    }

    private static async Task<Results<Ok<Run>, ProblemHttpResult>> GetAsync(string id, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        await using var db = store.Open();
        return await FindAsync(db, id, cancellation) is { Run: var run } row
            ? TypedResults.Ok(run with { Alignment = run.Alignment with { Pieces = [.. row.Parts.SelectMany(part => part.Pieces ?? []).OrderBy(piece => piece.Km)] } })
            : Unknown(id);
    }

    private static async Task<Results<Ok<Run>, ProblemHttpResult>> VoidAsync(string id, HttpRequest request, ClaimsPrincipal caller, ReadingLog log)
    {
        var grounds = CorrectionEndpoints.GroundsOf((await request.ReadDocumentAsync<VoidRunRequest>()).Reason, caller);
        var run = await log.EditAsync(async editor => await FindAsync(editor.Transaction.Db, id, CancellationToken.None) is { } row ? await RunVoiding.VoidAsync(editor, row, grounds) : null);
        return run is null ? Unknown(id) : TypedResults.Ok(run);
    }

    private static Task<RunRow?> FindAsync(IngestionDb db, string id, CancellationToken cancellation) => db.Set<RunRow>().WhereGiven(id, row => row.Id == id).SingleOrDefaultAsync(cancellation);

    private static ProblemHttpResult Unknown(string id) => Problems.NotFound($"There is no run {Wording.Quote(id)}. Check the id in the list of runs.");

    private readonly record struct Position(DateTimeOffset Time, string Id);
}

internal sealed record VoidRunRequest(string Reason);
