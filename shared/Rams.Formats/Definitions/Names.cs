using Rams.Formats.Text;

namespace Rams.Formats.Definitions;

/// <summary>What a tag, or any other name that identifies something, may be.</summary>
public static class Names
{
    public const int Longest = 200;

    /// <summary>Why the text cannot be a name, or null where it can.</summary>
    public static string? Fault(string name) =>
        string.IsNullOrWhiteSpace(name) ? "The text is blank. Give a name."
        : name.Length > Longest ? $"{Wording.Quote(name)} has {name.Length} characters. Use at most {Longest}."
        : name.Any(char.IsControl) ? $"{Wording.Quote(name)} holds a line break or another control character. Remove it."
        : name.AsSpan().Trim().Length != name.Length ? $"{Wording.Quote(name)} begins or ends with a space. Remove it."
        : null;

    /// <summary>Why the text cannot be a note or a description, or null where it can.</summary>
    public static string? FreeTextFault(string? text)
    {
        const int LongestText = 4000;
        return text?.Length > LongestText ? $"The text has {text.Length} characters. Use at most {LongestText}." : null;
    }
}
