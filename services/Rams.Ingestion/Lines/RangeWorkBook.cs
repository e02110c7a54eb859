using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Documents;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Defects;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Maintenance;

namespace Rams.Ingestion.Lines;

/// <summary>Records work on a stretch of line as maintenance of the assets that lie on it.</summary>
internal static class RangeWorkBook
{
    public static void MapRangeWork(this RouteGroupBuilder maintenance) => maintenance.MapPost("/ranges", PostAsync)
        .Accepts<RangeWork[]>("application/json")
        .ProducesIntakeResult()
        .RequireRole(Role.Operate)
        .WithSummary("Record work by kilometre range")
        .WithDescription("The counts are of the assets' records. An asset is restored where the work covers half of it or more.");

    public static async Task StoreAsync(Transaction<IngestionDb> tx, IEnumerable<(int Row, RangeWork Value)> rows, Tally tally)
    {
        var records = new List<(int, MaintenanceRecord)>();
        foreach (var (row, work) in rows)
        {
            var stretch = new Stretch(work.Line, work.Track, new KmRange(work.FromKm, work.ToKm)).OnOneTrack(tx.Catalog);
            var assets = stretch.AssetsOfOneTrack(tx.Catalog).Where(asset => !(asset.Retired < work.Time) && IsWorkedOn(asset, work, tx.Catalog)).ToList();
            if ((stretch.Fault(tx.Catalog, needsTrack: true) ?? Fault(work, assets, tx.Catalog)) is { } fault)
            {
                tally.Reject(row, fault);
                continue;
            }

            var lengths = assets.ConvertAll(asset => ExtentOf(asset).Within(stretch.Range).Length);
            var total = lengths.Sum();
            foreach (var (asset, length) in assets.Zip(lengths))
            {
                records.Add((row, await RecordOfAsync(tx, work, stretch, asset, share: total > 0 ? length / total : 1.0 / assets.Count)));
            }
        }

        await MaintenanceBook.Instance.StoreAsync(tx, records, tally);
    }

    private static async Task<IResult> PostAsync(HttpRequest request, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var tally = new Tally();
        var rows = tally.Readable(Document.ReadJsonRows<RangeWork>(await request.ReadBytesAsync())).ToList();
        await store.WriteAsync(tx => StoreAsync(tx, rows, tally), cancellation);
        return IntakeReply.For(MaintenanceBook.Instance.Kind, tally.ToResult());
    }

    private static KmRange ExtentOf(Asset asset) => KmRange.Of(asset.Location).GetValueOrDefault();

    private static IEnumerable<string> Restorable(Asset asset, Catalog catalog) => MaintenanceRules.Restorable(catalog.ClassOf(asset.Tag) ?? new AssetClass());

    private static bool IsWorkedOn(Asset asset, RangeWork work, Catalog catalog) =>
        (work.Class is null || asset.Class == work.Class) && (work.Restores.Count == 0 || work.Restores.Intersect(Restorable(asset, catalog)).Any());

    private static string? Fault(RangeWork work, List<Asset> assets, Catalog catalog)
    {
        var classes = assets.Select(asset => asset.Class).Distinct().ToList();
        return work.Restores.Except(assets.SelectMany(asset => Restorable(asset, catalog))).FirstOrDefault() is { } unknown
                ? $"restores: {Wording.Quote(unknown)} is no indicator or failure mode of an asset on that stretch. Check its spelling, and the class."
            : classes.Count == 0 ? "class: No asset of it is in service on that stretch. Check the name and the range."
            : classes.Count > 1 && work.Restores.Count == 0 ? $"class: Assets of several lie on that stretch. Say what the work restores, or name one of: {RecordRules.Listed(classes)}."
            : null;
    }

    private static async Task<MaintenanceRecord> RecordOfAsync(Transaction<IngestionDb> tx, RangeWork work, Stretch stretch, Asset asset, double share)
    {
        var (extent, covered) = (ExtentOf(asset), ExtentOf(asset).Within(stretch.Range));
        var record = new MaintenanceRecord
        {
            Asset = asset.Tag,
            Time = work.Time,
            Activity = work.Activity,
            Restores = [.. work.Restores.Intersect(Restorable(asset, tx.Catalog))],
            Note = work.Note,
            Hours = work.Hours * share,
            Cost = work.Cost * share,
            FromKm = covered == extent ? null : covered.From,
            ToKm = covered == extent ? null : covered.To,
        };
        var kind = Activities.KindOf(work.Activity);
        if (covered.Length >= (extent.Length / 2) - 1e-9 || !kind.Restores())
        {
            return record;
        }

        // Spot work leaves the segment as it was, unless it took away the only defects that an indicator shows.
        var defects = await DefectRow.LoadAsync(tx.Db, stretch with { Range = extent }, tx.Cancellation);
        var earlier = await tx.Db.Maintenance.Where(row => row.Asset == asset.Tag && row.Time < work.Time.ToUniversalTime()).Select(row => row.Record).ToListAsync(tx.Cancellation);
        var open = defects.Where(defect => DefectHistory.OpenSize(defect, earlier, work.Time) is not null).ToLookup(defect => defect.Kind);
        bool IsCured(string name) => open[name].Any() && open[name].All(defect => DefectHistory.Covers(covered, defect.Km))
            && tx.Catalog.IndicatorOf(new SeriesKey(asset.Tag, name))?.From?.Statistic is not (RunStatistic.Sd or RunStatistic.Mean);

        var isOfWholeAsset = kind is WorkKind.Renewal or WorkKind.Replacement or WorkKind.Restoration;
        return record with { Activity = isOfWholeAsset ? "repair" : work.Activity, Restores = [.. record.Restores.Where(IsCured)] };
    }
}
