using System.Globalization;
using System.Text.RegularExpressions;

namespace Rams.Formats.Tables;

/// <summary>Time zones as people write them: by name, by offset or by abbreviation.</summary>
internal static partial class ZoneText
{
    public const string Examples = "Name one like Europe/Oslo, UTC or UTC+02:00.";

    private const int Longest = 60;

    private static readonly string[] Regions = ["Europe", "America", "Asia", "Australia", "Africa"];

    // Those with one meaning. BST, CST and IST have several. The zone database has CET, EET and WET, with their summer time.
    private static readonly Dictionary<string, int> Abbreviations = new(StringComparer.OrdinalIgnoreCase)
    {
        ["WEST"] = 1,
        ["MEZ"] = 1,
        ["CEST"] = 2,
        ["MESZ"] = 2,
        ["SAST"] = 2,
        ["EEST"] = 3,
        ["MSK"] = 3,
        ["AWST"] = 8,
        ["JST"] = 9,
        ["KST"] = 9,
        ["AEST"] = 10,
        ["AEDT"] = 11,
        ["NZST"] = 12,
        ["NZDT"] = 13,
        ["EDT"] = -4,
        ["EST"] = -5,
        ["MDT"] = -6,
        ["MST"] = -7,
        ["PDT"] = -7,
        ["PST"] = -8,
    };

    public static TimeZoneInfo? Find(string text)
    {
        if (text.ToUpperInvariant() is "UTC" or "GMT" or "Z")
        {
            return TimeZoneInfo.Utc;
        }

        if (Offset().Match(text) is { Success: true } match)
        {
            var minutes = match.Groups["minutes"].Success ? int.Parse(match.Groups["minutes"].ValueSpan, CultureInfo.InvariantCulture) : 0;
            var offset = new TimeSpan(int.Parse(match.Groups["hours"].ValueSpan, CultureInfo.InvariantCulture), minutes, 0);
            return offset.TotalHours > 14 ? null : Fixed(match.Groups["sign"].Value == "+" ? offset : -offset);
        }

        if (Abbreviations.TryGetValue(text, out var hours))
        {
            return Fixed(TimeSpan.FromHours(hours));
        }

        var id = text.Length == 3 ? text.ToUpperInvariant() : text;
        var city = City().Match(text);
        string[] ids = city.Success ? [id, .. Regions.Select(region => $"{region}/{city.Groups[1].Value.Replace(' ', '_')}")] : [id];
        return text.Length > Longest || text.Contains('.') ? null
            : ids.Select(each => TimeZoneInfo.TryFindSystemTimeZoneById(each, out var zone) ? zone : null).FirstOrDefault(zone => zone is not null);
    }

    /// <summary>Whether the text is meant as a zone, known or not.</summary>
    public static bool LooksLikeZone(string text) => text.Length <= Longest && (Abbreviations.ContainsKey(text) || Offset().IsMatch(text) || Zonelike().IsMatch(text));

    private static TimeZoneInfo Fixed(TimeSpan offset)
    {
        var name = $"UTC{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}";
        return TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name);
    }

    [GeneratedRegex(@"^(?:UTC|GMT)?\s*(?<sign>[-+\u2212])\s*(?<hours>[0-9]{1,2})(?::?(?<minutes>[0-5][0-9]))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Offset();

    [GeneratedRegex("^([A-Z][a-z]+(?: [A-Z][a-z]+)??)(?: [Tt]ime)?$")]
    private static partial Regex City();

    [GeneratedRegex(@"^[A-Z]{1,2}[SDE]T$|^(?:[ECPL]T|(?:Eastern|Central|Mountain|Pacific|UK)(?: [Tt]ime)?)$|(?i:\b(?:UTC|GMT|CET|EET|local|(?:standard|summer|winter|daylight|european) time)\b|^(?:Africa|America|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US)/)")]
    private static partial Regex Zonelike();
}
