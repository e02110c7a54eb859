using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Hosting.Security;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Positions;

/// <summary>Moves readings that were sent by position to the parts that the fitments now put there.</summary>
internal static class PositionRouting
{
    public static void MapWaitingReadings(this RouteGroupBuilder readings) => readings.MapGet("/waiting", ListAsync)
        .RequireRole(Role.Read)
        .WithSummary("List the readings of positions to which no part is known to have been fitted");

    public static async Task RerouteAsync(ReadingEditor editor, IEnumerable<string> vehicles)
    {
        var tx = editor.Transaction;
        string[] tags = [.. vehicles];
        var astray = await tx.Db.Set<PositionReading>().Where(row => EF.Parameter(tags).Contains(row.Vehicle)).AsAsyncEnumerable()
            .Select(row => (Row: row, Part: tx.Catalog.PartAt(row.Vehicle, row.Position, row.Time)?.Tag))
            .Where(each => each.Part != each.Row.Holder)
            .ToListAsync(tx.Cancellation);
        if (astray.Count == 0)
        {
            return;
        }

        var (from, to) = (UnixMicroseconds.From(astray.Min(each => each.Row.Time)), UnixMicroseconds.From(astray.Max(each => each.Row.Time)));
        var series = astray.SelectMany(each => new[] { each.Row.Holder, each.Part }.OfType<string>(), (each, tag) => new SeriesKey(tag, each.Row.Indicator));
        var stored = await editor.LoadAsync([.. series.Distinct()], from, to);
        Sample? StoredOn(string? part, PositionReading row) =>
            part is null ? null : ReadingDeduplicator.Find(stored[new SeriesKey(part, row.Indicator)], UnixMicroseconds.From(row.Time));

        // All leave before any arrives, since two parts may have changed places.
        var leaving = astray.Select(each => (each.Row.Holder, each.Row.Indicator, each.Row.Time)).ToHashSet();
        var rows = new List<PositionReading>();
        foreach (var (row, part) in astray)
        {
            var reading = Release(editor, row, StoredOn(row.Holder, row));
            var isFree = StoredOn(part, row)?.IsVacant() is not false || leaving.Contains((part, row.Indicator, row.Time));
            var isTaken = part is not null && isFree && TryGive(editor, row, reading, part);
            rows.Add(isTaken ? row with { Holder = part, Reading = null } : row with { Holder = null, Reading = reading });
        }

        await tx.UpsertAsync(rows);
    }

    /// <returns>The reading as its holder has it, corrections included; null where it was voided or has expired.</returns>
    private static Reading? Release(ReadingEditor editor, PositionReading row, Sample? held)
    {
        if (row.Holder is null || held is not { } sample)
        {
            return row.Reading;
        }

        var key = new SeriesKey(row.Holder, row.Indicator);
        editor.Vacate(key, sample);
        var reading = new Reading(row.Vehicle, row.Indicator, row.Time, sample.Value, double.IsNaN(sample.Usage) ? null : sample.Usage, sample.Source);
        return sample.HasValue() ? reading with { Position = row.Position, Unit = editor.Transaction.Catalog.IndicatorOf(key)?.Unit } : null;
    }

    private static bool TryGive(ReadingEditor editor, PositionReading row, Reading? reading, string part)
    {
        var tx = editor.Transaction;
        if (reading is not null && (tx.Catalog.ClassOf(part) is not { } definition || ReadingRules.Fault(ref reading, definition, tx.Now) is not null))
        {
            return false;
        }

        // One that was voided stays so, wherever it goes.
        var sample = new Sample(UnixMicroseconds.From(row.Time), reading?.Value ?? double.NaN, reading?.Usage ?? double.NaN, reading?.Source, UnixMicroseconds.From(row.Received));
        editor.Add(new SeriesKey(part, row.Indicator), sample);
        return true;
    }

    private static async Task<Page<WaitingReading>> ListAsync(string? asset, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var passed = Math.Max(0, page.Cursor<int>());
        await using var db = store.Open();
        var rows = await db.Set<PositionReading>()
            .Where(row => row.Holder == null && row.Reading != null)
            .WhereGiven(asset, row => row.Vehicle == asset)
            .OrderByDescending(row => row.Time).ThenBy(row => row.Vehicle).ThenBy(row => row.Position).ThenBy(row => row.Indicator)
            .Skip(passed).Take(page.Size + 1)
            .ToListAsync(cancellation);
        return page.ToPage(
            rows,
            row => new WaitingReading(row.Vehicle, row.Reading?.Position ?? row.Position, row.Indicator, row.Time, row.Reading?.Value ?? 0, row.Reading?.Unit),
            _ => passed + page.Size);
    }
}
