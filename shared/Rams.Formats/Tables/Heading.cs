using System.Text.RegularExpressions;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>A column's heading, parted from the unit or zone that it states: <c>wear [mm]</c>, <c>Temp, °F</c>, <c>time UTC</c>.</summary>
internal sealed partial record Heading(string Name, string? Unit)
{
    private const int Longest = 200;

    public static Heading Of(string text)
    {
        if (text.Length > Longest)
        {
            return new(text, null);
        }

        var brackets = Brackets().Matches(text).Where(match => match.Index > 0).ToList();
        if (brackets.FindLast(match => IsUnitOrZone(Inside(match))) is { } stating)
        {
            return new(Spaces.Plain(text.Remove(stating.Index, stating.Length)).Trim(), Inside(stating));
        }

        // Loggers add a remark after the unit: Temp, °F (serial 123).
        var last = brackets is [.., var final] && final.Index + final.Length == text.Length ? final : null;
        var rest = last is null ? text : text[..last.Index].TrimEnd();
        if (AfterComma().Match(rest) is { Success: true } comma && IsUnitOrZone(comma.Groups["unit"].Value))
        {
            return new(comma.Groups["name"].Value, comma.Groups["unit"].Value);
        }

        if (ZoneAtEnd().Match(rest) is { Success: true } zone && ZoneText.LooksLikeZone(zone.Groups["zone"].Value))
        {
            return new(zone.Groups["name"].Value, zone.Groups["zone"].Value);
        }

        return new(rest, last is null ? null : Inside(last));
    }

    /// <summary>
    /// A heading whose last words name a unit, as in <c>gap_mm</c> or <c>Gap in inches</c>.
    /// They may mean something else, as in <c>temp_in</c>, so the caller judges whether the unit fits.
    /// </summary>
    public static Heading? WithSuffix(string text)
    {
        if (text.Length > Longest)
        {
            return null;
        }

        return Joints().Matches(text)
            .Select(joint => new Heading(text[..joint.Index], text[(joint.Index + joint.Length)..]))
            .Prepend(new Heading("", text))
            .FirstOrDefault(heading => UnitConversion.IsKnown(heading.Unit ?? ""));
    }

    /// <summary>What is left of a name without letter case, spaces, joining marks and the sign of a comment.</summary>
    public static string Key(string name) =>
        string.Concat(name.TrimStart('#').Where(letter => !char.IsWhiteSpace(letter) && !Spaces.IsInvisible(letter) && !"_-./()[]".Contains(letter))).ToLowerInvariant();

    public static bool Same(string first, string second) => Key(first) == Key(second);

    private static bool IsUnitOrZone(string text) => UnitConversion.IsKnown(text) || ZoneText.LooksLikeZone(text);

    private static string Inside(Match brackets) => brackets.Value[1..^1].Trim();

    [GeneratedRegex(@"[\[({][^\[\](){}]+[\])}]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"^(?<name>.*\S)\s*[,;:]\s+(?<unit>.+)$|^(?<name>[^,]+),(?<unit>.+)$")]
    private static partial Regex AfterComma();

    [GeneratedRegex(@"^(?<name>.*?(?:time|date|stamp|measured.at))(?:\s+in)?[\s_-]+(?<zone>\S.*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ZoneAtEnd();

    [GeneratedRegex(@"[\s_]in[\s_](?=.)|[\s_/-]+|(?=[%°])|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Joints();
}
