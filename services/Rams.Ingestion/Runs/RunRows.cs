using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Track;
using Rams.Hosting.Storage;
using Rams.Ingestion.Lines;

namespace Rams.Ingestion.Runs;

/// <summary>A run that was stored. It may have come in several parts.</summary>
/// <param name="Track">Empty on a line without named tracks.</param>
internal sealed record RunRow(string Id, string Line, string Track, DateTimeOffset Time, double FromKm, double ToKm, bool IsVoided, Run Run, IReadOnlyList<RunPart> Parts)
{
    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<RunRow>().ToTable("runs");
        table.HasKey(row => row.Id);
        table.HasIndex(row => new { row.Line, row.Time });
        table.Property(row => row.Run).AsJson();
        table.Property(row => row.Parts).AsJson();
        model.Entity<RunReading>().ToTable("run_readings").HasKey(row => new { row.Run, row.Asset, row.Indicator });
        model.Entity<RunReading>().HasIndex(row => row.Asset);
        ProfileRow.Configure(model);
    }

    /// <summary>Those of one track at one time: any that were voided, and at most one that stands.</summary>
    public static Task<List<RunRow>> LoadAsync(IngestionDb db, Stretch track, DateTimeOffset time, CancellationToken cancellation)
    {
        var (line, name) = (track.Line, track.Track ?? "");
        return db.Set<RunRow>().Where(row => row.Line == line && row.Track == name && row.Time == time).ToListAsync(cancellation);
    }
}

/// <summary>How the points of one request were placed. Sent again, they are placed alike, whatever runs have come since.</summary>
/// <param name="Fingerprint">A hash of the points and their units.</param>
/// <param name="IsMirrored">True where its positions counted from the wrong end.</param>
/// <param name="Pieces">Those that an earlier run covered; null where the points were too sparse to align.</param>
internal sealed record RunPart(string Fingerprint, bool IsMirrored, IReadOnlyList<RunPiece>? Pieces);

/// <summary>A series to which a run gave a reading.</summary>
internal sealed record RunReading(string Run, string Asset, string Indicator);
