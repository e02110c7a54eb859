using System.Text.Json.Serialization;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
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

    public static SeriesState Fold(SeriesHistory history, Indicator indicator, Estimator? estimator)
    {
        var state = new SeriesState { LastVoid = history.LastVoid, Sender = history.Sender };
        var next = 0;
        foreach (var work in history.Work)
        {
            for (; next < work.ReadingsBefore; next++)
            {
                state.Add(history.Samples[next], indicator, estimator);
            }

            state.Add(work);
        }

        for (; next < history.Samples.Count; next++)
        {
            state.Add(history.Samples[next], indicator, estimator);
        }

        return state;
    }

    public double? UsagePerDay() => Clock.Odometer?.Pace();

    /// <summary>Null while there is no model, or no usable reading since the restoration.</summary>
    public Belief? Believe(Estimator? estimator) => Clock is { Window.Readings: > 0, Time: { } time } ? estimator?.After(Closed, Clock.Window.Open, time) : null;

    /// <summary>Takes in new readings, unless one may belong before something that is already folded.</summary>
    /// <param name="samples">In order of their own times.</param>
    public bool TryAdd(List<Sample> samples, Indicator indicator, Estimator? estimator)
    {
        var readings = Timeline.Order(samples, indicator);
        var lastArrival = Sender.LastArrival;
        if (readings is not [var first, ..] || !Precedes(first.Time) || samples.Exists(sample => sample.IsAhead() && sample.Received <= lastArrival))
        {
            return false;
        }

        Sender = Sender.After(samples);
        foreach (var reading in readings)
        {
            Add(reading, indicator, estimator);
        }

        return true;
    }

    private bool Precedes(long time) =>
        (Total == 0 || time > LastTime) && !(time <= LastWork) && !(time <= LastVoid) && (Sender.AheadTime == 0 || time > Sender.AheadArrival);

    private void Add(in Sample sample, Indicator indicator, Estimator? estimator)
    {
        if (SeriesClock.CanUse(indicator, sample))
        {
            var before = Clock.Time;
            Clock = Clock.After(sample, indicator, out var closed);
            if (closed is { } observation && estimator is not null)
            {
                Closed = estimator.After(Closed, observation, before.GetValueOrDefault());
            }

            OdometerFalls += Readings > 0 && Clock.Odometer?.BeforeFall is not null ? 1 : 0;
        }

        Cadence = Cadence.After(sample, LastTime);
        Total++;
        Readings++;
        (LastTime, LastValue) = (sample.Time, sample.Value);
        LastInspected = sample.Source is null ? null : sample.IsInspection();
        Breaches = Breaches.After(sample, indicator);
    }

    private void Add(Work work)
    {
        LastWork = Math.Max(LastWork ?? long.MinValue, work.AheadAt ?? work.Time);
        if (work.Closure is { } closure)
        {
            Breaches = Breaches.AfterClosure(work.Time, closure);
            return;
        }

        (RestoredAt, RestoredAhead) = (work.Time, work.AheadAt is not null);
        (Readings, OdometerFalls, Closed, Clock) = (0, 0, default, Clock with { Window = default });
        Breaches = Breaches.AfterRestoration(work.Time);
    }
}
