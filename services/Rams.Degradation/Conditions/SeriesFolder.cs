using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Estimation;

namespace Rams.Degradation.Conditions;

/// <summary>Takes a series' state through its readings and restorations.</summary>
internal sealed class SeriesFolder(SeriesState state, Indicator indicator, Estimator? estimator)
{
    private const int ReadingsPerSnapshot = 256;

    private long snapshotsPassed = state.Total / ReadingsPerSnapshot;

    /// <summary>Copies of the state on the way, for checkpoints. Those before the last restoration hold no estimate.</summary>
    public List<SeriesState> Snapshots { get; } = [];

    /// <param name="history">All that follows the state.</param>
    public void Add(SeriesHistory history)
    {
        state.LastVoid = history.LastVoid ?? state.LastVoid;
        state.Sender = state.Sender.Joined(history.Sender);

        // A restoration forgets the estimate, so none is made before the last.
        var lifeStart = history.Work.LastOrDefault(work => work.Closure is null)?.ReadingsBefore ?? 0;
        var (nextWork, nextExpired) = (0, 0);
        for (var index = 0; index <= history.Samples.Count; index++)
        {
            for (; nextWork < history.Work.Count && history.Work[nextWork].ReadingsBefore == index; nextWork++)
            {
                CountExpiredUpTo(history.Work[nextWork].Time);
                Add(history.Work[nextWork]);
            }

            if (index < history.Samples.Count)
            {
                CountExpiredUpTo(history.Samples[index].Time);
                Add(history.Samples[index], index >= lifeStart ? estimator : null);
            }
        }

        void CountExpiredUpTo(long time)
        {
            for (; nextExpired < history.Expired.Count && history.Expired[nextExpired] <= time; nextExpired++)
            {
                CountExpired(history.Expired[nextExpired]);
            }
        }
    }

    /// <summary>Takes in new readings, unless one may belong before something that is already folded.</summary>
    /// <param name="samples">In order of their own times.</param>
    public bool TryAdd(List<Sample> samples)
    {
        var readings = Timeline.Order(samples, indicator);
        var lastArrival = state.Sender.LastArrival;
        if (readings is not [var first, ..] || !IsAfterAll(first.Time) || samples.Exists(sample => sample.IsAhead() && sample.Received <= lastArrival))
        {
            return false;
        }

        state.Sender = state.Sender.After(samples);
        foreach (var reading in readings)
        {
            Add(reading, estimator);
        }

        return true;
    }

    private bool IsAfterAll(long time) =>
        (state.Total == 0 || time > state.LastTime)
        && !(time <= state.LastWork)
        && !(time <= state.LastVoid)
        && (state.Sender.AheadTime == 0 || time > state.Sender.AheadArrival);

    private void Add(in Sample sample, Estimator? model)
    {
        if (SeriesClock.CanUse(indicator, sample))
        {
            var before = state.Clock.Time;
            state.Clock = state.Clock.After(sample, indicator, out var closed);
            if (closed is { } observation && model is not null)
            {
                state.Closed = model.After(state.Closed, observation, before.GetValueOrDefault());
            }

            state.OdometerFalls += state.Readings > 0 && state.Clock.Odometer?.BeforeFall is not null ? 1 : 0;
        }

        Count(sample);
        state.LastValue = sample.Value;
        state.Lowest = Math.Min(state.Lowest ?? sample.Value, sample.Value);
        state.Highest = Math.Max(state.Highest ?? sample.Value, sample.Value);
        state.LastInspected = sample.Source is null ? null : sample.IsInspection();
        state.Breaches = state.Breaches.After(sample, indicator);
        if (state.Total / ReadingsPerSnapshot > snapshotsPassed)
        {
            snapshotsPassed = state.Total / ReadingsPerSnapshot;
            Snapshots.Add(state.Copy());
        }
    }

    // Its arrival is forgotten, and is taken to have kept pace.
    private void CountExpired(long time) => Count(new Sample(time, double.NaN, double.NaN, null, (state.Cadence.Received + time - state.LastTime) ?? time));

    private void Count(in Sample sample)
    {
        state.Cadence = state.Cadence.After(sample, state.LastTime);
        state.Total++;
        state.Readings++;
        state.LastTime = sample.Time;
    }

    private void Add(Work work)
    {
        state.LastWork = Math.Max(state.LastWork ?? long.MinValue, work.AheadAt ?? work.Time);
        if (work.Closure is { } closure)
        {
            state.Breaches = state.Breaches.AfterClosure(work.Time, closure);
            return;
        }

        state.RestoredAt = work.Time;
        state.RestoredAhead = work.AheadAt is not null;
        state.Readings = 0;
        state.OdometerFalls = 0;
        state.Closed = default;
        state.Clock = state.Clock with { Window = default };
        state.Breaches = state.Breaches.AfterRestoration(work.Time);
    }
}
