using System.Text;

namespace Rams.Formats.Text;

/// <summary>
/// Reads text however it was saved: UTF-8, UTF-16 or UTF-32 by its byte-order mark, UTF-16 by its zero bytes,
/// and otherwise UTF-8 in which any byte that is not UTF-8 is Windows-1252. It never seeks, and leaves the stream open.
/// </summary>
internal sealed class DecodingReader : TextReader
{
    private const int BlockSize = 64 * 1024;

    private static readonly Encoding[] MarkedEncodings = [Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode];
    private static readonly Encoding Utf8OrWindows1252 = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    private readonly Stream stream;
    private readonly Decoder decoder;
    private readonly byte[] bytes = new byte[BlockSize];
    private readonly char[] chars = new char[BlockSize + 8];
    private int position;
    private int length;
    private bool ended;

    public DecodingReader(Stream stream)
    {
        this.stream = stream;
        var count = stream.ReadAtLeast(bytes, BlockSize, throwOnEndOfStream: false);
        decoder = Detect(bytes.AsSpan(0, count)).GetDecoder();
        Decode(count);
        position = length > 0 && chars[0] == '\uFEFF' ? 1 : 0;
        Head = new string(chars, position, length - position);
    }

    /// <summary>The start of the text, for guessing its layout. Looking at it consumes nothing.</summary>
    public string Head { get; }

    public override int Peek() => Fill() ? chars[position] : -1;

    public override int Read() => Fill() ? chars[position++] : -1;

    public override int Read(char[] buffer, int index, int count)
    {
        var copied = 0;
        while (copied < count && Fill())
        {
            var part = Math.Min(count - copied, length - position);
            Array.Copy(chars, position, buffer, index + copied, part);
            position += part;
            copied += part;
        }

        return copied;
    }

    private static Encoding Detect(ReadOnlySpan<byte> head)
    {
        foreach (var encoding in MarkedEncodings)
        {
            if (head.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return head switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8OrWindows1252,
        };
    }

    private bool Fill()
    {
        while (position == length && !ended)
        {
            Decode(stream.ReadAtLeast(bytes, BlockSize, throwOnEndOfStream: false));
        }

        return position < length;
    }

    private void Decode(int count)
    {
        ended = count < BlockSize;
        position = 0;
        length = decoder.GetChars(bytes, 0, count, chars, 0, flush: ended);
    }
}
