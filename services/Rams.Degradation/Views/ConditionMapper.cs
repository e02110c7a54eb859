using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Conditions;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.Views;

/// <summary>Loads what a map by kilometre and month is made of.</summary>
internal static class ConditionMapper
{
    private const int MaxMonths = 240;
    private const int AssetsPerLoad = 500;

    public static async Task<ConditionMap> MapAsync(
        ServiceStore<DegradationDb> store,
        TimeProvider clock,
        [FromQuery(Name = "class")] string? className,
        string? indicator,
        string? from,
        string? to,
        [AsParameters] AssetScope scope,
        CancellationToken cancellation)
    {
        if (string.IsNullOrEmpty(scope.Line))
        {
            throw new InvalidInputException("line", "A map is of one line. Add ?line=NAME.");
        }

        var now = clock.GetUtcNow();
        var months = MonthsOf(QueryValues.Time(nameof(from), from) ?? now.AddYears(-2), QueryValues.Time(nameof(to), to) ?? now.AddYears(1), now);
        await using var db = store.Open();
        var tags = (await scope.TagsAsync(db, cancellation))!;
        var placed = db.Set<AssetEntry>().Where(entry => !entry.IsRetired && entry.FromKm != null && tags.Contains(entry.Tag));
        var series = db.Series.Where(row => row.Zone != null).Join(placed, row => row.Asset, entry => entry.Tag, (row, entry) => new { Row = row, Entry = entry });
        var measured = await series
            .GroupBy(each => new { each.Entry.Class, each.Row.Indicator }, (key, alike) => new { key.Class, key.Indicator, Worst = alike.Max(each => each.Row.Zone) })
            .ToListAsync(cancellation);
        List<MappedIndicator> choices =
        [
            .. measured.OrderByDescending(each => each.Worst).ThenBy(each => $"{each.Class} {each.Indicator}", StringComparer.Ordinal)
                .Select(each => new MappedIndicator(each.Class, each.Indicator)),
        ];

        var shown = choices.Find(each => (string.IsNullOrEmpty(className) || each.Class == className) && (string.IsNullOrEmpty(indicator) || each.Indicator == indicator));
        var fleet = shown is null ? null : await db.Fleets.SingleOrDefaultAsync(row => row.Class == shown.Class && row.Indicator == shown.Indicator, cancellation);
        var map = new ConditionMap(shown, fleet?.Rules.Indicator.Unit, choices, months.FirstDays, months.Ahead, []);
        if (fleet is null)
        {
            return map;
        }

        var places = await series.Where(each => each.Entry.Class == fleet.Class && each.Row.Indicator == fleet.Indicator)
            .Select(each => new { each.Entry.Tag, each.Entry.FromKm, each.Entry.ToKm })
            .ToDictionaryAsync(each => each.Tag, each => new KmRange(each.FromKm.GetValueOrDefault(), each.ToKm ?? each.FromKm.GetValueOrDefault()), cancellation);
        var grid = new MapGrid([.. places.Values], months.FirstDays.Count);
        var reader = new HistoryReader(store, db, fleet, cancellation);

        // A reading of the year before still stands in the first months.
        var earliest = months.Ends[0] - (396 * TimeSpan.MicrosecondsPerDay);
        foreach (var slice in places.Keys.Order(StringComparer.Ordinal).Chunk(AssetsPerLoad))
        {
            var rows = (await SeriesRow.LoadAsync(db, slice.Select(tag => new SeriesKey(tag, fleet.Indicator)), cancellation)).Values.ToList();
            var histories = await reader.ReadAfterAsync(rows, earliest);
            foreach (var (row, history) in rows.Zip(histories))
            {
                grid.Add(places[row.Asset], [.. MapCells.Measured(row, history, fleet.Rules.Indicator, months), .. MapCells.Forecast(row, fleet, months)]);
            }
        }

        return map with { Columns = grid.Columns() };
    }

    private static MapMonths MonthsOf(DateTimeOffset from, DateTimeOffset to, DateTimeOffset now)
    {
        var (first, last) = (from.UtcDateTime, to.UtcDateTime);
        var count = (12 * (last.Year - first.Year)) + last.Month - first.Month + 1;
        if (count is < 1 or > MaxMonths || last.Year > now.Year + 100)
        {
            throw new InvalidInputException(nameof(to), $"{first:yyyy-MM} to {last:yyyy-MM} cannot be mapped. Give 1 to {MaxMonths} months, the earlier first, within 100 years from now.");
        }

        List<DateOnly> days = [.. Enumerable.Range(0, count).Select(new DateOnly(first.Year, first.Month, 1).AddMonths)];
        var ends = days.ConvertAll(day => UnixMicroseconds.From(new DateTimeOffset(day.AddMonths(1), TimeOnly.MinValue, TimeSpan.Zero)));
        return new MapMonths(days, ends, Ahead: days.Count(day => day > DateOnly.FromDateTime(now.UtcDateTime)));
    }
}
