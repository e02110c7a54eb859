using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Formats.Documents;

/// <summary>Turns a document's scalars into the JSON form of their field's type.</summary>
internal static class Scalars
{
    /// <summary>The value as JSON, or null and the reason.</summary>
    public static JsonNode? Bind(ScalarNode scalar, Type type, out string problem)
    {
        problem = "";
        if (type == typeof(DateTimeOffset) || type == typeof(DateOnly))
        {
            var isTime = TimeText.TryParse(scalar.Text, out var time, out var timeProblem);
            problem = timeProblem ?? "";
            return !isTime ? null : type == typeof(DateOnly) ? JsonValue.Create($"{DayOf(scalar.Text, time):O}") : JsonValue.Create(time);
        }

        var value = Convert(scalar, type);
        if (value is null)
        {
            problem = $"{Wording.Quote(scalar.Text)} {Complaint(scalar, type)}";
        }

        return value;
    }

    public static string Expectation(Type type) => Type.GetTypeCode(type) switch
    {
        _ when type.IsEnum => $"one of {string.Join(", ", NamesOf(type))}",
        _ when type == typeof(Quantity) => "a number with a unit, such as '4 y', '720 h', '30000 km' or '0.05 /y'",
        _ when type == typeof(DateTimeOffset) => "a time such as 2026-03-01T08:00:00Z, or a date such as 2026-03-01",
        _ when type == typeof(DateOnly) => "a date such as 2026-03-01",
        TypeCode.String => "text",
        TypeCode.Boolean => "true or false",
        TypeCode.Double => "a finite number, such as 2.5",
        TypeCode.Int32 or TypeCode.Int64 => "a whole number",
        _ => "a single value",
    };

    // The day that the writer wrote, whatever its zone.
    private static DateOnly DayOf(string text, DateTimeOffset time) =>
        DateOnly.TryParseExact(text.Split('T', ' ')[0], "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : DateOnly.FromDateTime(time.UtcDateTime);

    private static JsonValue? Convert(ScalarNode scalar, Type type) => Type.GetTypeCode(type) switch
    {
        _ when type.IsEnum => JsonValue.Create(NamesOf(type).Find(name => name.Equals(scalar.Text.Trim(), StringComparison.OrdinalIgnoreCase))),
        _ when type == typeof(Quantity) => Quantity.TryParse(scalar.Text, out _) ? JsonValue.Create(scalar.Text) : null,
        TypeCode.Boolean => scalar.CanBe(ScalarKind.Boolean) && bool.TryParse(scalar.Text, out var flag) ? JsonValue.Create(flag) : null,
        TypeCode.Double => JsonValue.Create(NumberOf(scalar)),
        TypeCode.Int32 => JsonValue.Create(WholeNumberOf(scalar, int.MinValue, int.MaxValue)),
        TypeCode.Int64 => JsonValue.Create(WholeNumberOf(scalar, long.MinValue, long.MaxValue)),
        _ => scalar.CanBe(ScalarKind.Text) ? JsonValue.Create(scalar.Text) : null,
    };

    private static string Complaint(ScalarNode scalar, Type type) => type switch
    {
        { IsEnum: true } => $"is not a choice here. {Wording.Choices(scalar.Text, NamesOf(type))}",
        _ when type == typeof(string) => "is not text. Put it in quotes.",
        { IsPrimitive: true } when scalar.Kind == ScalarKind.Text => $"is text. Give {Expectation(type)}, without quotes.",
        _ => $"does not fit here. Give {Expectation(type)}.",
    };

    private static double? NumberOf(ScalarNode scalar) =>
        scalar.CanBe(ScalarKind.Number) && double.TryParse(scalar.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    private static long? WholeNumberOf(ScalarNode scalar, long least, long most) =>
        scalar.CanBe(ScalarKind.Number) && long.TryParse(scalar.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : null;

    private static List<string> NamesOf(Type enumType) =>
        [.. Enum.GetValues(enumType).Cast<object>().Select(value => JsonSerializer.SerializeToElement(value, enumType, RamsJson.Options).ToString())];
}
