using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Storage;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Lines;

namespace Rams.Ingestion.Defects;

/// <summary>A defect with its sizes. Its segment, state and forecast are worked out when it is read.</summary>
/// <param name="Track">Empty on a line without named tracks.</param>
/// <param name="IsPlaced">False while only runs of unsure position have shown it.</param>
/// <param name="Sizes">Oldest first.</param>
internal sealed record DefectRow(string Id, string Line, string Track, string Kind, double Km, bool IsPlaced, string? Unit, IReadOnlyList<DefectSize> Sizes)
{
    private const int SizesKept = 200;

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<DefectRow>().ToTable("defects");
        table.HasKey(row => row.Id);
        table.HasIndex(row => new { row.Line, row.Track, row.Km });
        table.Property(row => row.Sizes).AsJson();
    }

    public static DefectRow New(Stretch track, string kind, string? unit, DefectSize size, bool isPlaced) =>
        new(RecordRules.IdOf(track.Line, track.Track, kind, size.Km, size.Time, size.Run), track.Line, track.Track ?? "", kind, size.Km, isPlaced, unit, [size]);

    /// <summary>Those on one track, in order of position.</summary>
    public static Task<List<DefectRow>> LoadAsync(IngestionDb db, Stretch stretch, CancellationToken cancellation)
    {
        var (line, track, (from, to)) = (stretch.Line, stretch.Track ?? "", stretch.Range);
        return db.Set<DefectRow>().Where(row => row.Line == line && row.Track == track && row.Km >= from && row.Km <= to).OrderBy(row => row.Km).ToListAsync(cancellation);
    }

    /// <summary>Stores the rows, and deletes those that nothing has found any more.</summary>
    public static async Task SaveAsync(Transaction<IngestionDb> tx, IReadOnlyCollection<DefectRow> rows)
    {
        string[] gone = [.. rows.Where(row => !row.Sizes.Any(size => size.Found)).Select(row => row.Id)];
        await tx.UpsertAsync(rows.ExceptBy(gone, row => row.Id));
        await tx.Db.Set<DefectRow>().Where(row => EF.Parameter(gone).Contains(row.Id)).ExecuteDeleteAsync(tx.Cancellation);
    }

    public Stretch Place() => new(Line, Track.Length == 0 ? null : Track, new KmRange(Km, Km));

    /// <summary>The size takes the place of one from the same run or inspection.</summary>
    public DefectRow With(DefectSize size) =>
        this with { Sizes = [.. Sizes.Where(known => (known.Time, known.Run) != (size.Time, size.Run)).Append(size).OrderBy(known => known.Time).TakeLast(SizesKept)] };

    public DefectRow Without(string run) => this with { Sizes = [.. Sizes.Where(size => size.Run != run)] };

    /// <summary>The segment that it lies on: for choice one with its indicator, and at a boundary the one that starts there.</summary>
    /// <param name="assets">Those of its track.</param>
    public Asset? SegmentAmong(IEnumerable<Asset> assets, Catalog catalog) => assets
        .Where(asset => KmRange.Of(asset.Location)?.Holds(Km) is true)
        .OrderBy(asset => (asset.Retired is not null, catalog.IndicatorOf(new SeriesKey(asset.Tag, Kind)) is null, asset.Location?.ToKm == Km, KmRange.Of(asset.Location)?.Length))
        .FirstOrDefault();
}
