using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Degradation.Restorations;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Checkpoints;

/// <summary>Folds series anew from their checkpoints. The result is the one that their whole histories give.</summary>
internal sealed class Refolder(HistoryReader reader, CheckpointWriter checkpoints, Fleet fleet)
{
    private readonly Indicator indicator = fleet.Rules.Indicator;

    public async Task<List<(SeriesRow Row, SeriesState State)>> FoldAsync(List<SeriesChange> series)
    {
        var records = await reader.ReadRecordsAsync(series.Select(change => change.Row.Asset));
        var stored = await checkpoints.LoadAsync(fleet, series.Select(change => change.Row.Asset));
        var starts = series.ConvertAll(change => StartOf(change, stored.GetValueOrDefault(change.Row.Asset), records[change.Row.Asset]));

        var folded = new List<(SeriesRow, SeriesState)>();
        while (starts.Count > 0)
        {
            var histories = await reader.ReadAsync(starts.ConvertAll(start => (start.Row, start.State)), records);
            var again = new List<Start>();
            foreach (var (start, history) in starts.Zip(histories))
            {
                if (TryFold(start, history, hasCheckpoints: stored.ContainsKey(start.Row.Asset)) is { } state)
                {
                    folded.Add((start.Row, state));
                }
                else
                {
                    again.Add(new Start(start.Row, State: null, Kept: []));
                }
            }

            starts = again;
        }

        return folded;
    }

    private static List<WorkRole> RestorationsAfter(SeriesState state, IEnumerable<Restoration> records) =>
    [
        .. records
            .Where(record => record is { Closure: null, Role: not WorkRole.Other } && record.Time > state.LastTime)
            .OrderBy(record => record.Time)
            .Select(record => record.Role),
    ];

    private Start StartOf(SeriesChange change, CheckpointRow? stored, IEnumerable<Restoration> records)
    {
        var standing = stored?.Basis == fleet.Basis ? stored.Points.Where(point => point.State.LastTime < change.From).ToList() : [];
        Start? withoutBreaches = null;
        for (var index = standing.Count - 1; index >= 0; index--)
        {
            var (stamp, defined, state) = standing[index];
            var restorationsAfter = RestorationsAfter(state, records);
            var livesAfter = restorationsAfter.Count;

            // Its estimate must hold, or be of no more use. Work at the very time of the reading may lie on either side of it.
            var hasEstimate = livesAfter == 0 ? stamp == fleet.Stamp : SeriesFolder.StartOfEstimate(restorationsAfter, fleet.Estimator) is not null;
            var isUsable = hasEstimate && records.All(record => record.Time != state.LastTime);
            if (!isUsable)
            {
                continue;
            }

            var start = new Start(change.Row, state.Copy(), standing[..(index + 1)]);
            if (defined == fleet.Defined)
            {
                return start;
            }

            start.State!.Breaches = BreachLog.Empty;
            if (change.Row.Setting?.Limits is null && IsNormal(state.Lowest) && IsNormal(state.Highest))
            {
                return start;
            }

            withoutBreaches ??= livesAfter >= CheckpointRow.EarlierLives ? start with { LacksBreaches = true } : null;
        }

        return withoutBreaches ?? new Start(change.Row, State: null, Kept: []);
    }

    /// <returns>Null where it takes the whole history after all.</returns>
    private SeriesState? TryFold(Start start, SeriesHistory history, bool hasCheckpoints)
    {
        // What was dated ahead counts from an earlier time, which may lie before the checkpoint.
        if (start.State is not null && history.HasClockFault)
        {
            return null;
        }

        var state = start.State ?? new SeriesState();
        var folder = new SeriesFolder(state, indicator, fleet.Estimator, start.Row.Setting);
        folder.Add(history);

        // A restoration ends any spell, so those that begin after one are whole.
        var firstRestoration = history.Work.FirstOrDefault(work => work.Restores)?.Time;
        bool HasAllBreaches(SeriesState reached) =>
            !start.LacksBreaches || (reached.Breaches.Spells is { Count: BreachLog.SpellsKept } spells && UnixMicroseconds.From(spells[0].Start) > firstRestoration);

        if (!HasAllBreaches(state))
        {
            return null;
        }

        var added = folder.Snapshots.Select(snapshot =>
            new Checkpoint(snapshot.RestoredAt == state.RestoredAt ? fleet.Stamp : 0, HasAllBreaches(snapshot) ? fleet.Defined : 0, snapshot));
        if (hasCheckpoints || folder.Snapshots.Count > 0)
        {
            checkpoints.Replace(CheckpointRow.Of(start.Row.Key, fleet, [.. start.Kept, .. added]));
        }

        return state;
    }

    private bool IsNormal(double? value) => value is { } known && indicator.ZoneOf(known) == Zone.Normal;

    /// <param name="State">Null for the beginning.</param>
    /// <param name="Kept">The checkpoints up to it.</param>
    private sealed record Start(SeriesRow Row, SeriesState? State, List<Checkpoint> Kept)
    {
        /// <summary>True where the breaches before it are not known under the present limits.</summary>
        public bool LacksBreaches { get; init; }
    }
}
