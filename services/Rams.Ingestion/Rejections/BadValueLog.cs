using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Rejections;

/// <summary>Counts each series' bad values, however they were sent, since a sensor does not read its replies.</summary>
internal static class BadValueLog
{
    public static void Configure(ModelBuilder model) => model.Entity<BadValues>().ToTable("bad_values").HasKey(row => new { row.Asset, row.Indicator });

    public static void MapBadValues(this RouteGroupBuilder readings) => readings.MapGet("/bad-values", ListAsync)
        .RequireRole(Role.Read)
        .WithSummary("List the series that sent values marked as bad, placeholders or NaN, with their counts");

    public static async Task CountAsync(Transaction<IngestionDb> tx, List<(Reading Reading, string Reason)> values)
    {
        if (values.Count == 0)
        {
            return;
        }

        string[] tags = [.. values.Select(value => value.Reading.Asset).Distinct()];
        var known = await tx.Db.Set<BadValues>()
            .Where(row => EF.Parameter(tags).Contains(row.Asset))
            .ToDictionaryAsync(row => new SeriesKey(row.Asset, row.Indicator), tx.Cancellation);
        await tx.UpsertAsync(values
            .GroupBy(value => new SeriesKey(value.Reading.Asset, value.Reading.Indicator))
            .Select(series => Counted(series, known.GetValueOrDefault(series.Key), tx.Now)));
    }

    private static BadValues Counted(IGrouping<SeriesKey, (Reading Reading, string Reason)> series, BadValues? known, DateTimeOffset now)
    {
        var times = series.Select(value => RecordRules.AsStored(value.Reading.Time)).ToHashSet();
        var count = (known?.Count ?? 0) + times.Count(time => !(time >= known?.First && time <= known.Last));
        times.UnionWith(known is null ? [] : [known.First, known.Last]);
        return new BadValues(series.Key.Asset, series.Key.Indicator, count, times.Min(), times.Max(), series.Last().Reason, now);
    }

    private static async Task<Page<BadValues>> ListAsync(
        string? asset, string? indicator, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var (afterAsset, afterIndicator) = page.Cursor<SeriesKey>();
        await using var db = store.Open();
        var rows = await db.Set<BadValues>()
            .WhereGiven(asset, row => row.Asset == asset)
            .WhereGiven(indicator, row => row.Indicator == indicator)
            .WhereGiven(afterAsset, row => row.Asset.CompareTo(afterAsset) >= 0 && (row.Asset != afterAsset || row.Indicator.CompareTo(afterIndicator) > 0))
            .OrderBy(row => row.Asset).ThenBy(row => row.Indicator)
            .Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(rows, row => row, row => new SeriesKey(row.Asset, row.Indicator));
    }
}
