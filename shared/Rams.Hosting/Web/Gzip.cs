using System.IO.Compression;
using Rams.Contracts.Api;

namespace Rams.Hosting.Web;

public static class Gzip
{
    // Larger content is measured before it is kept, so that refusing it takes little memory.
    private const int OrdinaryBytes = 4 << 20;

    // GZipStream ends quietly on a stream that is cut short, and a cut number is still a number.
    // So a known member is appended, which comes out whole only if all before it was.
    private static readonly byte[] Mark = Guid.NewGuid().ToByteArray();
    private static readonly byte[] PackedMark = Pack(Mark);

    /// <summary>The content, or null where it is over <paramref name="mostBytes"/>.</summary>
    /// <exception cref="InvalidInputException">The bytes are not whole gzip.</exception>
    public static ArraySegment<byte>? Unpack(ReadOnlySpan<byte> packed, int mostBytes)
    {
        byte[] marked = [.. packed, .. PackedMark];
        using var content = new MemoryStream();
        var length = Inflate(new MemoryStream(marked), content, keep: OrdinaryBytes, stop: mostBytes + Mark.Length);
        if (length - Mark.Length > mostBytes)
        {
            return null;
        }

        if (length > content.Length)
        {
            content.SetLength(0);
            content.Capacity = (int)length;
            Inflate(new MemoryStream(marked), content, keep: length, stop: length);
        }

        var bytes = new ArraySegment<byte>(content.GetBuffer(), 0, (int)content.Length);
        return bytes.AsSpan().EndsWith(Mark) ? bytes[..^Mark.Length] : throw Broken();
    }

    /// <summary>Unpacks a file of any length into another.</summary>
    /// <param name="packed">It must seek, and is written to.</param>
    /// <returns>False where the content is over <paramref name="mostBytes"/>.</returns>
    /// <exception cref="InvalidInputException">The bytes are not whole gzip.</exception>
    internal static bool TryUnpack(Stream packed, Stream content, long mostBytes)
    {
        packed.Seek(0, SeekOrigin.End);
        packed.Write(PackedMark);
        packed.Position = 0;
        var length = Inflate(packed, content, keep: long.MaxValue, stop: mostBytes + Mark.Length) - Mark.Length;
        if (length > mostBytes)
        {
            return false;
        }

        var end = new byte[Mark.Length];
        content.Position = Math.Max(0, length);
        var isWhole = content.ReadAtLeast(end, end.Length, throwOnEndOfStream: false) == end.Length && end.SequenceEqual(Mark);
        content.SetLength(isWhole ? length : throw Broken());
        return true;
    }

    /// <summary>The length of the content, or null where it is over <paramref name="mostBytes"/>. None of it is kept.</summary>
    /// <exception cref="InvalidInputException">The bytes are not gzip.</exception>
    internal static long? Measure(Stream packed, int mostBytes)
    {
        var length = Inflate(packed, Stream.Null, keep: 0, stop: mostBytes);
        return length > mostBytes ? null : length;
    }

    /// <returns>The length of the content, counted until it passes <paramref name="stop"/>.</returns>
    private static long Inflate(Stream packed, Stream content, long keep, long stop)
    {
        using var source = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        var block = new byte[16 << 10];
        var length = 0L;
        try
        {
            for (int read; length <= stop && (read = source.Read(block)) > 0;)
            {
                length += read;
                content.Write(block, 0, length <= keep ? read : 0);
            }
        }
        catch (InvalidDataException)
        {
            throw Broken();
        }

        return length;
    }

    private static InvalidInputException Broken() => new("body", "It is not gzip, or is damaged or cut short, so nothing was stored. Send it again.");

    private static byte[] Pack(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(content);
        }

        return packed.ToArray();
    }
}
