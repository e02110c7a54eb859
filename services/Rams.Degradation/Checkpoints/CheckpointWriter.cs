using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Checkpoints;

/// <summary>Reads checkpoints, and gathers the changes to them within one transaction.</summary>
internal sealed class CheckpointWriter(Transaction<DegradationDb> tx)
{
    private readonly List<CheckpointRow> replaced = [];
    private readonly List<(SeriesKey Key, Fleet Fleet, List<SeriesState> States)> appended = [];

    public async Task<Dictionary<string, CheckpointRow>> LoadAsync(Fleet fleet, IEnumerable<string> assets)
    {
        string[] tags = [.. assets];
        return tags.Length == 0
            ? []
            : await tx.Db.Set<CheckpointRow>()
                .Where(row => EF.Parameter(tags).Contains(row.Asset) && row.Indicator == fleet.Indicator)
                .ToDictionaryAsync(row => row.Asset, tx.Cancellation);
    }

    public void Replace(CheckpointRow row) => replaced.Add(row);

    /// <summary>Adds states that follow all of a series' checkpoints, and were made under the fleet's present rules.</summary>
    public void Append(SeriesKey key, Fleet fleet, List<SeriesState> states)
    {
        if (states.Count > 0)
        {
            appended.Add((key, fleet, states));
        }
    }

    public async Task SaveAsync()
    {
        foreach (var ofFleet in appended.GroupBy(series => series.Fleet))
        {
            var stored = await LoadAsync(ofFleet.Key, ofFleet.Select(series => series.Key.Asset));
            foreach (var (key, fleet, states) in ofFleet)
            {
                var earlier = stored.GetValueOrDefault(key.Asset) is { } row && row.Basis == fleet.Basis ? row.Points : [];
                Replace(CheckpointRow.Of(key, fleet, [.. earlier, .. states.Select(state => new Checkpoint(fleet.Stamp, fleet.Defined, state))]));
            }
        }

        await tx.UpsertAsync(replaced);
    }
}
