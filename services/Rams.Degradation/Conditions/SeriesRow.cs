using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Degradation.PeerGroups;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>A series that has readings. Until its asset's class is known to have the indicator, it has no state or condition.</summary>
internal sealed class SeriesRow
{
    public const long ForecastIsDue = long.MinValue + 1;

    public required string Asset { get; init; }

    public required string Indicator { get; init; }

    /// <summary>A hash of the asset's tag. The lowest draws of a fleet are a fair sample of it, whatever the order of arrival.</summary>
    public required int Draw { get; init; }

    /// <summary>Null while the asset is unknown.</summary>
    public string? Class { get; set; }

    /// <summary>The stamp of the fleet's rules that the series was folded by.</summary>
    public long Stamp { get; set; }

    /// <summary>Readings in the whole history. Until the series is folded, repeated ones count again.</summary>
    public long Readings { get; set; }

    public SeriesState? State { get; set; }

    /// <summary>The last few readings to arrive, which are in no chunk yet. The row is written anyway, so they cost no write of their own.</summary>
    public byte[]? Tail { get; set; }

    public Zone? Zone { get; set; }

    public SeriesSetting? Setting { get; set; }

    /// <summary>The name of the group that it is compared with, where its indicator has peers.</summary>
    public string? PeerGroup { get; set; }

    /// <summary>Null until it has been compared with its peers.</summary>
    public PeerVerdict? PeerVerdict { get; set; }

    /// <summary>Where its forecasts are kept: the time of the reading that scores the next, or <see cref="ForecastIsDue"/> once that has come.</summary>
    public long? ForecastDue { get; set; }

    /// <summary>By which to rank a fleet; see <see cref="RankOf"/>.</summary>
    public double LifeRank { get; set; }

    /// <summary>The condition as last published. Kept as text, because intake compares it and never reads it.</summary>
    public string? ConditionJson { get; set; }

    public SeriesKey Key => new(Asset, Indicator);

    public static SeriesRow New(SeriesKey key) => new()
    {
        Asset = key.Asset,
        Indicator = key.Indicator,
        Draw = DrawOf(key.Asset),
    };

    public static int DrawOf(string tag) => BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(tag)));

    /// <summary>
    /// The day on which the median life ends, so that an old estimate and a fresh one compare fairly.
    /// A series measured past its failure limit comes before all, and one with no such day after all.
    /// </summary>
    public static double RankOf(Condition condition) => condition.Zone == Contracts.Conditions.Zone.Failure
        ? double.MinValue
        : (condition.AsOf - DateTimeOffset.UnixEpoch).TotalDays + condition.RemainingDays?.P50 ?? double.MaxValue;

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<SeriesRow>().ToTable("series");
        table.HasKey(row => new { row.Asset, row.Indicator });
        table.HasIndex(row => new { row.Class, row.Indicator, row.Stamp });
        table.HasIndex(row => new { row.LifeRank, row.Asset, row.Indicator });
        table.HasIndex(row => new { row.PeerGroup, row.Class }).HasFilter("peer_group IS NOT NULL");
        table.HasIndex(row => row.ForecastDue).HasFilter("forecast_due IS NOT NULL");
        table.Property(row => row.PeerVerdict).AsJson();
        table.Property(row => row.Setting).AsJson();
        table.Property(row => row.State).AsSparseJson();
    }

    /// <summary>Those of the series that are stored, and perhaps a few others of the same assets.</summary>
    public static async Task<Dictionary<SeriesKey, SeriesRow>> LoadAsync(DegradationDb db, IEnumerable<SeriesKey> series, CancellationToken cancellation)
    {
        var rows = new Dictionary<SeriesKey, SeriesRow>();
        foreach (var (assets, indicators) in series.InGroups())
        {
            var query = db.Series.Where(row => EF.Parameter(assets).Contains(row.Asset) && EF.Parameter(indicators).Contains(row.Indicator));
            foreach (var row in await query.ToListAsync(cancellation))
            {
                rows[row.Key] = row;
            }
        }

        return rows;
    }

    /// <summary>Stores new readings with the latest ones.</summary>
    /// <returns>Those that leave the row to make a chunk, once they are enough.</returns>
    public List<Sample>? AddToTail(List<Sample> samples)
    {
        List<Sample> tail = [.. TailSamples(), .. samples];
        ReadingChunks.Normalise(tail);
        var isFull = tail.Count >= ReadingChunks.FullSize;
        Tail = isFull ? null : ChunkCodec.Pack(tail);
        return isFull ? tail : null;
    }

    public Sample[] TailSamples() => Tail is null ? [] : ChunkCodec.Unpack(Tail);
}

/// <summary>A series that is to be folded anew.</summary>
/// <param name="From">The earliest time at which its readings or restorations have changed.</param>
internal sealed record SeriesChange(SeriesRow Row, long From);
