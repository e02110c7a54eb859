using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Hosting.Storage;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Positions;

/// <summary>Sends the readings of one commit that name a vehicle and a position to the parts that were fitted there.</summary>
internal sealed class PositionIntake(Transaction<IngestionDb> tx)
{
    private readonly Dictionary<(SeriesKey Key, long Time), Reading> placed = [];
    private readonly List<(Reading Reading, int Row, Tally Tally)> waiting = [];

    /// <summary>Gives a reading the tag of its part. Where the named asset has the indicator itself, the position is only a remark.</summary>
    /// <returns>False where no part is known. The row is then counted here, at the latest by <see cref="SaveAsync"/>.</returns>
    public bool TryPlace(ref Reading reading, int row, Tally tally)
    {
        var catalog = tx.Catalog;
        var sent = reading with { Asset = catalog.SuccessorOf(reading.Asset) ?? reading.Asset, Position = reading.Position?.Trim() };
        if (catalog.ClassOf(sent.Asset) is not { } definition || definition.FindIndicator(sent.Indicator) is not null)
        {
            return true;
        }

        if (catalog.PartAt(sent.Asset, sent.Position ?? "", sent.Time) is { } part)
        {
            placed[(new SeriesKey(part.Tag, sent.Indicator), UnixMicroseconds.From(sent.Time))] = sent;
            reading = sent with { Asset = part.Tag, Position = null };
            return true;
        }

        if ((RecordRules.NameFault("position", sent.Position) ?? Fault(sent)) is { } fault)
        {
            tally.Reject(row, fault);
        }
        else
        {
            waiting.Add((sent, row, tally));
        }

        return false;
    }

    /// <param name="gained">The readings that the commit stores.</param>
    /// <param name="correcting">True where a reading may replace one that waits.</param>
    public async Task SaveAsync(IEnumerable<(SeriesKey Key, long Time)> gained, bool correcting)
    {
        if (placed.Count + waiting.Count == 0)
        {
            return;
        }

        var rows = gained.Where(placed.ContainsKey).Select(reading => PositionReading.Of(placed[reading], reading.Key.Asset, tx.Now)).ToList();
        var known = await FindWaitingAsync();
        foreach (var (reading, row, tally) in waiting)
        {
            var arrived = PositionReading.Of(reading, holder: null, tx.Now);
            var stored = known.GetValueOrDefault(arrived.Key)?.Reading;
            if (stored is not null && stored.Value == reading.Value)
            {
                tally.Duplicate();
            }
            else if (stored is not null && !correcting)
            {
                tally.Reject(row, $"Conflict: {Wording.Quote(reading.Indicator)} at {Wording.Quote(reading.Position ?? "")} of {Wording.Quote(reading.Asset)} already has another value "
                    + $"at {RecordRules.Show(reading.Time)}. Give a new measurement its own time, or send it as a correction.");
            }
            else
            {
                rows.Add(known[arrived.Key] = arrived);
                tally.Wait();
            }
        }

        await tx.UpsertAsync(rows.AsEnumerable().Reverse().DistinctBy(row => row.Key));
    }

    // The part is not known, so a reading passes if any class would take it.
    private string? Fault(Reading reading)
    {
        var faults = (
            from entry in tx.Catalog.Classes.Values
            where entry.Definition.FindIndicator(reading.Indicator) is not null
            orderby entry.Name
            select FaultIn(entry.Definition, reading)).ToList();
        return faults.Count == 0
            ? $"indicator: {Wording.Quote(reading.Indicator)} is an indicator of no class. Add it to the class of the part, or correct it."
            : faults.Contains(null) ? null : faults[0];
    }

    private string? FaultIn(AssetClass definition, Reading reading) => ReadingRules.Fault(ref reading, definition, tx.Now);

    private async Task<Dictionary<(string, string, string, DateTimeOffset), PositionReading>> FindWaitingAsync()
    {
        if (waiting.Count == 0)
        {
            return [];
        }

        string[] vehicles = [.. waiting.Select(each => each.Reading.Asset).Distinct()];
        var (from, to) = (RecordRules.AsStored(waiting.Min(each => each.Reading.Time)), RecordRules.AsStored(waiting.Max(each => each.Reading.Time)));
        return await tx.Db.Set<PositionReading>()
            .Where(row => EF.Parameter(vehicles).Contains(row.Vehicle) && row.Time >= from && row.Time <= to)
            .ToDictionaryAsync(row => row.Key, tx.Cancellation);
    }
}
