using System.Text.Json.Serialization;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Degradation.Estimation;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Conditions;

/// <summary>All that the next reading of a series needs to know of those before it. Times are Unix microseconds.</summary>
internal sealed class SeriesState
{
    /// <summary>Readings ever folded.</summary>
    public long Total { get; set; }

    /// <summary>Readings since the last restoration.</summary>
    public int Readings { get; set; }

    public long LastTime { get; set; }

    public double LastValue { get; set; }

    public long? RestoredAt { get; set; }

    /// <summary>The time of the latest voided reading. A sample up to it may be that reading, delivered late or again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? LastVoid { get; set; }

    public SeriesClock Clock { get; set; }

    /// <summary>From the closed windows. The open one is added each time the series is reported.</summary>
    public Belief Closed { get; set; }

    /// <summary>Recorded restorations since the part was new.</summary>
    public int Restorations { get; set; }

    /// <summary>The activities that have consumed some of the indicator since the open window.</summary>
    public string[]? Consumed { get; set; }

    /// <summary>How often the odometer fell since the restoration.</summary>
    public int OdometerFalls { get; set; }

    public Cadence Cadence { get; set; }

    public BreachLog Breaches { get; set; } = BreachLog.Empty;

    public SenderClock Sender { get; set; }

    /// <summary>True where the last reading is an inspector's, and false where it names another source.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? LastInspected { get; set; }

    /// <summary>The time of the latest restoration or closure, or its arrival where it was dated after that.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? LastWork { get; set; }

    /// <summary>True where the last restoration was dated after its arrival.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool RestoredAhead { get; set; }

    /// <summary>The extremes of all values, which tell whether other limits would have been passed.</summary>
    public double? Lowest { get; set; }

    public double? Highest { get; set; }

    /// <summary>For a part that has moved: its own usage less the counter of the vehicle at its last reading.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? UsageOffset { get; set; }

    public static SeriesState Fold(SeriesHistory history, Indicator indicator, Estimator? estimator, SeriesSetting? setting = null)
    {
        var state = new SeriesState();
        new SeriesFolder(state, indicator, estimator, setting).Add(history);
        return state;
    }

    public SeriesState Copy() => (SeriesState)MemberwiseClone();

    public double? UsagePerDay() => Clock.Odometer?.Pace();

    /// <summary>Null while there is no model, or no usable reading since the restoration.</summary>
    public Belief? Believe(Estimator? estimator)
    {
        if (estimator is null || Clock is not { Window.Readings: > 0, Time: { } time })
        {
            return null;
        }

        var belief = estimator.After(Closed, Clock.Window.Open, time);
        foreach (var activity in Consumed ?? [])
        {
            belief = estimator.AfterWork(belief, activity, WorkRole.Other);
        }

        return belief;
    }

    /// <summary>True where the last reading passed a limit, and the indicator asks for more than that.</summary>
    public bool AwaitsConfirmation() => Breaches.Unconfirmed is [.., var last] && UnixMicroseconds.From(last.Time) == LastTime;
}
