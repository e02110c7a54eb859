using System.Text.Json.Serialization;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Planner.Assets;

/// <summary>The part of a <see cref="Condition"/> that plans depend on.</summary>
internal sealed record LiveCondition(
    long Revision,
    string Class,
    string ClockUnit,
    DateTimeOffset AsOf,
    Zone Zone,
    double? Level,
    double? Drift,
    Quantiles Life,
    double? UsagePerDay,
    int ModelVersion,
    IReadOnlyList<double>? State)
{
    public int Readings { get; init; }

    public double? LastValue { get; init; }

    public DateTimeOffset? ReceivedAt { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public UnconfirmedReading? Unconfirmed { get; init; }

    /// <summary>The spell past a limit that is open.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Breach? Breach { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsFast { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? AnomalySince { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Restorations { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? RestoredTo { get; init; }

    /// <summary>Where a sensor takes the place of inspections: when it no longer does, unless it sends again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? MonitoredUntil { get; init; }

    public static LiveCondition From(long revision, Condition condition) => new(
        revision,
        condition.Class,
        condition.ClockUnit,
        condition.AsOf,
        condition.ConfirmedZone(),
        condition.Level,
        condition.Drift,
        condition.RemainingLife,
        condition.UsagePerDay,
        condition.ModelVersion,
        condition.State)
    {
        Readings = condition.Readings,
        LastValue = condition.AwaitsConfirmation() ? null : condition.LastValue,
        ReceivedAt = condition.ReceivedAt,
        Unconfirmed = condition.Unconfirmed,
        Breach = condition.OpenBreach(),
        IsFast = condition.FastProgressionSince is not null,
        AnomalySince = condition.Anomaly?.Since,
        Restorations = condition.Restorations,
        RestoredTo = condition.RestoredTo,

        // A whole day, so that most readings leave the indexed time alone.
        MonitoredUntil = condition.Monitored ? new DateTimeOffset(condition.AsOf.UtcDateTime.Date) + Arrival.Fresh : null,
    };

    public Urgency? UrgencyUnder(Indicator indicator) => UrgentWork.Of(indicator, Zone, Level, Unconfirmed, Breach);

    public bool IsInBreach() => Zone > Zone.Normal || Breach is not null;

    public bool HasImproved() => UrgentWork.HasImproved(Unconfirmed, Breach);
}
