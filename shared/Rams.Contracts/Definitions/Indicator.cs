using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Rams.Contracts.Conditions;

namespace Rams.Contracts.Definitions;

/// <summary>What an indicator wears with.</summary>
public enum Clock
{
    Time,
    Usage,
}

/// <summary>What an indicator does over time.</summary>
public enum Behaviour
{
    /// <summary>It has a lasting trend, and so a remaining life.</summary>
    Wears,

    /// <summary>It strays about a baseline and comes back.</summary>
    Fluctuates,
}

/// <summary>The assets of its class that an asset is compared with.</summary>
public enum Peers
{
    Site,
    Parent,
    Class,
}

/// <summary>Where an indicator's usage comes from, if not from a counter of the asset's own.</summary>
public enum UsageSource
{
    /// <summary>A reading gives the counter of the vehicle that carries the asset.</summary>
    Parent,

    /// <summary>It accrues at the asset's <c>usageRate</c>, as tonnage does on a line.</summary>
    Traffic,
}

public enum RunStatistic
{
    Sd,
    Mean,
    Min,
    Max,

    /// <summary>The largest size, given positive.</summary>
    Peak,
}

/// <summary>What a segment takes from the points of a run.</summary>
public sealed record ChannelStatistic
{
    public required string Channel { get; init; }

    public required RunStatistic Statistic { get; init; }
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

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public UsageSource? UsageFrom { get; init; }

    /// <summary>Left out, a run gives it the worst value of the channel with its name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ChannelStatistic? From { get; init; }

    /// <summary>An indicator of the asset's parts. This one is then their highest value less their lowest.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? DifferenceOf { get; init; }

    /// <summary>Limits that a rising value reaches.</summary>
    public Limits? Upper { get; init; }

    /// <summary>Limits that a falling value reaches.</summary>
    public Limits? Lower { get; init; }

    /// <summary>Other limits for assets by one of their attributes, such as the speed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LimitBanding? LimitsBy { get; init; }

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

    /// <summary>How many of the latest readings must be past a limit for a breach. By default one is enough.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Confirmation? Confirm { get; init; }

    /// <summary>Learned where it is left out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Behaviour? Behaviour { get; init; }

    /// <summary>Set to raise an anomaly when an asset departs from these others, in place of its own baseline.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Peers? Peers { get; init; }

    /// <summary>Other indicators of the same asset that move this one, such as the ambient temperature.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? ExplainedBy { get; init; }

    /// <summary>How often a sound asset may raise an anomaly: <c>0.02 /y</c> by default. Zero turns anomalies off.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Quantity? FalseAlarms { get; init; }

    /// <summary>What maintenance does to it. What is left out is learned from the fleet.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ActivityEffect>? Effects { get; init; }

    /// <summary>The life ends once restorations follow each other sooner than this. By default a quarter of an average asset's first cycle.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Quantity? ShortestCycle { get; init; }

    /// <summary>What is left out is learned from the fleet.</summary>
    public IndicatorModel? Model { get; init; }

    /// <summary>Null unless just one side has a maintenance limit.</summary>
    internal double? SoleMaintenanceLimit() => Upper?.Maintenance is null ? Lower?.Maintenance : Lower?.Maintenance is null ? Upper.Maintenance : null;

    /// <summary>The distance to the nearer side's last limit; negative past it.</summary>
    internal double MarginOf(double value) => Math.Min(Upper?.Last() - value ?? double.PositiveInfinity, value - Lower?.Last() ?? double.PositiveInfinity);

    internal bool HasFailureLimit() => (Upper?.FailureLimit ?? Lower?.FailureLimit) is not null;

    /// <summary>1 where only higher values are worse, −1 where only lower ones are, and otherwise 0.</summary>
    internal int Direction() => Upper is null == Lower is null ? 0 : Upper is null ? -1 : 1;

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
    [SetsRequiredMembers]
    public Limits() => Failure = double.NaN;

    public double? Alert { get; init; }

    public double? Maintenance { get; init; }

    /// <summary>NaN where there is none; see <see cref="FailureLimit"/>.</summary>
    [JsonIgnore]
    public required double Failure { get; init; }

    /// <summary>Null where there is none. The indicator then has no remaining life.</summary>
    [JsonPropertyName("failure")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FailureLimit
    {
        get => double.IsNaN(Failure) ? null : Failure;
        init => Failure = value ?? double.NaN;
    }

    /// <summary>The limit that a worsening value reaches first.</summary>
    public double First() => Alert ?? Maintenance ?? Failure;

    /// <summary>The limit at which a zone begins, where one is set.</summary>
    public double? Of(Zone zone) => zone switch
    {
        Zone.Alert => Alert,
        Zone.Maintenance => Maintenance,
        Zone.Failure => FailureLimit,
        _ => null,
    };

    /// <summary>The limit that a worsening value reaches last.</summary>
    internal double Last() => FailureLimit ?? Maintenance ?? Alert ?? double.NaN;
}

/// <summary>A breach counts once this many <see cref="Readings"/> of the latest <see cref="Of"/> are at or past the limit.</summary>
public sealed record Confirmation
{
    public required int Readings { get; init; }

    public required int Of { get; init; }
}
