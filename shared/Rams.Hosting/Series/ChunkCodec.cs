using System.IO.Compression;
using Rams.Contracts.Records;

namespace Rams.Hosting.Series;

/// <summary>The layout of stored readings. It loses nothing, and takes 3 to 9 bytes for a reading with few decimals.</summary>
/// <remarks>
/// A block is the version (2), the count, the unit of time in microseconds, and the decimals of values and of usages.
/// A sample is its <see cref="Parts"/>, then those parts in their order. Numbers are zigzag 7-bit integers, and count from the sample before.
/// Version 1 is that of <see cref="SamplePacking"/>. A block that begins with 255 is another, compressed with Brotli.
/// </remarks>
public static class ChunkCodec
{
    private const byte Version = 2;
    private const byte Compressed = 0xFF;

    [Flags]
    private enum Parts
    {
        /// <summary>The step in time differs from the one before, by this much.</summary>
        Step = 1,
        DecimalValue = 2,

        /// <summary>Eight bytes. With no value of either kind, the sample has the one before.</summary>
        RawValue = 4,
        DecimalUsage = 8,
        RawUsage = 16,
        Source = 32,

        /// <summary>The receipt time moved with the time of measurement, but for this much.</summary>
        FollowingReceipt = 64,

        /// <summary>The receipt time moved by this much.</summary>
        Receipt = 128,
    }

    public static byte[] Pack(IReadOnlyList<Sample> samples, bool compress = false)
    {
        var unit = UnitOf(samples);
        var values = DecimalScale.For(samples, sample => sample.Value);
        var usages = DecimalScale.For(samples, sample => sample.Usage);
        var writer = new SampleWriter(capacity: 32 + (12 * samples.Count));
        foreach (var number in (ReadOnlySpan<long>)[Version, samples.Count, unit, values.Decimals, usages.Decimals])
        {
            writer.WriteInteger(number);
        }

        var (last, lastStep) = (new Sample(0, 0, double.NaN, null, 0), 0L);
        for (var i = 0; i < samples.Count; i++)
        {
            var sample = samples[i];
            var step = (sample.Time / unit) - (last.Time / unit);
            var receipt = sample.Received - last.Received;
            var slip = receipt - (sample.Time - last.Time);
            var parts = (step == lastStep ? 0 : Parts.Step)
                | KindOf(sample.Value, last.Value, values, Parts.DecimalValue, Parts.RawValue)
                | KindOf(sample.Usage, last.Usage, usages, Parts.DecimalUsage, Parts.RawUsage)
                | (sample.Source == last.Source ? 0 : Parts.Source)
                | (receipt == 0 ? 0 : Math.Abs((double)slip) < Math.Abs((double)receipt) ? Parts.FollowingReceipt : Parts.Receipt);

            writer.WriteByte((byte)parts);
            WriteIf(parts & Parts.Step, step - lastStep);
            WriteNumber(parts & Parts.DecimalValue, parts & Parts.RawValue, sample.Value, ref values);
            WriteNumber(parts & Parts.DecimalUsage, parts & Parts.RawUsage, sample.Usage, ref usages);
            if ((parts & Parts.Source) != 0)
            {
                writer.WriteText(sample.Source ?? "");
            }

            WriteIf(parts & Parts.FollowingReceipt, slip);
            WriteIf(parts & Parts.Receipt, receipt);
            (last, lastStep) = (sample, step);
        }

        return compress ? Compress(writer.Written) : writer.Written.ToArray();

        void WriteIf(Parts part, long number)
        {
            if (part != 0)
            {
                writer.WriteInteger((number << 1) ^ (number >> 63));
            }
        }

        void WriteNumber(Parts asDecimal, Parts raw, double number, ref DecimalScale scale)
        {
            WriteIf(asDecimal, asDecimal == 0 ? 0 : scale.StepTo(number));
            if (raw != 0)
            {
                writer.WriteNumber(number);
            }
        }
    }

    public static Sample[] Unpack(byte[] block) => block switch
    {
        [Version, ..] => Read(new SampleReader(block.AsSpan(1))),
        [Compressed, ..] => Unpack(Decompress(block)),
        _ => SamplePacking.UnpackSamples(block),
    };

    private static Sample[] Read(SampleReader reader)
    {
        var samples = new Sample[reader.ReadCount()];
        var unit = reader.ReadInteger();
        var values = new DecimalScale((int)reader.ReadInteger());
        var usages = new DecimalScale((int)reader.ReadInteger());
        var (last, step) = (new Sample(0, 0, double.NaN, null, 0), 0L);
        for (var i = 0; i < samples.Length; i++)
        {
            var parts = (Parts)reader.ReadByte();
            step += ReadIf(ref reader, parts & Parts.Step);
            var time = last.Time + (step * unit);
            var value = ReadNumber(ref reader, parts & Parts.DecimalValue, parts & Parts.RawValue, ref values) ?? last.Value;
            var usage = ReadNumber(ref reader, parts & Parts.DecimalUsage, parts & Parts.RawUsage, ref usages) ?? last.Usage;
            var source = (parts & Parts.Source) == 0 ? last.Source : reader.ReadText(likely: null) is { Length: > 0 } text ? text : null;
            var followed = (parts & Parts.FollowingReceipt) == 0 ? 0 : time - last.Time;
            var received = last.Received + followed + ReadIf(ref reader, parts & (Parts.FollowingReceipt | Parts.Receipt));
            samples[i] = last = new Sample(time, value, usage, source, received);
        }

        return samples;
    }

    private static long ReadIf(ref SampleReader reader, Parts part) => part != 0 && reader.ReadInteger() is var zigzag ? (zigzag >>> 1) ^ -(zigzag & 1) : 0;

    private static double? ReadNumber(ref SampleReader reader, Parts asDecimal, Parts raw, ref DecimalScale scale) =>
        asDecimal != 0 ? scale.StepBy(ReadIf(ref reader, asDecimal)) : raw != 0 ? reader.ReadNumber() : null;

    private static Parts KindOf(double number, double last, DecimalScale scale, Parts asDecimal, Parts raw) =>
        BitConverter.DoubleToInt64Bits(number) == BitConverter.DoubleToInt64Bits(last) ? 0 : scale.Holds(number) ? asDecimal : raw;

    // A second, a millisecond or a microsecond.
    private static long UnitOf(IReadOnlyList<Sample> samples)
    {
        var unit = TimeSpan.MicrosecondsPerSecond;
        for (var i = 0; i < samples.Count; i++)
        {
            while (samples[i].Time % unit != 0)
            {
                unit /= 1000;
            }
        }

        return unit;
    }

    private static byte[] Compress(ReadOnlySpan<byte> packed)
    {
        var block = new byte[1 + BrotliEncoder.GetMaxCompressedLength(packed.Length)];
        block[0] = Compressed;
        var isShorter = BrotliEncoder.TryCompress(packed, block.AsSpan(1), out var length, quality: 5, window: 16) && length < packed.Length;
        return isShorter ? block[..(1 + length)] : packed.ToArray();
    }

    private static byte[] Decompress(byte[] block)
    {
        using var source = new BrotliStream(new MemoryStream(block, 1, block.Length - 1), CompressionMode.Decompress);
        using var packed = new MemoryStream();
        source.CopyTo(packed);
        return packed.ToArray();
    }
}
