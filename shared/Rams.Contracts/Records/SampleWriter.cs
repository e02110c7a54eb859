using System.Buffers.Binary;
using System.Text;

namespace Rams.Contracts.Records;

/// <summary>Writes the parts of <see cref="SamplePacking"/>'s layout into a buffer that grows.</summary>
internal sealed class SampleWriter(int capacity)
{
    private const int LongestInteger = 10;

    private byte[] buffer = new byte[capacity];
    private int length;
    private Sample previous;

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    public void WriteCount(int count) => WriteInteger(count);

    public void WriteByte(byte value)
    {
        Room(1)[0] = value;
        length++;
    }

    public void WriteText(string text)
    {
        var bytes = Encoding.UTF8.GetByteCount(text);
        WriteCount(bytes);
        length += Encoding.UTF8.GetBytes(text, Room(bytes));
    }

    public void WriteRun(IReadOnlyList<Sample> samples)
    {
        WriteCount(samples.Count);
        for (var i = 0; i < samples.Count; i++)
        {
            Write(samples[i]);
        }
    }

    public void Write(in Sample sample)
    {
        var flags = (double.IsNaN(sample.Usage) ? 0 : SamplePacking.HasUsage)
            | (sample.Source == previous.Source ? 0 : SamplePacking.NewSource)
            | (sample.Received == previous.Received ? 0 : SamplePacking.NewReceipt);
        WriteInteger(flags);
        WriteInteger(sample.Time - previous.Time);
        WriteNumber(sample.Value);
        if ((flags & SamplePacking.HasUsage) != 0)
        {
            WriteNumber(sample.Usage);
        }

        if ((flags & SamplePacking.NewSource) != 0)
        {
            WriteText(sample.Source ?? "");
        }

        if ((flags & SamplePacking.NewReceipt) != 0)
        {
            WriteInteger(sample.Received - previous.Received);
        }

        previous = sample;
    }

    public void WriteNumber(double number)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(Room(sizeof(double)), number);
        length += sizeof(double);
    }

    public void WriteInteger(long integer)
    {
        var room = Room(LongestInteger);
        var (rest, used) = ((ulong)integer, 0);
        for (; rest > 0x7F; rest >>= 7)
        {
            room[used++] = (byte)(rest | 0x80);
        }

        room[used] = (byte)rest;
        length += used + 1;
    }

    private Span<byte> Room(int bytes)
    {
        if (buffer.Length - length < bytes)
        {
            Array.Resize(ref buffer, Math.Max(length + bytes, 2 * buffer.Length));
        }

        return buffer.AsSpan(length);
    }
}
