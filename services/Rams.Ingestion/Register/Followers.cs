using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Hosting.Storage;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Defects;
using Rams.Ingestion.Orders;
using Rams.Ingestion.Positions;
using Rams.Ingestion.Restrictions;
using Rams.Ingestion.Runs;

namespace Rams.Ingestion.Register;

/// <summary>Has the tables beside readings and records follow a new name. Where two rows would become one, the one that has the name stays.</summary>
internal static class Followers
{
    public static async Task OfAssetAsync(Transaction<IngestionDb> tx, string tag, string to)
    {
        var (db, cancellation) = (tx.Db, tx.Cancellation);
        var (positions, ofRuns, badValues) = (db.Set<PositionReading>(), db.Set<RunReading>(), db.Set<BadValues>());
        await positions
            .Where(row => row.Vehicle == tag && positions.Any(other => other.Vehicle == to && other.Time == row.Time && other.Position == row.Position && other.Indicator == row.Indicator))
            .ExecuteDeleteAsync(cancellation);
        await positions.Where(row => row.Vehicle == tag).ExecuteUpdateAsync(set => set.SetProperty(row => row.Vehicle, to), cancellation);
        await positions.Where(row => row.Holder == tag).ExecuteUpdateAsync(set => set.SetProperty(row => row.Holder, to), cancellation);
        await ofRuns.Where(row => row.Asset == tag && ofRuns.Any(other => other.Asset == to && other.Run == row.Run && other.Indicator == row.Indicator)).ExecuteDeleteAsync(cancellation);
        await ofRuns.Where(row => row.Asset == tag).ExecuteUpdateAsync(set => set.SetProperty(row => row.Asset, to), cancellation);
        await badValues.Where(row => row.Asset == tag && badValues.Any(other => other.Asset == to && other.Indicator == row.Indicator)).ExecuteDeleteAsync(cancellation);
        await badValues.Where(row => row.Asset == tag).ExecuteUpdateAsync(set => set.SetProperty(row => row.Asset, to), cancellation);
        await db.Set<CorrectionRow>().Where(row => row.Asset == tag).ExecuteUpdateAsync(set => set.SetProperty(row => row.Asset, to), cancellation);

        var restrictions = await db.Set<RestrictionRow>().Where(row => row.Asset == tag).ToListAsync(cancellation);
        foreach (var row in restrictions)
        {
            await RestrictionRow.SaveAsync(tx, row.Restriction with { Asset = to });
        }

        await new OrderBook(tx, caller: null).RewriteAsync([tag], task => task with { Asset = to, Alert = null });

        // An amendment keeps a wrong record from being imported again, under the new tag too.
        var amendments = await db.Set<AmendmentRow>().Where(row => row.Asset == tag).ToListAsync(cancellation);
        await tx.UpsertAsync(amendments.Select(row => row with
        {
            Asset = to,
            Amendment = row.Amendment with { Asset = to, Before = Retagged(row.Amendment.Before), After = row.Amendment.After is { } after ? Retagged(after) : null },
        }));

        JsonElement Retagged(JsonElement record)
        {
            var fields = JsonObject.Create(record) ?? [];
            fields["asset"] = $"{fields["asset"]}" is var old && old == tag ? to : old;
            return JsonSerializer.SerializeToElement(fields, RamsJson.Compact);
        }
    }

    /// <param name="assets">Those of the indicator's class.</param>
    /// <param name="convert">Into the unit of the new indicator.</param>
    public static async Task OfIndicatorAsync(Transaction<IngestionDb> tx, List<Asset> assets, string name, Indicator target, Func<double, double> convert)
    {
        var (db, cancellation, to) = (tx.Db, tx.Cancellation, target.Name);
        var (positions, ofRuns, badValues) = (db.Set<PositionReading>(), db.Set<RunReading>(), db.Set<BadValues>());
        string[] tags = [.. assets.Select(asset => asset.Tag)];

        string? Renamed(string? known) => known == name ? to : known;
        await new OrderBook(tx, caller: null).RewriteAsync(tags, task => task with { Indicator = Renamed(task.Indicator), FailureMode = task.FailureMode == task.Indicator ? Renamed(task.FailureMode) : task.FailureMode });

        var held = positions.Where(row => row.Holder != null && EF.Parameter(tags).Contains(row.Holder) && row.Indicator == name);
        await held.Where(row => positions.Any(other => other.Indicator == to && other.Vehicle == row.Vehicle && other.Time == row.Time && other.Position == row.Position))
            .ExecuteDeleteAsync(cancellation);
        await held.ExecuteUpdateAsync(set => set.SetProperty(row => row.Indicator, to), cancellation);

        var given = ofRuns.Where(row => EF.Parameter(tags).Contains(row.Asset) && row.Indicator == name);
        await given.Where(row => ofRuns.Any(other => other.Indicator == to && other.Run == row.Run && other.Asset == row.Asset)).ExecuteDeleteAsync(cancellation);
        await given.ExecuteUpdateAsync(set => set.SetProperty(row => row.Indicator, to), cancellation);

        var counted = badValues.Where(row => EF.Parameter(tags).Contains(row.Asset) && row.Indicator == name);
        await counted.Where(row => badValues.Any(other => other.Indicator == to && other.Asset == row.Asset)).ExecuteDeleteAsync(cancellation);
        await counted.ExecuteUpdateAsync(set => set.SetProperty(row => row.Indicator, to), cancellation);

        double? Converted(double? value) => value is { } known ? convert(known) : null;
        var corrections = await db.Set<CorrectionRow>().Where(row => EF.Parameter(tags).Contains(row.Asset) && row.Indicator == name).ToListAsync(cancellation);
        await tx.UpsertAsync(corrections.Select(row => row with { Indicator = to, OldValue = Converted(row.OldValue), NewValue = Converted(row.NewValue) }));

        var places = assets.ToLookup(asset => (asset.Location?.Line, Track: asset.Location?.Track ?? ""), asset => KmRange.Of(asset.Location));
        await tx.UpsertAsync(
            from row in await db.Set<DefectRow>().Where(row => row.Kind == name).ToListAsync(cancellation)
            where places[(row.Line, row.Track)].Any(range => range?.Holds(row.Km) is true)
            select row with { Kind = to, Unit = target.Unit, Sizes = [.. row.Sizes.Select(size => size with { Size = convert(size.Size) })] });
    }
}
