using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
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

    /// <summary>The clock at the last reading that had one.</summary>
    public ClockMark? Mark { get; set; }

    /// <summary>Null while there is no model, or no usable reading since the restoration.</summary>
    public WienerState? Estimate { get; set; }

    /// <summary>Usage summed over the steps in which the odometer did not fall, across restorations.</summary>
    public double Usage { get; set; }

    /// <summary>The days that <see cref="Usage"/> took.</summary>
    public double UsageDays { get; set; }

    /// <summary>How often the odometer fell since the restoration.</summary>
    public int OdometerFalls { get; set; }

    public BreachLog Breaches { get; set; } = BreachLog.Empty;

    /// <summary>Folds a whole history. A reading at the very time of a restoration follows it.</summary>
    public static SeriesState Fold(SeriesHistory history, Indicator indicator, WienerModel? model)
    {
        var (samples, restorations) = history;
        var state = new SeriesState();
        var next = 0;
        foreach (var sample in samples)
        {
            while (next < restorations.Count && restorations[next] <= sample.Time)
            {
                state.Restore(restorations[next++]);
            }

            state.Add(sample, indicator, model);
        }

        while (next < restorations.Count)
        {
            state.Restore(restorations[next++]);
        }

        return state;
    }

    public double? UsagePerDay() => UsageDays > 0 ? Usage / UsageDays : null;

    /// <summary>True where a reading at this time follows all that is folded, so that <see cref="Add"/> may take it.</summary>
    public bool Precedes(long time) => (Total == 0 || time > LastTime) && !(time < RestoredAt);

    public void Add(in Sample sample, Indicator indicator, WienerModel? model)
    {
        if (SeriesClock.MarkOf(indicator, sample) is { } mark)
        {
            var elapsed = Mark is { } previous ? SeriesClock.Elapsed(indicator, previous, mark) : 0;
            Estimate = Estimate is { } estimate ? model?.Update(estimate, elapsed, sample.Value) : model?.Start(sample.Value);
            if (indicator.Clock == Clock.Usage && Mark is { } from)
            {
                CountUsage(from, mark);
            }

            Mark = mark;
        }

        Total++;
        Readings++;
        (LastTime, LastValue) = (sample.Time, sample.Value);
        Breaches = Breaches.After(sample, indicator);
    }

    private void CountUsage(ClockMark from, ClockMark to)
    {
        if (to.Usage >= from.Usage)
        {
            Usage += to.Usage - from.Usage;
            UsageDays += SeriesClock.Days(from, to);
        }
        else if (Readings > 0)
        {
            OdometerFalls++;
        }
    }

    private void Restore(long time)
    {
        (RestoredAt, Readings, OdometerFalls, Estimate) = (time, 0, 0, null);
        Breaches = Breaches.AfterRestoration(time);
    }
}
