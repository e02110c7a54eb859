using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Hosting.Storage;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Failures;
using Rams.Ingestion.Fitments;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Maintenance;
using Rams.Ingestion.Orders;
using Rams.Ingestion.Positions;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Restrictions;

namespace Rams.Ingestion.Register;

/// <summary>Renames, merges and deletes assets. Each step throws <see cref="InvalidInputException"/> where it cannot be done whole.</summary>
internal sealed class AssetMending(ReadingEditor editor, RegisterTrail trail)
{
    private readonly Transaction<IngestionDb> tx = editor.Transaction;

    public async Task<RegisterChange> RenameAsync(string tag, string to, string? reason)
    {
        var asset = tx.Catalog.RequireAsset(tag);
        RecordRules.Refuse(RecordRules.NameFault("to", to));
        RecordRules.Refuse(tx.Catalog.FindAsset(to) is null ? null : $"to: An asset is already called {Wording.Quote(to)}. Choose another tag, or merge the two if they are the same.");

        var moves = (await editor.SeriesOfAsync(tag)).ConvertAll(series => MoveOf(series, to, unit: null, toUnit: null));
        var change = trail.Add(RegisterAction.RenameAsset, tag, to, reason);
        await AssetWriter.DefineAsync(tx, [asset with { Tag = to }], tx.Catalog.FindEntry(tag)?.FirstDefined);
        await HandOverAsync(tag, to, moves, records: new Trail(tx, trail.By, "The asset was renamed."));
        return change;
    }

    public async Task<RegisterChange> MergeAsync(string tag, string into, string? reason)
    {
        var (asset, target) = (tx.Catalog.RequireAsset(tag), tx.Catalog.RequireAsset(into, "into"));
        RecordRules.Refuse(target.WithCarriers(tx.Catalog.FindAsset).Exists(carrier => carrier.Tag == tag)
            ? $"into: {Wording.Quote(into)} is {Wording.Quote(tag)} itself, or has been a part of it. Name another asset."
            : null);
        RecordRules.Refuse(FitmentBook.Of(asset).Select(fitment => fitment with { Asset = into }).Except(FitmentBook.Of(target)).FirstOrDefault() is { } own
            ? $"asset: {Wording.Quote(tag)} has a fitment at {RecordRules.Show(own.Time)} that {Wording.Quote(into)} lacks. Record it there too, or withdraw it."
            : null);

        var moves = await MergedSeriesAsync(tag, into);
        var clash = await MaintenanceBook.Instance.FindClashAsync(tx, tag, record => record with { Asset = into })
            ?? await FailureBook.Instance.FindClashAsync(tx, tag, record => record with { Asset = into });
        RecordRules.Refuse(clash is null ? null : $"into: {clash} is recorded on both assets with different details. Withdraw or amend one of the two first.");

        var change = trail.Add(RegisterAction.MergeAssets, tag, into, reason, before: asset);
        await HandOverAsync(tag, into, moves, records: new Trail(tx, trail.By, "Two assets were merged."));
        return change;
    }

    public async Task<RegisterChange> DeleteAsync(string tag, string? reason)
    {
        var (asset, db, cancellation) = (tx.Catalog.RequireAsset(tag), tx.Db, tx.Cancellation);
        var held = await editor.FindMeasuredAsync(await editor.SeriesOfAsync(tag)) is not null ? "readings"
            : await db.Maintenance.AnyAsync(row => row.Asset == tag, cancellation) ? "maintenance records"
            : await db.Failures.AnyAsync(row => row.Asset == tag, cancellation) ? "failure records"
            : await db.Set<PositionReading>().AnyAsync(row => row.Vehicle == tag, cancellation) ? "readings by position"
            : await db.Set<RestrictionRow>().AnyAsync(row => row.Asset == tag, cancellation) ? "restrictions"
            : await db.Set<OrderAsset>().AnyAsync(row => row.Asset == tag, cancellation) ? "work orders"
            : FitmentBook.Of(asset).Any() ? "fitments"
            : tx.Catalog.PartsEver(tag).FirstOrDefault() is { } part ? $"parts, such as {Wording.Quote(part.Tag)}"
            : null;
        RecordRules.Refuse(held is null ? null : $"asset: {Wording.Quote(tag)} has {held}, which would be lost. Retire it, or merge it into the right asset.");

        await AssetWriter.DefineAsync(tx, [Tombstones.OfAsset(tag, successor: null, tx.Now)]);
        return trail.Add(RegisterAction.DeleteAsset, tag, to: null, reason, before: asset);
    }

    private SeriesMove MoveOf(SeriesKey series, string to, string? unit, string? toUnit) =>
        new(series.Asset, series.Indicator, to, series.Indicator, unit, toUnit, tx.Revision);

    private async Task<List<SeriesMove>> MergedSeriesAsync(string tag, string into)
    {
        var moves = new List<SeriesMove>();
        foreach (var series in await editor.SeriesOfAsync(tag))
        {
            var (own, other) = (tx.Catalog.IndicatorOf(series), tx.Catalog.IndicatorOf(series with { Asset = into }));
            var fits = own is null || (other is not null && ClassMending.ConversionFault(own, other) is null);
            if (!fits && await editor.FindMeasuredAsync([series]) is not null)
            {
                throw new InvalidInputException(
                    "into", $"{Wording.Quote(tag)} has readings of {Wording.Quote(series.Indicator)}, and the class of {Wording.Quote(into)} has no such indicator in a unit that fits. Add it first.");
            }

            moves.Add(MoveOf(series, into, own?.Unit, other?.Unit));
            RecordRules.Refuse(await SeriesMover.FindClashAsync(editor, moves[^1]) is { } clash ? $"into: {clash}" : null);
        }

        return moves;
    }

    /// <summary>Gives up a tag, and hands all that went by it to another.</summary>
    private async Task HandOverAsync(string tag, string to, List<SeriesMove> moves, Trail records)
    {
        string? Renamed(string? name) => name == tag ? to : name;

        var parts = tx.Catalog.PartsEver(tag).Concat(tx.Catalog.RequireAsset(tag).AllParents().SelectMany(tx.Catalog.PartsEver))
            .Where(part => part.Tag != tag && part.AllPlacements().Any(placement => placement.Parent == tag || placement.DisplacedBy == tag))
            .DistinctBy(part => part.Tag)
            .Select(part => part.PlacedAt(part.AllPlacements().Select(placement => placement with { Parent = Renamed(placement.Parent), DisplacedBy = Renamed(placement.DisplacedBy) })))
            .ToList();
        await AssetWriter.DefineAsync(tx, [.. parts, Tombstones.OfAsset(tag, to, tx.Now)]);

        await Followers.OfAssetAsync(tx, tag, to);
        await MaintenanceBook.Instance.RewriteAsync(
            records, [tag, .. tx.Catalog.WithPartsEver([to]).Skip(1).Select(part => part.Tag)], record => record with { Asset = record.Asset == tag ? to : record.Asset, Via = Renamed(record.Via) });
        await FailureBook.Instance.RewriteAsync(records, [tag], record => record with { Asset = to });
        await records.RestateAsync();
        await SeriesMover.StartAsync(editor, moves);
    }
}
