namespace Rams.Notification.Deliveries.Sending;

internal static class PlainText
{
    /// <summary>Text from outside as one line, so that it can start neither a header nor a line that looks like ours.</summary>
    public static string Line(string text, int longest = 2000)
    {
        var runes = text.EnumerateRunes().Take(longest + 1).ToList();
        var line = string.Concat(runes.Take(longest).Select(rune => System.Text.Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 ? " " : rune.ToString()));
        return runes.Count > longest ? $"{line}…" : line;
    }
}
