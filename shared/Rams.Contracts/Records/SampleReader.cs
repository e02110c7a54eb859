using System.Buffers.Binary;
using System.Text;

namespace Rams.Contracts.Records;

/// <summary>Reads the parts of <see cref="SamplePacking"/>'s layout. Damage gives an <see cref="InvalidDataException"/> or an <see cref="EndOfStreamException"/>.</summary>
internal ref struct SampleReader(ReadOnlySpan<byte> packed)
{
    private ReadOnlySpan<byte> rest = packed;
    private Sample previous;

    public int ReadCount()
    {
        var count = ReadInteger();
        return count >= 0 && count <= rest.Length ? (int)count : throw new InvalidDataException($"The last {rest.Length} bytes of packed readings cannot hold {count} items.");
    }

    /// <param name="likely">Returned in place of a new string where it is the same.</param>
    public string ReadText(string? likely)
    {
        var bytes = Take(ReadCount());
        return likely is not null && Ascii.Equals(bytes, likely) ? likely : Encoding.UTF8.GetString(bytes);
    }

    public Sample[] ReadRun() => ReadSamples(ReadCount());

    public Sample[] ReadSamples(int count)
    {
        var samples = new Sample[count];
        for (var i = 0; i < samples.Length; i++)
        {
            var flags = Take(1)[0];
            samples[i] = previous = new Sample(
                previous.Time + ReadInteger(),
                ReadNumber(),
                (flags & SamplePacking.HasUsage) != 0 ? ReadNumber() : double.NaN,
                (flags & SamplePacking.NewSource) == 0 ? previous.Source : ReadText(likely: null) is { Length: > 0 } source ? source : null,
                previous.Received + ((flags & SamplePacking.NewReceipt) != 0 ? ReadInteger() : 0));
        }

        return samples;
    }

    public byte ReadByte() => Take(1)[0];

    public double ReadNumber() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    public long ReadInteger()
    {
        var integer = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var part = Take(1)[0];
            integer |= (part & 0x7FUL) << shift;
            if (part <= 0x7F)
            {
                return (long)integer;
            }
        }

        throw new InvalidDataException("Packed readings hold an integer of over 64 bits.");
    }

    private ReadOnlySpan<byte> Take(int bytes)
    {
        if (bytes > rest.Length)
        {
            throw new EndOfStreamException("Packed readings end too early.");
        }

        var taken = rest[..bytes];
        rest = rest[bytes..];
        return taken;
    }
}
