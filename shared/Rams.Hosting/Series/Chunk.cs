using Rams.Contracts.Records;

namespace Rams.Hosting.Series;

internal enum ChunkStage
{
    /// <summary>As it was written, with however few readings. Compaction joins it with its neighbours.</summary>
    Loose,

    /// <summary>What compaction had left over. It is joined with the next loose ones.</summary>
    Open,

    Full,

    /// <summary>Retention has been through it.</summary>
    Thinned,
}

/// <summary>Some readings of one series.</summary>
/// <param name="Revision">Tells apart rows that span the same times.</param>
/// <param name="Samples">In the layout of <see cref="ChunkCodec"/>.</param>
internal sealed record Chunk(string Asset, string Indicator, long LastTime, long FirstTime, long Revision, ChunkStage Stage, byte[] Samples)
{
    public const int MaxSamples = 1024;

    public SeriesKey Key => new(Asset, Indicator);

    /// <param name="run">At least one, in order of time.</param>
    public static Chunk Of(SeriesKey key, IReadOnlyList<Sample> run, long revision, ChunkStage stage) =>
        new(key.Asset, key.Indicator, run[^1].Time, run[0].Time, revision, stage, ChunkCodec.Pack(run, compress: stage == ChunkStage.Thinned));

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<Chunk>().ToTable("reading_chunks");
        table.HasKey(chunk => new { chunk.Asset, chunk.Indicator, chunk.LastTime, chunk.FirstTime, chunk.Revision });
        table.HasIndex(chunk => new { chunk.Stage, chunk.Asset, chunk.Indicator, chunk.LastTime }).HasDatabaseName("ix_reading_chunks_stage");
    }

    public static Sample[] Merge(IEnumerable<Chunk> chunks)
    {
        List<Sample> samples = [.. chunks.SelectMany(chunk => ChunkCodec.Unpack(chunk.Samples))];
        ReadingChunks.Normalise(samples);
        return [.. samples];
    }
}
