using System.Security.Claims;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Contracts.Work;
using Rams.Formats.Documents;
using Rams.Formats.Imports;
using Rams.Formats.Text;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Imports;

internal static class ImportEndpoints
{
    private const int LongestRejectedTable = 8 << 20;
    private const int BatchBytes = 1 << 20;

    public static void MapImports(this RouteGroupBuilder api)
    {
        var imports = api.MapGroup("/imports").WithTags("Files").RequireRole(Role.Send);
        imports.MapPost("", PostAsync).Produces<ImportResult>().Produces<ImportResult>(StatusCodes.Status422UnprocessableEntity)
            .WithSummary("Import a CSV, TSV or xlsx file of readings, maintenance, failures, assets, fitments, defects or updates of work orders")
            .WithDescription("The body is the file, or a form with one file. It needs the role of the records' own route; class needs an administrator.");
        imports.MapPost("/check", CheckAsync).Produces<IntakeResult>()
            .WithSummary("Check a JSON list of records of one kind, and store nothing");
    }

    private static async Task<IResult> PostAsync(
        HttpRequest request, [AsParameters] ImportQuery query, ServiceStore<IngestionDb> store, ReadingLog log, TimeProvider time, CancellationToken cancellation)
    {
        // A misspelt dryRun must not store the file.
        if (request.Query.Keys.Except(ImportQuery.Names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(unknown, $"There is no such option. {Wording.Choices(unknown, ImportQuery.Names)}");
        }

        var user = request.HttpContext.User;
        await using var file = await OpenAsync(request, cancellation);
        await request.ReserveMemoryAsync(BytesAtOnce(file));
        await using var rejected = new StringWriter();
        try
        {
            var import = new FileImport(file, query.ToSettings(), time.GetUtcNow())
            {
                OpenRejected = query.RejectedTable ? () => rejected : null,
                WritesRejectedWhile = () => rejected.GetStringBuilder().Length < LongestRejectedTable,
            };
            if (!May(user, import.Result.Kind, query.Class) || (query.Correct && !user.IsInRole(nameof(Role.Operate))))
            {
                return TypedResults.Forbid();
            }

            var grounds = !query.Correct ? null
                : import.Result.Kind == TableKind.Readings ? CorrectionEndpoints.GroundsOf(query.Reason, user)
                : throw new InvalidInputException("correct", "Only readings are corrected by an import. Leave it out.");
            var result = await import.RunAsync(new StoreTarget(store, log, user) { DryRun = query.DryRun, Class = query.Class?.Trim(), Grounds = grounds, Corrects = query.Correct }, cancellation);
            result = result with { Notes = [.. result.Notes.Select(QueryTerms.Of)], RejectedTable = rejected.ToString() is { Length: > 0 } table ? table : null };
            return TypedResults.Json(result, statusCode: result.RejectedCount == 0 ? StatusCodes.Status200OK : StatusCodes.Status422UnprocessableEntity);
        }
        catch (InvalidInputException invalid)
        {
            throw QueryTerms.Of(invalid);
        }
    }

    private static async Task<IResult> CheckAsync(
        HttpRequest request,
        string? kind,
        string? @class,
        [FromQuery] string[]? field,
        ServiceStore<IngestionDb> store,
        ReadingLog log,
        CancellationToken cancellation,
        bool ifAbsent = false,
        bool correct = false)
    {
        var chosen = QueryValues.Enum<TableKind>(nameof(kind), kind) ?? TableKind.Readings;
        if (!May(request.HttpContext.User, chosen, @class))
        {
            return TypedResults.Forbid();
        }

        var target = new StoreTarget(store, log, request.HttpContext.User) { DryRun = true, Class = @class, Corrects = correct };
        return TypedResults.Ok(await (chosen switch
        {
            TableKind.Maintenance => target.SendAsync(chosen, await request.ReadDocumentAsync<List<MaintenanceRecord>>(), cancellation),
            TableKind.Failures => target.SendAsync(chosen, await request.ReadDocumentAsync<List<FailureRecord>>(), cancellation),
            TableKind.Fitments => target.SendAsync(chosen, await request.ReadDocumentAsync<List<Fitment>>(), cancellation),
            TableKind.Defects => target.SendAsync(chosen, await request.ReadDocumentAsync<List<DefectFinding>>(), cancellation),
            TableKind.RangeWork => target.SendAsync(chosen, await request.ReadDocumentAsync<List<RangeWork>>(), cancellation),
            TableKind.Orders => target.SendAsync(chosen, await request.ReadDocumentAsync<List<OrderUpdate>>(), cancellation),
            TableKind.Assets when ifAbsent => target.RegisterAsync(await request.ReadDocumentAsync<List<Asset>>(), cancellation),
            TableKind.Assets => target.ChangeAssetsAsync(await request.ReadDocumentAsync<List<Asset>>(), field ?? [], cancellation),
            _ => target.SendAsync(chosen, Readings(await request.ReadBytesAsync()), cancellation),
        }));
    }

    private static List<Reading> Readings(ArraySegment<byte> json) =>
        [.. ReadingJson.ReadArray(json).Select(row => row.Reading ?? throw new InvalidInputException($"row {row.Row}", row.Problem ?? ""))];

    private static bool May(ClaimsPrincipal user, TableKind kind, string? className) => user.IsInRole(kind switch
    {
        _ when kind == TableKind.Assets || !string.IsNullOrEmpty(className) => nameof(Role.Administer),
        TableKind.Readings => nameof(Role.Send),
        _ => nameof(Role.Operate),
    });

    /// <summary>Text is read a batch at a time, but a workbook, which is a zip archive, keeps all its strings.</summary>
    private static long BytesAtOnce(Stream file)
    {
        var isWorkbook = file.ReadByte() == 'P' && file.ReadByte() == 'K';
        file.Position = 0;
        return isWorkbook ? file.Length : Math.Min(file.Length, BatchBytes);
    }

    /// <summary>The file, in memory while it is small and otherwise on disk.</summary>
    private static async Task<Stream> OpenAsync(HttpRequest request, CancellationToken cancellation)
    {
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            try
            {
                return (await request.ReadFormAsync(cancellation)) is { Count: 0, Files: [var only] }
                    ? only.OpenReadStream()
                    : throw new InvalidInputException("", "The form must hold one file and nothing else. Give options in the query.");
            }
            catch (Exception error) when (error is InvalidDataException or InvalidOperationException or (IOException and not BadHttpRequestException))
            {
                throw new InvalidInputException("", $"The form cannot be read. {error.Message}");
            }
        }

        request.EnableBuffering(bufferThreshold: 1 << 20);
        await request.Body.DrainAsync(cancellation);
        request.Body.Position = 0;
        return request.Body;
    }
}
