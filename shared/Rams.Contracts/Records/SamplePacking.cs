namespace Rams.Contracts.Records;

/// <summary>The binary layout of readings, in events and in storage.</summary>
/// <remarks>
/// Counts, differences and strings are written as <see cref="BinaryWriter"/> writes 7-bit integers and UTF-8 strings.
/// A block is a version byte (1) and either one run or a count of (asset, indicator, run).
/// A run is a count of samples. A sample is a flag byte, its time as a difference from the sample before, and its value;
/// then, as flagged, its usage (1), its source where that differs from the sample before (2; empty for none),
/// and its receipt time as a difference (4).
/// </remarks>
public static class SamplePacking
{
    private const byte Version = 1;
    private const byte HasUsage = 1;
    private const byte NewSource = 2;
    private const byte NewReceipt = 4;

    public static byte[] Pack(IReadOnlyList<Sample> samples) => Write(writer =>
    {
        var previous = default(Sample);
        WriteRun(writer, samples, ref previous);
    });

    public static byte[] Pack(IReadOnlyCollection<SeriesSamples> series) => Write(writer =>
    {
        var previous = default(Sample);
        writer.Write7BitEncodedInt(series.Count);
        foreach (var (key, samples) in series)
        {
            writer.Write(key.Asset);
            writer.Write(key.Indicator);
            WriteRun(writer, samples, ref previous);
        }
    });

    public static Sample[] UnpackSamples(byte[] block)
    {
        using var reader = Open(block);
        var previous = default(Sample);
        return ReadRun(reader, ref previous);
    }

    public static SeriesSamples[] UnpackSeries(byte[] block)
    {
        using var reader = Open(block);
        var previous = default(Sample);
        var series = new SeriesSamples[ReadCount(reader)];
        for (var i = 0; i < series.Length; i++)
        {
            series[i] = new SeriesSamples(new SeriesKey(reader.ReadString(), reader.ReadString()), ReadRun(reader, ref previous));
        }

        return series;
    }

    private static byte[] Write(Action<BinaryWriter> write)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        writer.Write(Version);
        write(writer);
        return buffer.ToArray();
    }

    private static BinaryReader Open(byte[] block) => block is [Version, ..]
        ? new BinaryReader(new MemoryStream(block, 1, block.Length - 1))
        : throw new InvalidDataException($"Packed readings must begin with version {Version}.");

    private static void WriteRun(BinaryWriter writer, IReadOnlyList<Sample> samples, ref Sample previous)
    {
        writer.Write7BitEncodedInt(samples.Count);
        for (var i = 0; i < samples.Count; i++)
        {
            var sample = samples[i];
            var flags = (double.IsNaN(sample.Usage) ? 0 : HasUsage)
                | (sample.Source == previous.Source ? 0 : NewSource)
                | (sample.Received == previous.Received ? 0 : NewReceipt);
            writer.Write((byte)flags);
            writer.Write7BitEncodedInt64(sample.Time - previous.Time);
            writer.Write(sample.Value);
            if ((flags & HasUsage) != 0)
            {
                writer.Write(sample.Usage);
            }

            if ((flags & NewSource) != 0)
            {
                writer.Write(sample.Source ?? "");
            }

            if ((flags & NewReceipt) != 0)
            {
                writer.Write7BitEncodedInt64(sample.Received - previous.Received);
            }

            previous = sample;
        }
    }

    private static Sample[] ReadRun(BinaryReader reader, ref Sample previous)
    {
        var samples = new Sample[ReadCount(reader)];
        for (var i = 0; i < samples.Length; i++)
        {
            var flags = reader.ReadByte();
            samples[i] = previous = new Sample(
                previous.Time + reader.Read7BitEncodedInt64(),
                reader.ReadDouble(),
                (flags & HasUsage) != 0 ? reader.ReadDouble() : double.NaN,
                (flags & NewSource) == 0 ? previous.Source : reader.ReadString() is { Length: > 0 } source ? source : null,
                previous.Received + ((flags & NewReceipt) != 0 ? reader.Read7BitEncodedInt64() : 0));
        }

        return samples;
    }

    private static int ReadCount(BinaryReader reader)
    {
        var count = reader.Read7BitEncodedInt();
        return count >= 0 && count <= reader.BaseStream.Length
            ? count
            : throw new InvalidDataException($"Packed readings of {reader.BaseStream.Length} bytes cannot hold {count} items.");
    }
}
