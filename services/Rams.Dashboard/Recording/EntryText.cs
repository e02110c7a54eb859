using System.Globalization;
using Rams.Contracts.Api;
using Rams.Formats.Tables;

namespace Rams.Dashboard.Recording;

/// <summary>Reads what a person types. Each method throws <see cref="InvalidInputException"/> with the field's label.</summary>
internal static class EntryText
{
    /// <summary>A measurement, with a decimal point or a decimal comma.</summary>
    public static double Number(string label, string text)
    {
        var plain = string.Concat(Required(label, text).Where(letter => !char.IsWhiteSpace(letter))).Replace(',', '.').Replace('\u2212', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new InvalidInputException(label, $"'{text}' is not a number. Write it like 2.5 or 2,5, with no unit and no mark between thousands.");
    }

    /// <summary>An odometer or counter. These run to thousands, so 120,500 could be meant either way and is refused.</summary>
    public static double Count(string label, string text) => text.Trim() is [not '0', .., ',' or '.', _, _, _] and { Length: <= 7 }
        ? throw new InvalidInputException(label, $"'{text}' can be read two ways. Leave out the mark between thousands, or give fewer decimals.")
        : Number(label, text);

    /// <summary>A local time in a zone, or the present where none is typed.</summary>
    public static DateTimeOffset Time(string text, string zone, DateTimeOffset now) =>
        string.IsNullOrWhiteSpace(text) ? now
        : !TimeZoneInfo.TryFindSystemTimeZoneById(zone, out var found) ? throw new InvalidInputException("Time zone", $"'{zone}' is not known. Choose one from the list.")
        : TimeText.TryParse(text, found, order: null, out var time, out var problem) ? time
        : throw new InvalidInputException("Time", problem);

    public static string Required(string label, string text) =>
        string.IsNullOrWhiteSpace(text) ? throw new InvalidInputException(label, "This is empty. Fill it in.") : text.Trim();
}
