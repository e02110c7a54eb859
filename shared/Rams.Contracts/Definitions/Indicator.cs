using System.Text.Json.Serialization;
using Rams.Contracts.Conditions;

namespace Rams.Contracts.Definitions;

/// <summary>What an indicator wears with.</summary>
public enum Clock
{
    Time,
    Usage,
}

/// <summary>A measured quantity that shows an asset's condition.</summary>
public sealed record Indicator
{
    public required string Name { get; init; }

    public string? Unit { get; init; }

    /// <summary>What the quantity can physically be. A reading outside it is a sensor's fault, and is rejected.</summary>
    public PhysicalRange? Range { get; init; }

    /// <summary>Values that a sender puts where it has no measurement, such as -9999. They are counted as bad values.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? Placeholders { get; init; }

    public Clock Clock { get; init; }

    /// <summary>The unit of a reading's <c>usage</c>, such as km. Required on the usage clock.</summary>
    public string? UsageUnit { get; init; }

    /// <summary>Limits that a rising value reaches.</summary>
    public Limits? Upper { get; init; }

    /// <summary>Limits that a falling value reaches.</summary>
    public Limits? Lower { get; init; }

    /// <summary>What applies once the failure limit is reached, such as a speed restriction. Alerts quote it.</summary>
    public string? Restriction { get; init; }

    /// <summary>How far inside the first limit a value must be to count towards ending a breach, in the indicator's unit.</summary>
    public double? Deadband { get; init; }

    /// <summary>How many such values in a row end a breach.</summary>
    public int? ClearAfter { get; init; }

    /// <summary>True where a breach lasts until work is recorded or a person closes it, as for a wheel flat that shows only under load.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Latch { get; init; }

    /// <summary>How far ahead a forecast of the failure limit raises an alert. Zero turns such alerts off.</summary>
    public Quantity? ForecastHorizon { get; init; }

    /// <summary>How long without a reading raises an alert. Left out, it follows each series' own cadence. Zero turns such alerts off.</summary>
    public Quantity? SilentAfter { get; init; }

    /// <summary>What is left out is learned from the fleet.</summary>
    public IndicatorModel? Model { get; init; }

    /// <summary>Null unless just one side has a maintenance limit.</summary>
    internal double? SoleMaintenanceLimit() => Upper?.Maintenance is null ? Lower?.Maintenance : Lower?.Maintenance is null ? Upper.Maintenance : null;

    /// <summary>The distance to the nearer failure limit; negative past it.</summary>
    internal double MarginOf(double value) => Math.Min(Upper?.Failure - value ?? double.PositiveInfinity, value - Lower?.Failure ?? double.PositiveInfinity);

    internal bool IsPlaceholder(double value) => Placeholders?.Contains(value) is true;

    /// <summary>The worst limit that a value is at or past.</summary>
    public Zone ZoneOf(double value)
    {
        var upper = Upper is null ? Zone.Normal
            : value >= Upper.Failure ? Zone.Failure
            : value >= Upper.Maintenance ? Zone.Maintenance
            : value >= Upper.Alert ? Zone.Alert
            : Zone.Normal;
        var lower = Lower is null ? Zone.Normal
            : value <= Lower.Failure ? Zone.Failure
            : value <= Lower.Maintenance ? Zone.Maintenance
            : value <= Lower.Alert ? Zone.Alert
            : Zone.Normal;
        return upper > lower ? upper : lower;
    }
}

/// <summary>The least and the greatest possible value of an indicator, both included, in its unit. Either may be left out.</summary>
public sealed record PhysicalRange
{
    public double? Min { get; init; }

    public double? Max { get; init; }

    public bool Excludes(double value) => value < Min || value > Max;
}

/// <summary>The limits on one side of an indicator, in its unit. A value at or past a limit is a breach.</summary>
public sealed record Limits
{
    public double? Alert { get; init; }

    public double? Maintenance { get; init; }

    public required double Failure { get; init; }

    /// <summary>The limit that a worsening value reaches first.</summary>
    public double First() => Alert ?? Maintenance ?? Failure;

    /// <summary>The limit at which a zone begins, where one is set.</summary>
    public double? Of(Zone zone) => zone switch
    {
        Zone.Alert => Alert,
        Zone.Maintenance => Maintenance,
        Zone.Failure => Failure,
        _ => null,
    };
}
