namespace Rams.Contracts.Records;

/// <summary>The binary layout of readings, in events and in the journal.</summary>
/// <remarks>
/// Counts, differences and strings are written as <see cref="BinaryWriter"/> writes 7-bit integers and UTF-8 strings.
/// A block is a version byte (1) and either one run or a count of (asset, indicator, run).
/// A run is a count of samples. A sample is a flag byte, its time as a difference from the sample before, and its value;
/// then, as flagged, its usage (1), its source where that differs from the sample before (2; empty for none),
/// and its receipt time as a difference (4).
/// </remarks>
public static class SamplePacking
{
    internal const byte HasUsage = 1;
    internal const byte NewSource = 2;
    internal const byte NewReceipt = 4;
    internal const byte Version = 1;

    public static byte[] Pack(IReadOnlyList<Sample> samples)
    {
        var writer = new SampleWriter(capacity: 16 + (20 * samples.Count));
        writer.WriteCount(Version);
        writer.WriteRun(samples);
        return writer.Written.ToArray();
    }

    public static byte[] Pack(IReadOnlyCollection<SeriesSamples> series)
    {
        var writer = new SampleWriter(capacity: 16 + (40 * series.Count));
        writer.WriteCount(Version);
        writer.WriteCount(series.Count);
        foreach (var (key, samples) in series)
        {
            writer.WriteText(key.Asset);
            writer.WriteText(key.Indicator);
            writer.WriteRun(samples);
        }

        return writer.Written.ToArray();
    }

    public static Sample[] UnpackSamples(byte[] block) => Open(block).ReadRun();

    public static SeriesSamples[] UnpackSeries(byte[] block)
    {
        var reader = Open(block);
        var series = new SeriesSamples[reader.ReadCount()];
        var key = default(SeriesKey);
        for (var i = 0; i < series.Length; i++)
        {
            key = new SeriesKey(reader.ReadText(likely: null), reader.ReadText(key.Indicator));
            series[i] = new SeriesSamples(key, reader.ReadRun());
        }

        return series;
    }

    private static SampleReader Open(byte[] block) => block is [Version, ..]
        ? new SampleReader(block.AsSpan(1))
        : throw new InvalidDataException($"Packed readings must begin with version {Version}.");
}
