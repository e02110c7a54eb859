namespace Rams.Formats.Text;

/// <summary>A sender's verdict on its own value, as OPC UA and historians give it.</summary>
public static class Quality
{
    private const string Name = "quality";

    /// <summary>Telegraf puts a sentence before the name of the status.</summary>
    public static bool IsBad(string? quality) => quality is not null
        && (quality.AsSpan().TrimStart().StartsWith("bad", StringComparison.OrdinalIgnoreCase) || quality.Contains("StatusBad", StringComparison.OrdinalIgnoreCase));

    /// <summary>Of two verdicts on one value, a bad one stands.</summary>
    internal static string? Worse(string? first, string? second) => IsBad(first) ? first : second ?? first;

    internal static bool IsName(string key) => key.Equals(Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>True for a key such as <c>gap_quality</c>, which judges one field alone.</summary>
    internal static bool IsNameFor(string key, string field) =>
        key.Length == field.Length + 1 + Name.Length
        && key.StartsWith(field, StringComparison.OrdinalIgnoreCase)
        && !char.IsLetterOrDigit(key[field.Length])
        && key.EndsWith(Name, StringComparison.OrdinalIgnoreCase);
}
