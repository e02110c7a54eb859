using System.Text.Json.Serialization;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Contracts.Conditions;

/// <summary>What is known of one indicator on one asset, from its readings since the last restoration.</summary>
public sealed record Condition
{
    public required string Asset { get; init; }

    public required string Indicator { get; init; }

    public required string Class { get; init; }

    public string? Unit { get; init; }

    /// <summary><c>days</c>, or the indicator's usage unit. Drift is per this unit, and lives are counted in it.</summary>
    public required string ClockUnit { get; init; }

    /// <summary>As configured or learned for its fleet. One that fluctuates has no drift and no remaining life.</summary>
    public Behaviour Behaviour { get; init; }

    /// <summary>Readings since the last restoration.</summary>
    public required int Readings { get; init; }

    /// <summary>When the last reading was measured; the time of the restoration while no reading follows it.</summary>
    public required DateTimeOffset AsOf { get; init; }

    /// <summary>When the platform stored the last reading.</summary>
    public DateTimeOffset? ReceivedAt { get; init; }

    /// <summary>The longest usual gap between readings, once they have come regularly for a while.</summary>
    public double? CadenceDays { get; init; }

    /// <summary>True where a sensor has been sending often enough to take the place of inspections.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Monitored { get; init; }

    /// <summary>Set where readings of the last 30 days were dated after their arrival.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ClockFault? ClockFault { get; init; }

    public DateTimeOffset? RestoredAt { get; init; }

    /// <summary>The restorations since the part was new, those that only the readings show included.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Restorations { get; init; }

    /// <summary>The estimated level that the last of them led to.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? RestoredTo { get; init; }

    /// <summary>The activities that use some of the indicator up. <see cref="RemainingLife"/> does not allow for those to come.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? ConsumedBy { get; init; }

    /// <summary>The last measured value.</summary>
    public double? LastValue { get; init; }

    /// <summary>The zone of the last measured value, whatever the estimate makes of it.</summary>
    public required Zone Zone { get; init; }

    /// <summary>The limits in force, where the asset's band or its own differ from the class's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LimitSet? Limits { get; init; }

    /// <summary>Where limits follow a speed or another number: how far it must come down for the last value to be inside each limit that it has reached.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<BandAdvice>? WithinLimits { get; init; }

    /// <summary>Set where the estimate has not taken in the last value. The remaining life follows the worse of the two.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public UnconfirmedReading? Unconfirmed { get; init; }

    /// <summary>The estimated true value at <see cref="AsOf"/>.</summary>
    public double? Level { get; init; }

    public double? LevelSd { get; init; }

    /// <summary><see cref="Level"/> without the fleet's daily, weekly or yearly swings, where it has any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Trend { get; init; }

    /// <summary>The estimated signed change per clock unit.</summary>
    public double? Drift { get; init; }

    public double? DriftSd { get; init; }

    /// <summary>Clock units from <see cref="AsOf"/> until the failure limit.</summary>
    public required Quantiles RemainingLife { get; init; }

    /// <summary><see cref="RemainingLife"/> in days; on the usage clock at <see cref="UsagePerDay"/>, and null without that.</summary>
    public Quantiles? RemainingDays { get; init; }

    /// <summary>The observed usage per day, on the usage clock.</summary>
    public double? UsagePerDay { get; init; }

    /// <summary>For markov: the probability of each true grade, from the best to the failed one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<GradeProbability>? Grades { get; init; }

    /// <summary>The estimate on the model's own scale, for the planner. It has a meaning only under <see cref="ModelVersion"/>, and its layout may change.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? State { get; init; }

    /// <summary>When the readings showed a step back to good condition that no record explains. The estimate restarted there.</summary>
    public DateTimeOffset? SuspectedRestorationAt { get; init; }

    /// <summary>When wear was found to have become much faster. Null again after a restoration.</summary>
    public DateTimeOffset? FastProgressionSince { get; init; }

