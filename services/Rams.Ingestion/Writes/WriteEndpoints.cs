using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.LineProtocol;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Admission;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Rejections;

namespace Rams.Ingestion.Writes;

internal static class WriteEndpoints
{
    public static void MapWrites(this RouteGroupBuilder api) => api.MapPost("/write", PostAsync).WithTags("Readings").RequireRole(Role.Send)
        .Accepts<string>(isOptional: true, "text/plain", "*/*")
        .Produces(StatusCodes.Status204NoContent)
        .Produces<IntakeResult>(StatusCodes.Status422UnprocessableEntity, "application/problem+json")
        .WithSummary("Store readings from InfluxDB line protocol");

    private static async Task<IResult> PostAsync(string? precision, HttpRequest request, ServiceStore<IngestionDb> store, ReadingLog log, TimeProvider clock)
    {
        var unit = Precision.Find(precision) ?? throw new InvalidInputException(nameof(precision), Precision.Unknown(precision));
        var body = await request.ReadBytesAsync();
        var classes = new ClassFinder(await store.CatalogAsync(request.HttpContext.RequestAborted));
        var rows = new ReadingLines(unit, clock.GetUtcNow()) { FindIndicator = classes.FindIndicator }.Read(body);
        var tally = await log.RecordAsync(await ScopeGuard.ScreenAsync(rows, request.HttpContext.User, store));
        var reply = IntakeReply.For("reading", tally.SeenBy(request.HttpContext.User));
        if (reply is not Microsoft.AspNetCore.Http.HttpResults.ProblemHttpResult { ProblemDetails: var problem })
        {
            return TypedResults.NoContent();
        }

        var result = tally.ToResult();
        await store.KeepAsync([new RejectedPayload("write", null, Lines(body, [.. result.Rejected.Select(row => row.Row)]), result.Rejected)]);

        // The member that InfluxDB's clients write to their logs.
        problem.Extensions["error"] = $"partial write: {problem.Detail}";
        return reply;
    }

    private static byte[] Lines(ReadOnlySpan<byte> body, HashSet<int> numbers)
    {
        using var kept = new MemoryStream();
        var number = 0;
        foreach (var line in body.Split((byte)'\n'))
        {
            if (numbers.Contains(++number))
            {
                kept.Write(body[line]);
                kept.WriteByte((byte)'\n');
            }
        }

        return kept.ToArray();
    }
}
