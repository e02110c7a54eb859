using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Checkpoints;
using Rams.Degradation.PeerGroups;
using Rams.Hosting.Messaging;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>Brings series up to date within one transaction, then saves them together and publishes the conditions that changed.</summary>
internal sealed class ConditionWriter(ServiceStore<DegradationDb> store, Transaction<DegradationDb> tx)
{
    // The histories that are held in memory together. A longer one is folded alone.
    private const int ReadingsPerRun = 200_000;

    // All that a new reading changes.
    private static readonly string[] AdvancedProperties =
        [nameof(SeriesRow.Readings), nameof(SeriesRow.State), nameof(SeriesRow.Tail), nameof(SeriesRow.Zone), nameof(SeriesRow.LifeRank), nameof(SeriesRow.ConditionJson)];

    private readonly List<SeriesRow> advanced = [];
    private readonly List<SeriesRow> rewritten = [];
    private readonly List<Condition> changed = [];
    private readonly List<SeriesKey> removed = [];
    private readonly CheckpointWriter checkpoints = new(tx);

    public PeerChanges Peers { get; } = new();

    /// <summary>Folds new readings into the stored state, unless one of them is late or the state is out of date. Those that other indicators explain are never folded so.</summary>
    /// <param name="samples">At least one, in order of time.</param>
    public bool TryAdvance(SeriesRow row, Fleet fleet, List<Sample> samples)
    {
        if (row is not { State: { } state, ConditionJson: not null } || row.Stamp != fleet.Stamp || fleet.Rules.Indicator.ExplainedBy is { Count: > 0 })
        {
            return false;
        }

        var folder = new SeriesFolder(state, fleet.Rules.Indicator, fleet.Estimator, row.Setting);
        if (!folder.TryAdd(samples))
        {
            return false;
        }

        checkpoints.Append(row.Key, fleet, folder.Snapshots);
        var forecastDue = row.ForecastDue;
        Report(row, fleet, state);
        (row.ForecastDue == forecastDue ? advanced : rewritten).Add(row);
        return true;
    }

    /// <summary>Gives an up-to-date series a new verdict of its peers. Any other shows it once it is folded.</summary>
    public void Judge(SeriesRow row, Fleet fleet, PeerVerdict? verdict)
    {
        row.PeerVerdict = verdict;
        if (row is { State: { } state, ConditionJson: not null } && row.Stamp == fleet.Stamp)
        {
            Report(row, fleet, state);
        }

        rewritten.Add(row);
    }

    /// <summary>Folds some of a fleet's series anew, each from its last checkpoint that still holds.</summary>
    /// <param name="unsaved">The rows that this transaction has changed.</param>
    public async Task RefoldAsync(Fleet fleet, List<SeriesChange> series, IReadOnlyDictionary<SeriesKey, SeriesRow>? unsaved = null)
    {
        var refolder = new Refolder(new HistoryReader(store, tx.Db, fleet, tx.Cancellation) { Unsaved = unsaved }, checkpoints, fleet);
        foreach (var run in InRuns(series))
        {
            foreach (var (row, state) in await refolder.FoldAsync(run))
            {
                Report(row, fleet, state);
                rewritten.Add(row);
            }
        }
    }

    /// <summary>Keeps a series without a condition, until a definition covers it or its fleet is learned.</summary>
    public void SetAside(SeriesRow row)
    {
        (row.Stamp, row.State, row.Zone, row.ConditionJson) = (0, null, null, null);
        rewritten.Add(row);
    }

    public async Task SaveAsync(bool isUrgent)
    {
        await tx.UpsertAsync(advanced, AdvancedProperties);
        await tx.UpsertAsync(rewritten);
        await checkpoints.SaveAsync();
        Peers.Save(tx);
        tx.PublishByPartition(changed, condition => condition.Asset, conditions => new ConditionsChanged(tx.Revision, conditions), isUrgent);
        tx.PublishByPartition(removed, key => key.Asset, keys => new ConditionsChanged(tx.Revision, []) { Removed = keys }, isUrgent);
    }

    private static IEnumerable<List<SeriesChange>> InRuns(List<SeriesChange> series)
    {
        var (run, readings) = (new List<SeriesChange>(), 0L);
        foreach (var change in series)
        {
            if (run.Count > 0 && readings + change.Row.Readings > ReadingsPerRun)
            {
                yield return run;
                (run, readings) = ([], 0);
            }

            run.Add(change);
            readings += change.Row.Readings;
        }

        yield return run;
    }

    private void Report(SeriesRow row, Fleet fleet, SeriesState state)
    {
        var condition = state.Total == 0 ? null : ConditionReport.Of(row.Asset, state, fleet.Rules, fleet.Estimator, row.PeerVerdict, row.Setting);
        var json = condition is null ? null : SparseJson.Write(condition);
        if (condition is not null && json != row.ConditionJson)
        {
            changed.Add(condition);
        }

        // Other services may still hold the condition of a series that was set aside, which has no state.
        if (condition is null && (row.ConditionJson is not null || row.State is null))
        {
            removed.Add(row.Key);
        }

        row.Stamp = fleet.Stamp;
        row.State = state;
        row.Readings = state.Total;
        row.Zone = condition?.Zone;
        row.LifeRank = condition is null ? row.LifeRank : SeriesRow.RankOf(condition);
        row.ConditionJson = json;
        row.ForecastDue = state.LastTime >= row.ForecastDue ? SeriesRow.ForecastIsDue : row.ForecastDue;
    }
}
