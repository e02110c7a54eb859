using System.Globalization;
using System.Text.RegularExpressions;
using Rams.Contracts.Api;
using Rams.Formats.Tables;

namespace Rams.Dashboard.Recording;

/// <summary>Reads what a person types. Each method throws <see cref="InvalidInputException"/> with the field's label.</summary>
internal static partial class EntryText
{
    /// <summary>A number with a decimal point or a decimal comma, and spaces only between thousands. One that could be meant two ways is asked about.</summary>
    public static double Number(string label, string text)
    {
        var typed = Required(label, text).Replace('\u2212', '-');
        var plain = string.Concat(typed.Where(letter => !char.IsWhiteSpace(letter))).Replace(',', '.');
        if (TwoWays().IsMatch(typed))
        {
            throw new InvalidInputException(label, $"'{typed}' can be read two ways. Write {plain.Replace(".", "", StringComparison.Ordinal)} if the mark parts thousands, or {typed}0 if it is a decimal mark.");
        }

        return Plain().IsMatch(typed) && double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new InvalidInputException(label, $"'{text}' is not a number. Write it like 2.5 or 2,5, with no unit and no mark between thousands.");
    }

    /// <summary>An amount with its unit, such as <c>1,5 y</c>, as the platform writes it.</summary>
    public static string Amount(string label, string text) => WithUnit().Match(text) is { Success: true } parts
        ? FormattableString.Invariant($"{Number(label, parts.Groups[1].Value)} {parts.Groups[2].Value}")
        : text;

    /// <summary>A local time in a zone, or the present where none is typed.</summary>
    public static DateTimeOffset Time(string text, string zone, DateTimeOffset now, string label = "Time") =>
        string.IsNullOrWhiteSpace(text) ? now
        : !TimeZoneInfo.TryFindSystemTimeZoneById(zone, out var found) ? throw new InvalidInputException("Time zone", $"'{zone}' is not known. Choose one from the list.")
        : TimeText.TryParse(text, found, order: null, out var time, out var problem) ? time
        : throw new InvalidInputException(label, problem);

    public static string Required(string label, string text) =>
        string.IsNullOrWhiteSpace(text) ? throw new InvalidInputException(label, "This is empty. Fill it in.") : text.Trim();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex TwoWays();

    [GeneratedRegex(@"^[-+]?([0-9]*|[0-9]{1,3}(\s[0-9]{3})+)([.,][0-9]*)?([eE][-+]?[0-9]+)?$")]
    private static partial Regex Plain();

    [GeneratedRegex(@"^([-+]?[0-9][0-9.,\s]*(?:[eE][-+]?[0-9]+)?)(.+)$")]
    private static partial Regex WithUnit();
}
