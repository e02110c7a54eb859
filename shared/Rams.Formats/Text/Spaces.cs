namespace Rams.Formats.Text;

/// <summary>Spaces and hyphens that look alike, and characters that cannot be seen. They come with text that is pasted from pages and documents.</summary>
public static class Spaces
{
    private const string Invisible = "\u00AD\u200B\u200E\u200F\u2060\uFEFF";
    private const string Hyphens = "\u2010\u2011";

    /// <summary>The name as it looks: its words, with one ordinary space between them.</summary>
    public static string Plain(string name) => HasLookAlikes(name) || name.Contains("  ", StringComparison.Ordinal)
        ? string.Join(' ', string.Concat(name.Where(letter => !IsInvisible(letter)).Select(letter => Hyphens.Contains(letter) ? '-' : letter)).Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
        : name;

    internal static bool HasLookAlikes(string name) =>
        !System.Text.Ascii.IsValid(name) && name.Any(letter => IsInvisible(letter) || Hyphens.Contains(letter) || (char.IsWhiteSpace(letter) && !char.IsAscii(letter)));

    internal static bool IsInvisible(char letter) => Invisible.Contains(letter);

    internal static string Trim(string cell)
    {
        var trimmed = cell.Trim();
        return trimmed.Length > 0 && (trimmed[0] > '\u00A0' || trimmed[^1] > '\u00A0') ? trimmed.AsSpan().Trim(Invisible).Trim().ToString() : trimmed;
    }
}
