using System.Text.Json.Serialization;
using Rams.Contracts.Definitions;
using Rams.Degradation.Estimation;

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

    /// <summary>From the closed windows since the restoration. The open one is added each time the series is reported.</summary>
    public Belief Closed { get; set; }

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

    public static SeriesState Fold(SeriesHistory history, Indicator indicator, Estimator? estimator)
    {
        var state = new SeriesState();
        new SeriesFolder(state, indicator, estimator).Add(history);
        return state;
    }

    public SeriesState Copy() => (SeriesState)MemberwiseClone();

    public double? UsagePerDay() => Clock.Odometer?.Pace();

    /// <summary>Null while there is no model, or no usable reading since the restoration.</summary>
    public Belief? Believe(Estimator? estimator) => Clock is { Window.Readings: > 0, Time: { } time } ? estimator?.After(Closed, Clock.Window.Open, time) : null;
}
