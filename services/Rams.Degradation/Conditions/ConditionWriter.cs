using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Estimation;
using Rams.Degradation.Journal;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>Brings series up to date within one transaction, then saves them together and publishes the conditions that changed.</summary>
internal sealed class ConditionWriter(Transaction<DegradationDb> tx)
{
    private const int ConditionsPerEvent = 1000;

    private readonly List<SeriesRow> written = [];
    private readonly List<Condition> changed = [];
    private readonly List<SeriesKey> removed = [];
    private readonly Dictionary<Fleet, Estimator?> estimators = [];

    /// <summary>Folds new readings into the stored state, unless one of them is late or the state is out of date.</summary>
    /// <param name="samples">At least one, in order of time.</param>
    public bool TryAdvance(SeriesRow row, Fleet fleet, List<Sample> samples)
    {
        if (row.State is not { } state || row.Stamp != fleet.Stamp || !state.TryAdd(samples, fleet.Rules.Indicator, EstimatorOf(fleet)))
        {
            return false;
        }

        Report(row, fleet, state);
        return true;
    }

    /// <summary>Folds the stored histories of some of a fleet's series from their beginnings.</summary>
    public async Task RefoldAsync(Fleet fleet, IEnumerable<SeriesRow> rows)
    {
        var estimator = EstimatorOf(fleet);
        foreach (var run in SeriesRow.InRuns(rows, FoldingPace.ReadingsPerSlice))
        {
            var histories = await SeriesHistory.LoadAsync(tx.Db, fleet.Rules, run.ConvertAll(row => row.Asset), tx.Cancellation);
            foreach (var (row, history) in run.Zip(histories))
            {
                Report(row, fleet, SeriesState.Fold(history, fleet.Rules.Indicator, estimator));
            }
        }
    }

    /// <summary>Keeps a series that no definition covers, without a condition, until one does.</summary>
    public void SetAside(SeriesRow row)
    {
        (row.Stamp, row.State, row.Zone, row.ConditionJson) = (0, null, null, null);
        written.Add(row);
    }

    /// <summary>Leaves a series, with its last condition, to the fleet's next re-fold.</summary>
    public void Outdate(SeriesRow row, Fleet fleet)
    {
        (row.Stamp, fleet.Refolding) = (0, true);
        written.Add(row);
    }

    public async Task SaveAsync()
    {
        await tx.UpsertAsync(written);
        foreach (var conditions in changed.Chunk(ConditionsPerEvent))
        {
            tx.Publish(new ConditionsChanged(tx.Revision, conditions));
        }

        foreach (var series in removed.Chunk(ConditionsPerEvent))
        {
            tx.Publish(new ConditionsChanged(tx.Revision, []) { Removed = series });
        }
    }

    private Estimator? EstimatorOf(Fleet fleet) => estimators.TryGetValue(fleet, out var known) ? known : estimators[fleet] = Estimator.For(fleet.Rules.Model);

    // Other services may still hold the condition of a series that was set aside, which has no state.
    private void Withdraw(SeriesRow row, Fleet fleet, SeriesState state)
    {
        if (row.ConditionJson is not null || row.State is null)
        {
            removed.Add(row.Key);
        }

        (row.Stamp, row.State, row.Readings, row.Zone, row.ConditionJson) = (fleet.Stamp, state, 0, null, null);
        written.Add(row);
    }

    private void Report(SeriesRow row, Fleet fleet, SeriesState state)
    {
        if (state.Total == 0)
        {
            Withdraw(row, fleet, state);
            return;
        }

        var condition = ConditionReport.Of(row.Asset, state, fleet.Rules, EstimatorOf(fleet));
        var json = JsonSerializer.Serialize(condition, RamsJson.Compact);
        if (json != row.ConditionJson)
        {
            changed.Add(condition);
        }

        (row.Stamp, row.State, row.Readings) = (fleet.Stamp, state, state.Total);
        (row.Zone, row.LifeRank, row.ConditionJson) = (condition.Zone, SeriesRow.RankOf(condition), json);
        row.Line = tx.Catalog.FindAsset(row.Asset)?.Location?.Line;
        written.Add(row);
    }
}
