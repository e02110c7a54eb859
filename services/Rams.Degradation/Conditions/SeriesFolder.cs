using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Estimation;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Conditions;

/// <summary>Takes a series' state through its readings and restorations.</summary>
internal sealed class SeriesFolder(SeriesState state, Indicator indicator, Estimator? estimator, SeriesSetting? setting = null)
{
    /// <summary>In a long history, an estimate rests on the present cycle and this many recorded ones before it, so that its cost does not grow.</summary>
    public const int EarlierCycles = 3;

    private const int ReadingsPerSnapshot = 256;

    private long snapshotsPassed = state.Total / ReadingsPerSnapshot;

    /// <summary>Copies of the state on the way, for checkpoints. Those before the last restoration hold no estimate that will last.</summary>
    public List<SeriesState> Snapshots { get; } = [];

    /// <summary>Which of a series' last restorations the estimate starts at; null where it reaches back beyond them all.</summary>
    public static int? StartOfEstimate(List<WorkRole> restorations, Estimator? estimator)
    {
        var start = Math.Max(restorations.LastIndexOf(WorkRole.Replacement), restorations.Count - 1 - (estimator?.CarriesPace is true ? EarlierCycles : 0));
        return start >= 0 ? start : null;
    }

    /// <param name="history">All that follows the state.</param>
    public void Add(SeriesHistory history)
    {
        state.LastVoid = history.LastVoid ?? state.LastVoid;
        state.Sender = state.Sender.Joined(history.Sender);
        state.UsageOffset = history.UsageOffset;

        var restorations = history.Work.Where(work => work.Restores).ToList();
        var estimateFrom = StartOfEstimate(restorations.ConvertAll(work => work.Role), estimator) is { } first ? restorations[first] : null;
        var hasReachedStart = estimateFrom is null;
        var (nextWork, nextExpired) = (0, 0);
        for (var index = 0; index <= history.Samples.Count; index++)
        {
            Work? afterReading = null;
            for (; nextWork < history.Work.Count && history.Work[nextWork].ReadingsBefore == index; nextWork++)
            {
                var work = history.Work[nextWork];
                CountExpiredUpTo(work.Time);
                if (index < history.Samples.Count && PrecedesConsumption(history.Samples[index], work))
                {
                    afterReading = work;
                    continue;
                }

                Add(work, EstimatorNow());
                hasReachedStart |= ReferenceEquals(work, estimateFrom);
            }

            if (index < history.Samples.Count)
            {
                CountExpiredUpTo(history.Samples[index].Time);
                Add(history.Samples[index], history.Explained(index, estimator?.Factors), EstimatorNow(), afterReading);
            }
        }

        // No checkpoint lies before the first snapshot, so a short history is read whole anyway, and all its cycles can count.
        Estimator? EstimatorNow() => hasReachedStart || state.Total < ReadingsPerSnapshot ? estimator : null;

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
        var withOwnUsage = setting?.Usage is { } usage ? usage.TryApply(samples, state) : samples;
        var readings = Timeline.Order(withOwnUsage ?? [], indicator.Under(setting));
        var lastArrival = state.Sender.LastArrival;
        if (readings is not [var first, ..] || !IsAfterAll(first.Time) || samples.Exists(sample => sample.IsAhead() && sample.Received <= lastArrival))
        {
            return false;
        }

        state.Sender = state.Sender.After(samples);
        foreach (var reading in readings)
        {
            Add(reading, reading, estimator, workAfter: null);
        }

        return true;
    }

    private bool IsAfterAll(long time) =>
        (state.Total == 0 || time > state.LastTime)
        && !(time <= state.LastWork)
        && !(time <= state.LastVoid)
        && (state.Sender.AheadTime == 0 || time > state.Sender.AheadArrival);

    // A reading at the very time of the work shows its step, or was taken before it.
    private bool PrecedesConsumption(in Sample sample, Work work) =>
        work.Role == WorkRole.Other && sample.Time == work.Time && (sample.Value - state.LastValue) / estimator?.StepOf(work.Activity) < 0.5;

    /// <param name="explained">The sample as the estimate takes it.</param>
    /// <param name="workAfter">Of the same time, so that no snapshot may part the two.</param>
    private void Add(in Sample sample, in Sample explained, Estimator? model, Work? workAfter)
    {
        if (SeriesClock.CanUse(indicator, explained))
        {
            var clock = state.Clock.After(explained, indicator, state.RestoredAt, out var closed);
            if (closed is not null)
            {
                state.Closed = state.Believe(model) ?? state.Closed;
                state.Consumed = null;
            }

            state.Clock = clock;
            state.OdometerFalls += state.Readings > 0 && state.Clock.Odometer?.BeforeFall is not null ? 1 : 0;
        }

        state.Breaches = state.BreachesUpTo(sample.Time, indicator, setting);
        Count(sample);
        state.LastValue = sample.Value;
        state.Lowest = Math.Min(state.Lowest ?? sample.Value, sample.Value);
        state.Highest = Math.Max(state.Highest ?? sample.Value, sample.Value);
        state.LastInspected = sample.Source is null ? null : sample.IsInspection();
        state.Breaches = state.Breaches.After(sample, indicator.Under(setting, sample.Time));
        if (workAfter is not null)
        {
            Add(workAfter, model);
        }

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

    private void Add(Work work, Estimator? model)
    {
        state.Breaches = state.BreachesUpTo(work.Time, indicator, setting);
        state.LastWork = Math.Max(state.LastWork ?? long.MinValue, work.AheadAt ?? work.Time);
        if (work.Closure is { } closure)
        {
            state.Breaches = state.Breaches.AfterClosure(work.Time, closure);
            return;
        }

        if (work.Role == WorkRole.Other)
        {
            state.Consumed = state.Clock.Window.Readings > 0 ? [.. state.Consumed ?? [], work.Activity] : null;
            state.Clock = state.Clock.WithWindowEnded();
            return;
        }

        // Two records with no reading between them are one restoration.
        state.Restorations = work.Role == WorkRole.Replacement ? 0 : state.Restorations + (state.Readings > 0 || state.RestoredAt is null ? 1 : 0);
        state.Closed = model?.AfterWork(state.Believe(model) ?? state.Closed, work.Activity, work.Role) ?? Unestimated(work);
        state.Consumed = null;
        state.RestoredAt = work.Time;
        state.RestoredAhead = work.AheadAt is not null;
        state.Readings = 0;
        state.OdometerFalls = 0;
        state.Clock = state.Clock with { Window = default };
        state.Breaches = state.Breaches.AfterRestoration(work.Time);
    }

    // Of the cycles before an estimate starts, only their number is known.
    private Belief Unestimated(Work work) =>
        estimator?.AfterWork(new Belief { Signal = new() { Restorations = Math.Max(0, state.Restorations - 1) } }, work.Activity, work.Role) ?? default;
}
