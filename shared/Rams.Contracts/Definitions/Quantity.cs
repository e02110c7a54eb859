using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Rams.Contracts.Definitions;

/// <summary>
/// A duration (<c>4 y</c>, <c>30000 km</c>) or a rate (<c>0.05 /y</c>, <c>2 /km</c>) with its unit.
/// A year is 8,760 hours and a month 730. Any unit that is not one of time is a unit of usage.
/// </summary>
[JsonConverter(typeof(Converter))]
public sealed partial record Quantity(double Value, string Unit, bool IsRate = false)
{
    public const double DaysPerYear = 365;

    /// <summary>False for a unit of usage, such as km or cycles.</summary>
    public bool IsTime => HoursIn(Unit) is not null;

    /// <summary>A duration in days, or a rate per day.</summary>
    /// <param name="usagePerDay">Needed for a unit of usage: how much of it the asset accrues in a day.</param>
    public double InDays(double? usagePerDay = null)
    {
        var daysPerUnit = HoursIn(Unit) / 24 ?? 1 / usagePerDay
            ?? throw new InvalidOperationException($"'{this}' is in a unit of usage, so it needs a usage per day.");
        return IsRate ? Value / daysPerUnit : Value * daysPerUnit;
    }

    /// <summary>A duration in years, or a rate per year.</summary>
    /// <inheritdoc cref="InDays"/>
    public double InYears(double? usagePerDay = null) => IsRate ? InDays(usagePerDay) * DaysPerYear : InDays(usagePerDay) / DaysPerYear;

    public static Quantity Parse(string text) => TryParse(text, out var quantity)
        ? quantity
        : throw new FormatException($"'{text}' is not a number with a unit. Write a duration like '4 y', '720 h' or '30000 km', and a rate like '0.05 /y'.");

    public static bool TryParse(string? text, [NotNullWhen(true)] out Quantity? quantity)
    {
        var match = Pattern().Match(text ?? "");
        quantity = match.Success
            && double.TryParse(match.Groups["value"].ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? new Quantity(value, match.Groups["unit"].Value, match.Groups["per"].Success)
            : null;
        return quantity is not null;
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Value} {(IsRate ? "/" : "")}{Unit}");

    // A bare "m" is left to metres: read as months or minutes it would be a guess.
    private static double? HoursIn(string unit) => unit.ToLowerInvariant() switch
    {
        "s" or "sec" or "second" or "seconds" => 1.0 / 3600,
        "min" or "minute" or "minutes" => 1.0 / 60,
        "h" or "hr" or "hrs" or "hour" or "hours" => 1,
        "d" or "day" or "days" => 24,
        "w" or "wk" or "week" or "weeks" => 168,
        "mo" or "month" or "months" => 730,
        "y" or "yr" or "yrs" or "year" or "years" => 8760,
        _ => null,
    };

    [GeneratedRegex(@"^\s*(?<value>(?>[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?))\s*(?<per>/|per\s)?\s*(?<unit>\p{L}[\p{L}\-_]*)\s*$")]
    private static partial Regex Pattern();

    private sealed class Converter : JsonConverter<Quantity>
    {
        public override Quantity Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String && TryParse(reader.GetString(), out var quantity)
                ? quantity
                : throw new JsonException("Expected a number with a unit, such as '4 y' or '0.05 /y'.");

        public override void Write(Utf8JsonWriter writer, Quantity value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());
    }
}
