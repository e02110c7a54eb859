using System.Globalization;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Ingestion.Mqtt.Mapping;

/// <summary>Reads values as devices write them. Each method throws <see cref="InvalidInputException"/> for one that it cannot use.</summary>
internal static class DeviceValues
{
    // From 2000 to 2262 in seconds. The same span in the next unit begins far above its end, so a count's size gives its unit.
    private const decimal FirstSecond = 946_684_800;
    private const decimal LastSecond = 9_223_372_036;

    private static readonly decimal[] CountsPerSecond = [1, 1_000, 1_000_000, 1_000_000_000];

    public static string Text(JsonElement value, Selector from) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString() ?? "",
        JsonValueKind.Number => value.GetRawText(),
        _ => throw Unusable(value, from, "is neither text nor a number"),
    };

    /// <summary>A number may be in quotes. Null gives NaN, which is counted as a bad value.</summary>
    public static double Number(JsonElement value, Selector from, bool allowsBoolean = false) => value.ValueKind switch
    {
        JsonValueKind.Null => double.NaN,
        JsonValueKind.True or JsonValueKind.False when allowsBoolean => value.GetBoolean() ? 1 : 0,
        JsonValueKind.Number or JsonValueKind.String when double.TryParse(Text(value, from), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => throw Unusable(value, from, "is not a number like 3.2"),
    };

    /// <summary>Text, or a count of seconds, milliseconds, microseconds or nanoseconds since 1970.</summary>
    public static DateTimeOffset Time(JsonElement value, Selector from, TimeZoneInfo? zone)
    {
        var text = Text(value, from);
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count))
        {
            foreach (var seconds in CountsPerSecond.Select(perSecond => count / perSecond))
            {
                if (seconds is >= FirstSecond and <= LastSecond)
                {
                    return UnixMicroseconds.ToTime((long)(seconds * 1_000_000));
                }
            }
        }

        if (value.ValueKind == JsonValueKind.Number)
        {
            throw new InvalidInputException(from.Part, $"{from} is {text}, which is no time since 2000 in s, ms, us or ns. Check the device's clock.");
        }

        return TimeText.TryParse(text, zone, order: null, out var time, out var problem) ? time
            : zone is null && TimeText.TryParse(text, TimeZoneInfo.Utc, order: null, out _, out _)
            ? throw new InvalidInputException(from.Part, $"{from} is {Wording.Quote(text)}, which states no zone. Give the mapping a timeZone, such as Europe/Oslo.")
            : throw new InvalidInputException(from.Part, problem);
    }

    private static InvalidInputException Unusable(JsonElement value, Selector from, string fault) =>
        new(from.Part, $"{from} is {Wording.Quote(value.ValueKind == JsonValueKind.String ? Text(value, from) : value.GetRawText())}, which {fault}. Check the device and the mapping.");
}