    /// <summary>Set while the asset departs from its own baseline or from its peers.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Anomaly? Anomaly { get; init; }

    /// <summary>Observations since the restoration that were too far from the expected to be believed at once.</summary>
    public int Outliers { get; init; }

    /// <summary>The version of the fleet model behind the estimate.</summary>
    public int ModelVersion { get; init; }

    /// <summary>Why a figure is missing or weak, such as too little data.</summary>
    public string? Note { get; init; }

    /// <summary>The latest spells past a limit, oldest first. Only the last can be open.</summary>
    public IReadOnlyList<Breach> Breaches { get; init; } = [];

    /// <summary>The latest readings since the restoration that passed a limit, but were too few to count by the indicator's <c>confirm</c>. Oldest first.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<UnconfirmedBreach>? UnconfirmedBreaches { get; init; }
}

public sealed record UnconfirmedBreach(DateTimeOffset Time, Zone Zone, double Value);

public enum AnomalyBasis
{
    Baseline,
    Peers,
}

/// <param name="Since">When the departure became clear.</param>
/// <param name="Departure">How far its latest readings lie from what is expected, in the indicator's unit. Positive where they are higher.</param>
public sealed record Anomaly(AnomalyBasis Basis, DateTimeOffset Since, double Departure);

/// <summary>How a reading that is set aside compares with the estimate.</summary>
public enum UnconfirmedReading
{
    Worse,
    Better,
}

/// <summary>A sender whose clock runs ahead. Its readings count from their arrival.</summary>
/// <param name="ReceivedAt">When the latest such reading arrived.</param>
/// <param name="DatedAt">The time that it was given.</param>
/// <param name="Ongoing">False once a rightly dated reading has arrived since.</param>
public sealed record ClockFault(DateTimeOffset ReceivedAt, DateTimeOffset DatedAt, bool Ongoing);

public sealed record GradeProbability(double Grade, double Probability);

/// <summary>The 5%, 50% and 95% quantiles. One that is never reached is null.</summary>
public sealed record Quantiles(double? P05, double? P50, double? P95)
{
    internal static Quantiles Of(Func<double, double?> quantile) => new(quantile(0.05), quantile(0.5), quantile(0.95));
}

/// <summary>
/// A spell of measured values past a limit. It begins with the first such value, and ends with a restoration
/// or after several values in a row inside every limit by more than the deadband. A latched one ends only with work, or when a person closes it.
/// </summary>
/// <param name="Zone">The worst zone reached during the spell.</param>
/// <param name="Value">The value that first reached that zone.</param>
/// <param name="Limit">The limit which that value reached.</param>
/// <param name="ReachedAt">When that value was measured.</param>
/// <param name="ReceivedAt">When the platform stored that value.</param>
/// <param name="End">Null while the spell lasts.</param>
/// <param name="Restored">True where maintenance ended it.</param>
public sealed record Breach(
    DateTimeOffset Start,
    Zone Zone,
    double Value,
    double Limit,
    DateTimeOffset ReachedAt,
    DateTimeOffset ReceivedAt,
    DateTimeOffset? End = null,
    bool Restored = false)
{
    /// <summary>When it first reached the maintenance or the failure limit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? RestoreSince { get; init; }

    /// <summary>When a limit was last passed anew, after a value that was well clear of it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? RelapsedAt { get; init; }

    /// <summary>True while the latest values count towards its end.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Recovering { get; init; }

    /// <summary>Who closed a latched spell and why, or that other limits ended it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Closure { get; init; }
}

/// <summary>Conditions were recomputed. The highest revision of an asset's indicator stands.</summary>
public sealed record ConditionsChanged(long Revision, IReadOnlyList<Condition> Conditions)
{
    /// <summary>Series that have no condition any more, because all their readings were voided.</summary>
    public IReadOnlyList<SeriesKey> Removed { get; init; } = [];
}
