using System.Text.RegularExpressions;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>What the lines above a header say about units and the zone.</summary>
/// <param name="Unit">That of all values: <c>Units: in</c>, or <c>All values in inches</c>.</param>
/// <param name="Mentioned">A unit that a title names without saying of what: <c>Gap survey (inches)</c>.</param>
internal sealed partial record Titles(string? Unit, string? Mentioned, string? Zone)
{
    private const int LongestTitle = 500;
    private const RegexOptions Matching = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static Titles Of(IEnumerable<TableRow> rows)
    {
        var lines = rows.Select(row => string.Join(' ', row.Cells.Where(cell => cell.Length > 0))).Where(line => line.Length <= LongestTitle).ToList();
        IEnumerable<string> Found(Regex pattern) => lines.SelectMany(line => pattern.Matches(line)).Select(match => match.Groups[1].Value.Trim());

        // A single letter after 'Unit' more likely names a train.
        static bool IsUnit(string text) => UnitConversion.IsKnown(text) && text is not [>= 'A' and <= 'Z'];
        return new(Found(StatedUnit()).FirstOrDefault(IsUnit), Found(MentionedUnit()).FirstOrDefault(IsUnit), Found(StatedZone()).FirstOrDefault(ZoneText.LooksLikeZone));
    }

    /// <summary>Titles that state the same again.</summary>
    public IEnumerable<string> Lines() => new[] { Unit is null ? null : $"Units: {Unit}", Zone is null ? null : $"Time zone: {Zone}" }.OfType<string>();

    [GeneratedRegex(@"(?:\bunits?\b\s*[:=]?|\b(?:values?|measurements?|readings?|dimensions?)(?: are)?(?: given)? in\b)\s*[\[(]?((?:deg(?:rees)? )?[^\s,;)\]]+)", Matching)]
    private static partial Regex StatedUnit();

    [GeneratedRegex(@"(?:[\[(]\s*(?:in )?|\bin |, )([^\[\](),;]+?)\s*(?:[\]),;]|$)", Matching)]
    private static partial Regex MentionedUnit();

    [GeneratedRegex(@"\b(?:time[ _]?zone|tz|(?:times?|timestamps?|dates?)(?: are)?(?: given)?(?: in)?)\b\s*[:=]?\s*((?:UTC|GMT) ?[-+] ?[0-9:]+|[^\s,;)\]]*[^\s,;.)\]])", Matching)]
    private static partial Regex StatedZone();
}
