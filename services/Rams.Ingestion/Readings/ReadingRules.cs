using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Formats.Units;
using Rams.Hosting.Series;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Readings;

/// <summary>Each rule gives the reason to reject a reading, or null.</summary>
internal static class ReadingRules
{
    // Past any measurement, yet small enough that its square is still a number. Sensors send 3.4e38 to mean a fault.
    public const double Largest = 1e30;
    private const long SecondsTo2000 = 946_684_800;

    /// <summary>Also converts a reading in another unit into its indicator's.</summary>
    public static string? Fault(ref Reading reading, AssetClass definition, DateTimeOffset now)
    {
        if (definition.FindIndicator(reading.Indicator) is not { } indicator)
        {
            return $"indicator: {Wording.Quote(reading.Indicator)} is not an indicator of class {Wording.Quote(definition.Name ?? "")}. "
                + $"Add it to the class, or use one of: {RecordRules.Listed(definition.Indicators.Select(each => each.Name))}.";
        }

        if (indicator.DifferenceOf is { } measured)
        {
            return $"indicator: {Wording.Quote(indicator.Name)} is worked out from the parts' {Wording.Quote(measured)}. Send their readings instead.";
        }

        if (BadValue(reading, indicator) is { } bad)
        {
            return bad;
        }

        if (!string.IsNullOrWhiteSpace(reading.Unit) && reading.Unit != indicator.Unit)
        {
            if (UnitConversion.Convert(reading.Value, reading.Unit.Trim(), indicator.Unit ?? "") is not { } converted)
            {
                return UnitFault(reading.Unit, indicator);
            }

            reading = reading with { Value = converted, Unit = null };
        }

        return reading switch
        {
            _ when indicator.IsPlaceholder(reading.Value) => BadValue(reading, indicator),
            _ when Math.Abs(reading.Value) > Largest => $"value: {reading.Value} is too large to be a measurement. Check the sensor.",
            _ when indicator.Range is { } range && range.Excludes(reading.Value) => RangeFault(reading.Value, indicator, range),
            { Usage: null } when indicator is { Clock: Clock.Usage, UsageFrom: null } =>
                $"usage: The field is missing, and {Wording.Quote(indicator.Name)} wears with usage. Add the count in {indicator.UsageUnit}.",
            { UsageUnit: { } stated } when indicator.UsageUnit is { } counted && !UsageUnits.AreSame(stated, counted) =>
                $"usage: It is in {Wording.Quote(stated)}, and {Wording.Quote(indicator.Name)} counts usage in {counted}. Convert it, since usage is never converted here.",
            { Usage: < 0 or > Largest } => $"usage: {reading.Usage} is not a count of usage. Give the odometer or counter, 0 or more.",
            { Source: { } source } when Names.Fault(source) is { } fault => $"source: {fault}",
            _ => RecordRules.TimeFault(reading.Time, now) ?? EpochFault(reading.Time, now),
        };
    }

    /// <summary>Why the value is no measurement by its sender's own account.</summary>
    public static string? BadValue(Reading reading, Indicator indicator) => reading switch
    {
        { Quality: { } quality } when Quality.IsBad(quality) =>
            $"quality: {Wording.Quote(quality)} marks the value of {Wording.Quote(indicator.Name)} as bad, so it is no measurement. Check the sensor.",
        _ when !double.IsFinite(reading.Value) => $"value: {Wording.Quote(indicator.Name)} is given no finite number, so there is no measurement. Check the sensor.",
        _ when indicator.IsPlaceholder(reading.Value) =>
            $"value: {reading.Value} is a placeholder of {Wording.Quote(indicator.Name)}, so it is no measurement. Check the sensor, or take it off the class's list.",
        _ => null,
    };

    /// <summary>Why a reading is not a duplicate of the stored one with its asset, indicator and time.</summary>
    /// <param name="quotes">False leaves out what is stored.</param>
    public static string? Conflict(Reading reading, Sample stored, bool quotes = true)
    {
        var differs = stored.IsExpired() ? null
            : stored.IsVoid() ? "a reading that was voided"
            : reading.Value != stored.Value ? $"{(quotes ? $"the value {stored.Value}" : "another value")}, not {reading.Value}"
            : reading.Usage is { } usage && !double.IsNaN(stored.Usage) && usage != stored.Usage ? $"{(quotes ? $"the usage {stored.Usage}" : "another usage")}, not {usage}"
            : null;
        return differs is null
            ? null
            : $"Conflict: {Wording.Quote(reading.Indicator)} of {Wording.Quote(reading.Asset)} at {RecordRules.Show(reading.Time)} already has {differs}. "
                + "Give a new measurement its own time, or send it as a correction.";
    }

    public static string UnitFault(string unit, Indicator indicator) => string.IsNullOrEmpty(indicator.Unit)
        ? $"unit: {Wording.Quote(unit)} cannot be converted, because {Wording.Quote(indicator.Name)} has no unit. Give it one in the class, or leave the field out."
        : $"unit: {Wording.Quote(unit)} does not convert into {indicator.Unit}, the unit of {Wording.Quote(indicator.Name)}. Use one of: {RecordRules.Listed(UnitConversion.Alike(indicator.Unit))}.";

    private static string RangeFault(double value, Indicator indicator, PhysicalRange range) =>
        $"value: {$"{value} {indicator.Unit}".TrimEnd()} is outside the physical range of {Wording.Quote(indicator.Name)}, "
        + $"which {(value < range.Min ? $"starts at {range.Min}" : $"ends at {range.Max}")}. Check the sensor and the unit, or widen the range in the class.";

    // Seconds from this century, taken for milliseconds, land in ten days of January 1970.
    private static string? EpochFault(DateTimeOffset time, DateTimeOffset now) =>
        time.ToUnixTimeMilliseconds() is >= SecondsTo2000 and var count && count <= now.AddDays(1).ToUnixTimeSeconds()
            ? $"time: {RecordRules.Show(time)} looks like seconds since 1970 taken for milliseconds; as seconds it is {RecordRules.Show(DateTimeOffset.FromUnixTimeSeconds(count))}. Correct the sender."
            : null;
}
