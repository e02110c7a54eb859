using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Fitments;
using Rams.Ingestion.Orders;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Exports;

/// <summary>Tables that an import takes back unchanged.</summary>
internal static class ExportEndpoints
{
    private const int ReadingsPerLookUp = 20_000;

    public static void MapExports(this RouteGroupBuilder api) =>
        api.MapGet("/exports/{kind}", GetAsync).Produces<string>(contentType: "text/csv").RequireRole(Role.Read).WithTags("Files")
            .WithSummary("Export readings, maintenance, failures, assets, fitments or orders as CSV");

    private static async Task<IResult> GetAsync(
        string kind, string? asset, string? @class, string? indicator, string? from, string? to, ServiceStore<IngestionDb> store, ReadingLog log, CancellationToken cancellation)
    {
        var chosen = QueryValues.Enum<TableKind>(nameof(kind), kind) ?? TableKind.Readings;
        if (chosen is TableKind.Defects or TableKind.RangeWork)
        {
            throw new InvalidInputException(nameof(kind), $"{Wording.Quote(kind)} has no export. Use readings, maintenance, failures, assets, fitments, orders, conditions, plans or alerts.");
        }

        var (first, last) = (QueryValues.Time(nameof(from), from) ?? DateTimeOffset.MinValue, QueryValues.Time(nameof(to), to) ?? DateTimeOffset.MaxValue);
        var catalog = await store.CatalogAsync(cancellation);
        var assets = Chosen(catalog, asset, @class);
        var tags = assets.Select(each => each.Tag).ToHashSet();
        return Results.Stream(WriteAsync, CsvExport.MediaType, $"{RamsJson.Name(chosen)}.csv");

        async Task WriteAsync(Stream body)
        {
            await using var db = store.Open();
            bool Wanted(string tag, DateTimeOffset time) => tags.Contains(tag) && time >= first && time <= last;
            await (chosen switch
            {
                TableKind.Assets => RecordExport.WriteAsync(body, assets.Select(Unmoved).OrderBy(each => Depth(each, catalog)).ToAsyncEnumerable()),
                TableKind.Fitments => RecordExport.WriteAsync(body, assets.SelectMany(FitmentBook.Of).Where(fitment => Wanted(fitment.Asset, fitment.Time)).ToAsyncEnumerable()),
                TableKind.Orders => RecordExport.WriteAsync(body, db.Set<OrderRow>().OrderBy(row => row.CreatedAt).Select(row => row.Order).AsAsyncEnumerable()
                    .SelectMany(order => OrderEndpoints.RowsOf(order).Where(row => Wanted(row.Asset ?? "", order.CreatedAt)))),
                TableKind.Maintenance => RecordExport.WriteAsync(body, db.Maintenance.WhereGiven(asset, row => row.Asset == asset)
                    .OrderBy(row => row.Asset).ThenBy(row => row.Time).Select(row => row.Record).AsAsyncEnumerable().Where(record => record.Via is null && Wanted(record.Asset, record.Time))),
                TableKind.Failures => RecordExport.WriteAsync(body, db.Failures.WhereGiven(asset, row => row.Asset == asset)
                    .OrderBy(row => row.Asset).ThenBy(row => row.Time).Select(row => row.Record).AsAsyncEnumerable().Where(record => Wanted(record.Asset, record.Time))),
                _ => CsvExport.WriteAsync(
                    body,
                    assets.SelectMany(each => (catalog.FindClass(each.Class)?.Indicators ?? []).Select(measured => (each.Tag, Indicator: measured)))
                        .Where(series => string.IsNullOrEmpty(indicator) ? series.Indicator.DifferenceOf is null : series.Indicator.Name == indicator)
                        .ToAsyncEnumerable()
                        .SelectMany(series => ReadAsync(log, series.Tag, series.Indicator, UnixMicroseconds.From(first), UnixMicroseconds.From(last), cancellation)),
                    ("asset", reading => reading.Asset),
                    ("indicator", reading => reading.Indicator),
                    ("time", reading => reading.Time),
                    ("value", reading => reading.Value),
                    ("unit", reading => reading.Unit),
                    ("usage", reading => reading.Usage),
                    ("source", reading => reading.Source)),
            });
        }
    }

    private static List<Asset> Chosen(Catalog catalog, string? tag, string? className) =>
        !string.IsNullOrEmpty(tag) && catalog.FindAsset(tag) is null ? throw new InvalidInputException("asset", $"{Wording.Quote(tag)} is not a known tag. Check its spelling.")
        : !string.IsNullOrEmpty(className) && catalog.FindClass(className) is null ? throw new InvalidInputException("class", $"{Wording.Quote(className)} is not a known class. Check its spelling.")
        : [.. catalog.Assets.Values
            .Where(entry => (string.IsNullOrEmpty(tag) || entry.Tag == tag) && (string.IsNullOrEmpty(className) || entry.Class == className))
            .OrderBy(entry => entry.Tag, StringComparer.Ordinal)
            .Select(entry => entry.Definition)];

    // Its fitments are a table of their own.
    private static Asset Unmoved(Asset asset) => asset.PlacedAt(asset.AllPlacements().Where(placement => placement.From is null));

    // Parents go first, so that an import knows them in time.
    private static int Depth(Asset asset, Catalog catalog) => asset.Parent is { } tag && catalog.FindAsset(tag) is { } parent ? 1 + Depth(Unmoved(parent), catalog) : 0;

    private static async IAsyncEnumerable<Reading> ReadAsync(
        ReadingLog log, string tag, Indicator indicator, long from, long to, [EnumeratorCancellation] CancellationToken cancellation)
    {
        List<Sample> samples;
        do
        {
            samples = [.. await log.ReadAsync(new SeriesKey(tag, indicator.Name), from, to, ReadingsPerLookUp, cancellation)];
            foreach (var sample in samples)
            {
                from = sample.Time + 1;
                yield return new Reading(tag, indicator.Name, UnixMicroseconds.ToTime(sample.Time), sample.Value, double.IsNaN(sample.Usage) ? null : sample.Usage, sample.Source)
                {
                    Unit = indicator.Unit,
                };
            }
        }
        while (samples.Count == ReadingsPerLookUp);
    }
}
