using System.Globalization;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Text;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Lines;

internal static class LineEndpoints
{
    private const int MaxSegments = 50_000;

    public static void MapLines(this RouteGroupBuilder api)
    {
        var lines = api.MapGroup("/lines").WithTags("Track");
        lines.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List the lines and their tracks");
        lines.MapPost("/cut", CutAsync).Accepts<LineCut>("application/json").RequireRole(Role.Administer)
            .WithSummary("Cut a stretch of line into segments")
            .WithDescription("A segment that exists counts as a duplicate, and is left as it is.");
    }

    private static async Task<Page<LineSummary>> ListAsync(ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var tracks =
            from line in Stretch.AssetsByLine(await store.CatalogAsync(cancellation)).OrderBy(line => line.Key, StringComparer.Ordinal)
            from track in line.Where(asset => asset.Retired is null).GroupBy(asset => asset.Location?.Track).OrderBy(track => track.Key, StringComparer.Ordinal)
            let ranges = track.Select(asset => KmRange.Of(asset.Location)).ToList()
            select new LineSummary(
                line.Key, track.Key, ranges.Min(range => range?.From), ranges.Max(range => range?.To), ranges.Count, [.. track.Select(asset => asset.Class).Distinct().Order(StringComparer.Ordinal)]);
        return new([.. tracks], Next: null);
    }

    private static async Task<IntakeResult> CutAsync(HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var cut = await request.ReadDocumentAsync<LineCut>();
        RecordRules.Refuse(Fault(cut));
        var segments = SegmentsOf(cut);
        return await store.WriteAsync(
            async tx =>
            {
                var present = new Stretch(cut.Line, cut.Track, new KmRange(cut.FromKm, cut.ToKm)).AssetsOfOneTrack(tx.Catalog).Where(asset => asset.Class == cut.Class && asset.Retired is null).ToList();
                var wanted = segments.Select(segment => KmRange.Of(segment.Location)).ToHashSet();
                RecordRules.Refuse(present.Find(asset => !wanted.Contains(KmRange.Of(asset.Location))) is { Location: { } place } other
                    ? $"fromKm: {Wording.Quote(other.Tag)} of that class lies at km {place.FromKm} to {place.ToKm}, and would overlap a new segment. Cut another range, or delete it first."
                    : null);

                var added = segments.ExceptBy(present.Select(asset => KmRange.Of(asset.Location)), segment => KmRange.Of(segment.Location)).ToList();
                foreach (var segment in added)
                {
                    RecordRules.Refuse(AssetRules.Fault(segment, tx.Catalog));
                    RecordRules.Refuse(tx.Catalog.FindAsset(segment.Tag) is null ? null : $"prefix: Another asset is called {Wording.Quote(segment.Tag)}. Give these segments a prefix of their own.");
                }

                await AssetWriter.DefineAsync(tx, added);
                return new IntakeResult(added.Count, segments.Count - added.Count, []);
            },
            cancellation);
    }

    private static string? Fault(LineCut cut) =>
        !(cut.ToKm > cut.FromKm) ? $"toKm: {cut.ToKm} is not beyond fromKm {cut.FromKm}. Give the lower first."
        : Math.Max(Math.Abs(cut.FromKm), Math.Abs(cut.ToKm)) > 100_000 ? "toKm: No line is that long. Give positions in kilometres."
        : cut.LengthM is not (>= 1 and <= 1e8) ? $"lengthM: {cut.LengthM} is not the length of a segment. Give it in metres, such as 200."
        : 1000 * (cut.ToKm - cut.FromKm) / cut.LengthM > MaxSegments ? $"lengthM: That would make over {MaxSegments:N0} segments. Check the units, or cut a part at a time."
        : null;

    // In decimals, so that one segment ends at the very number at which the next begins.
    private static List<Asset> SegmentsOf(LineCut cut)
    {
        var (start, end, length) = ((decimal)cut.FromKm, (decimal)cut.ToKm, (decimal)cut.LengthM / 1000);
        var prefix = cut.Prefix ?? (cut.Track is null ? cut.Line : $"{cut.Line}/{cut.Track}");
        var segments = new List<Asset>();
        for (var from = start; from < end;)
        {
            var to = Math.Min(end, (Math.Floor(from / length) + 1) * length);
            segments.Add(new Asset
            {
                Tag = FormattableString.Invariant($"{prefix}/{from:000.000}"),
                Class = cut.Class,
                Location = new Location { Line = cut.Line, Track = cut.Track, FromKm = Exact(from), ToKm = Exact(to) },
                Installed = cut.Installed,
                UsageRate = cut.UsageRate,
                Attributes = cut.Attributes,
            });
            from = to;
        }

        return segments;
    }

    private static double Exact(decimal km) => double.Parse(km.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
