using System.Globalization;
using System.Text;

namespace Rams.Cli.Shell;

/// <summary>Measures and wraps text in the cells of a terminal.</summary>
internal static class DisplayText
{
    public const int WidestCharacter = 2;

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : WidthOfRunes(text);

    /// <summary>Breaks at spaces, and inside a word only where that is longer than a line.</summary>
    /// <param name="width">At least <see cref="WidestCharacter"/>, unless the text fits.</param>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        while (Width(text) > width)
        {
            var fitting = FittingLength(text, width);
            var space = text.LastIndexOf(' ', fitting);
            var end = space > 0 ? space : fitting;
            lines.Add(text[..end].TrimEnd(' '));
            text = text[end..].TrimStart(' ');
        }

        lines.Add(text);
        return lines;
    }

    private static int WidthOfRunes(string text)
    {
        var width = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            width += Width(rune);
        }

        return width;
    }

    private static int FittingLength(string text, int width)
    {
        var length = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            width -= Width(rune);
            if (width < 0)
            {
                break;
            }

            length += rune.Utf16SequenceLength;
        }

        return length;
    }

    private static int Width(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format => 0,
        _ => IsWide(rune.Value) ? WidestCharacter : 1,
    };

    // The main blocks of East Asian scripts, full-width forms and emoji.
    private static bool IsWide(int code) => code
        is (>= 0x1100 and <= 0x115F)
        or (>= 0x2E80 and <= 0xA4CF)
        or (>= 0xAC00 and <= 0xD7A3)
        or (>= 0xF900 and <= 0xFAFF)
        or (>= 0xFE30 and <= 0xFE6F)
        or (>= 0xFF00 and <= 0xFF60)
        or (>= 0xFFE0 and <= 0xFFE6)
        or (>= 0x1F300 and <= 0x1FAFF)
        or (>= 0x20000 and <= 0x3FFFD);
}
