using System.Text.RegularExpressions;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>What the lines above a header say about units and the zone.</summary>
/// <param name="Unit">That of all values: <c>Units: in</c>, or <c>All values in inches</c>.</param>
/// <param name="Mentioned">A unit that a title names without saying of what: <c>Gap survey (inches)</c>.</param>
/// <param name="MentionedZone">Likewise a zone: <c>Exported 2026-07-02 (UTC+2)</c>.</param>
internal sealed partial record Titles(string? Unit, string? Mentioned, string? Zone, string? MentionedZone)
{
    /// <summary>Mentioned in place of a unit.</summary>
    public const string Imperial = "imperial";

    private const int LongestTitle = 500;
    private const RegexOptions Matching = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static Titles Of(IEnumerable<TableRow> rows)
    {
        var lines = LinesOf(rows);
        IEnumerable<string> Found(Regex pattern) => lines.SelectMany(line => pattern.Matches(line)).Select(match => match.Groups[1].Value.Trim());

        return new(
            Found(StatedUnit()).FirstOrDefault(IsUnit),
            Found(MentionedUnit()).FirstOrDefault(IsUnit) ?? (Found(ImperialUnits()).Any() ? Imperial : null),
            Found(StatedZone()).FirstOrDefault(ZoneText.LooksLikeZone),
            Found(MentionedOffset()).FirstOrDefault());
    }

    /// <summary>Writes into each heading the unit that a title gives after its name: <c>gap: in</c>, or <c>Gap in inches</c>.</summary>
    public static List<string> WithUnits(List<string> headings, IEnumerable<TableRow> rows)
    {
        List<Heading> named =
        [
            .. from line in LinesOf(rows)
               from clause in line.Split(',', ';')
               let match = NamedUnit().Match(clause)
               let unit = match.Groups["unit"].Value
               where (unit is "C" or "F" || IsUnit(unit)) && !ColumnNames.IsUnit(match.Groups["name"].Value)
               select new Heading(match.Groups["name"].Value, unit),
        ];
        return headings.ConvertAll(heading =>
            Heading.Of(heading).Unit is null && named.Find(stated => Heading.Same(stated.Name, heading)) is { } own ? $"{heading} [{own.Unit}]" : heading);
    }

    /// <summary>Adds what remarks under the table say. They may be about a part of it, so their unit is only a mention.</summary>
    public Titles WithFootnotes(IEnumerable<TableRow> rows)
    {
        var notes = Of(rows);
        return this with { Mentioned = Mentioned ?? notes.Unit, Zone = Zone ?? notes.Zone };
    }

    /// <summary>Titles that state the same again.</summary>
    public IEnumerable<string> Lines() => new[] { Unit is null ? null : $"Units: {Unit}", Zone is null ? null : $"Time zone: {Zone}" }.OfType<string>();

    // A single letter after 'Unit' more likely names a train.
    private static bool IsUnit(string text) => UnitConversion.IsKnown(text) && text is not [>= 'A' and <= 'Z'];

    private static List<string> LinesOf(IEnumerable<TableRow> rows) =>
        [.. rows.Select(row => string.Join(' ', row.Cells.Where(cell => cell.Length > 0))).Where(line => line.Length <= LongestTitle)];

    [GeneratedRegex(@"^[#\s]*(?:units?:\s*)?(?<name>[^:=(\[]+?)(?:[ _]units?)?(?:\s*[:=(\[]\s*|\s+in\s+|\s+)(?<unit>(?:deg(?:rees)? )?[^\s)\]]+)[)\].\s]*$", Matching)]
    private static partial Regex NamedUnit();

    [GeneratedRegex(@"\b(units?\W+(?:imperial|us|english)\b|(?:imperial|us customary|english) units)", Matching)]
    private static partial Regex ImperialUnits();

    [GeneratedRegex(@"\b((?:UTC|GMT) ?[-+] ?[0-9:]+|CES?T\b|Europe/\w+)")]
    private static partial Regex MentionedOffset();

    [GeneratedRegex(@"(?:\bunits?\b\s*[:=]?|\b(?:values?|measurements?|readings?|dimensions?)(?: are)?(?: given)? in\b)\s*[\[(]?((?:deg(?:rees)? )?[^\s,;)\]]+)", Matching)]
    private static partial Regex StatedUnit();

    [GeneratedRegex(@"(?:[\[(]\s*(?:in )?|\bin |, )([^\[\](),;]+?)\s*(?:[\]),;]|$)", Matching)]
    private static partial Regex MentionedUnit();

    [GeneratedRegex(@"\b(?:time[ _]?zone|tz|(?:utc|gmt)[ _]offset|(?:times?|timestamps?|dates?)(?: are)?(?: given)?(?: in)?)\b\s*[:=]?\s*((?:UTC|GMT) ?[-+] ?[0-9:]+|[^\s,;)\]]*[^\s,;.)\]])", Matching)]
    private static partial Regex StatedZone();
}
