using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Formats.Tables;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Admission;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Positions;
using Rams.Ingestion.Rejections;

namespace Rams.Ingestion.Readings;

internal static class ReadingEndpoints
{
    private const string Ndjson = "application/x-ndjson";
    private const string Csv = "text/csv";
    private const int MaxPoints = 10_000;

    public static void MapReadings(this RouteGroupBuilder api)
    {
        var readings = api.MapGroup("/readings").WithTags("Readings");
        readings.MapPost("", PostAsync).Accepts<Reading[]>("application/json", Ndjson, Csv).ProducesIntakeResult().RequireRole(Role.Send)
            .WithSummary("Store readings")
            .WithDescription("With correct=true and a reason, a row that conflicts with a stored reading replaces it. That needs the operate role.");
        api.MapBundles();
        readings.MapCorrections();
        readings.MapBadValues();
        readings.MapWaitingReadings();
        readings.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List an asset's readings by indicator and time");
        readings.MapGet("/summary", SummariseAsync).RequireRole(Role.Read).WithSummary("Thin one series for drawing, keeping its extremes");
    }

    private static async Task<IResult> PostAsync(HttpRequest request, ServiceStore<IngestionDb> store, ReadingLog log, string? correct, string? reason, string? ifValue)
    {
        var user = request.HttpContext.User;
        var grounds = QueryValues.Flag(nameof(correct), correct) == true ? CorrectionEndpoints.GroundsOf(reason, user) : null;
        if (grounds is not null && !user.IsInRole(nameof(Role.Operate)))
        {
            return TypedResults.Forbid();
        }

        var body = await request.ReadBytesAsync();
        var sent = request.GetTypedHeaders().ContentType?.MediaType.Value?.ToLowerInvariant() switch
        {
            Ndjson => ReadingJson.ReadLines(body),
            Csv => RowBudget.Take(ReadingTable.Read(new MemoryStream(body.Array ?? [], body.Offset, body.Count), new() { RejectsAsides = true })),
            _ => ReadingJson.ReadArray(body),
        };
        var rows = await ScopeGuard.ScreenAsync(sent, user, store);
        return IntakeReply.For("reading", (await (grounds is null ? log.RecordAsync(rows) : log.CorrectAsync(rows, grounds, QueryValues.Number(nameof(ifValue), ifValue)))).SeenBy(user));
    }

    private static async Task<Page<StoredReading>> ListAsync(
        string? asset,
        string? indicator,
        string? from,
        string? to,
        [AsParameters] PageRequest page,
        ServiceStore<IngestionDb> store,
        ReadingLog log,
        CancellationToken cancellation)
    {
        if (string.IsNullOrEmpty(asset))
        {
            throw new InvalidInputException("asset", "Readings are listed for one asset. Add ?asset=TAG.");
        }

        var (first, last) = Range(from, to);
        var after = page.Cursor<Cursor>();
        var definition = (await store.CatalogAsync(cancellation)).ClassOf(asset);
        IEnumerable<string> indicators = definition is null || indicator?.Contains('\0', StringComparison.Ordinal) == true ? []
            : string.IsNullOrEmpty(indicator) ? definition.Indicators.Select(each => each.Name).Order(StringComparer.Ordinal)
            : [indicator];

        var found = new List<StoredReading>();
        foreach (var name in indicators.Where(name => string.CompareOrdinal(name, after?.Indicator) >= 0).TakeWhile(_ => found.Count <= page.Size))
        {
            var resume = name == after?.Indicator ? Math.Max(first, after.Time + 1) : first;
            var samples = await log.ReadAsync(new SeriesKey(asset, name), resume, last, page.Size + 1 - found.Count, cancellation);
            found.AddRange(samples.Select(sample => new StoredReading(
                asset, name, UnixMicroseconds.ToTime(sample.Time), sample.Value, UsageOf(sample), sample.Source, UnixMicroseconds.ToTime(sample.Received))));
        }

        return page.ToPage(found, reading => reading, reading => new Cursor(reading.Indicator, UnixMicroseconds.From(reading.Time)));
    }

    private static async Task<ReadingSummary> SummariseAsync(
        string? asset, string? indicator, string? from, string? to, ReadingLog log, CancellationToken cancellation, int points = 500)
    {
        if (string.IsNullOrEmpty(asset) || string.IsNullOrEmpty(indicator))
        {
            throw new InvalidInputException(string.IsNullOrEmpty(asset) ? "asset" : "indicator", "A summary is of one series. Give ?asset=TAG&indicator=NAME.");
        }

        if (points is < Downsampler.FewestPoints or > MaxPoints)
        {
            throw new InvalidInputException(nameof(points), $"{points} is out of range. Use {Downsampler.FewestPoints} to {MaxPoints}.");
        }

        var (first, last) = Range(from, to);
        var (count, kept) = (asset + indicator).Contains('\0', StringComparison.Ordinal)
            ? (0, [])
            : await log.SummariseAsync(new SeriesKey(asset, indicator), first, last, points, cancellation);
        return new ReadingSummary(asset, indicator, count, [.. kept.Select(sample => new ReadingPoint(UnixMicroseconds.ToTime(sample.Time), sample.Value, UsageOf(sample)))]);
    }

    private static (long First, long Last) Range(string? from, string? to) => (
        QueryValues.Time(nameof(from), from) is { } start ? UnixMicroseconds.From(start) : long.MinValue,
        QueryValues.Time(nameof(to), to) is { } end ? UnixMicroseconds.From(end) : long.MaxValue);

    private static double? UsageOf(Sample sample) => double.IsNaN(sample.Usage) ? null : sample.Usage;

    private sealed record Cursor(string Indicator, long Time);
}
