using System.Globalization;
using System.Text.Json.Serialization;
using Rams.Contracts.Conditions;

namespace Rams.Contracts.Definitions;

/// <summary>Limits that follow an attribute of the asset. The indicator's own hold where no band fits.</summary>
public sealed record LimitBanding
{
    public required string Attribute { get; init; }

    /// <summary>That of the attribute's numbers, such as km/h.</summary>
    public string? Unit { get; init; }

    /// <summary>The first that fits holds.</summary>
    public required IReadOnlyList<LimitBand> Bands { get; init; }

    /// <summary>Null unless an attribute's text is a number, alone or with this unit.</summary>
    internal static double? NumberIn(string? text, string? unit)
    {
        var bare = unit is not null && text?.EndsWith(unit, StringComparison.OrdinalIgnoreCase) is true ? text[..^unit.Length] : text;
        return double.TryParse(bare, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
    }

    internal LimitBand? BandOf(string? value) =>
        value is null ? null : Bands.FirstOrDefault(band => NumberIn(value, Unit) <= band.UpTo || value.Equals(band.Is, StringComparison.OrdinalIgnoreCase));
}

/// <summary>The limits for some values of an attribute. One that is left out is the indicator's.</summary>
public sealed record LimitBand
{
    /// <summary>The highest number of the band, which is included.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? UpTo { get; init; }

    /// <summary>In place of <see cref="UpTo"/>: a text, in any letter case.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Is { get; init; }

    public Limits? Upper { get; init; }

    public Limits? Lower { get; init; }
}

/// <summary>The limits on both sides of an indicator.</summary>
public sealed record LimitSet
{
    public Limits? Upper { get; init; }

    public Limits? Lower { get; init; }
}

/// <summary>How far an attribute, such as the speed, must come down for a value to be inside a limit that it has reached.</summary>
/// <param name="UpTo">Null where no band will do.</param>
public sealed record BandAdvice(Zone Limit, string Attribute, double? UpTo, string? Unit)
{
    internal string InWords() =>
        FormattableString.Invariant($"{RamsJson.Name(Limit)}: {(UpTo is null ? $"at no {Attribute}" : $"{Attribute} up to {UpTo} {Unit}")}").TrimEnd();
}
