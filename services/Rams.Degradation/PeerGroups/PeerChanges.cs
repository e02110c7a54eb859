using Rams.Contracts.Records;
using Rams.Degradation.Conditions;
using Rams.Hosting.Storage;

namespace Rams.Degradation.PeerGroups;

/// <summary>Gathers the groups that one transaction changes. All partitions share them, so it marks them at the commit.</summary>
internal sealed class PeerChanges
{
    private readonly Dictionary<(string Class, string Indicator, string Name), long> changedFrom = [];

    /// <summary>Puts a series in a class and a group. Any that it leaves or joins is compared anew from the beginning.</summary>
    public void Move(SeriesRow row, string? className, string? group)
    {
        if ((row.Class, row.PeerGroup) != (className, group))
        {
            Mark(row, long.MinValue);
            (row.Class, row.PeerGroup, row.PeerVerdict) = (className, group, null);
            Mark(row, long.MinValue);
        }
    }

    /// <summary>Call before the samples are folded. Those within the hour of the series' last reading wait for the next hour's first.</summary>
    /// <param name="from">When anything else changed.</param>
    /// <param name="samples">In order of time.</param>
    public void Note(SeriesRow row, long? from, List<Sample> samples)
    {
        if (row.PeerGroup is null)
        {
            return;
        }

        var last = row.State?.LastTime;
        var isQuiet = samples.Count == 0 || (samples[0].Time > last && PeerRounds.HourOf(samples[^1].Time) == PeerRounds.HourOf(last.Value));
        if (from is not null || !isQuiet)
        {
            Mark(row, Math.Min(from ?? long.MaxValue, samples.Count == 0 ? long.MaxValue : Math.Min(samples[0].Time, last ?? long.MaxValue)));
        }
    }

    /// <summary>Has a series' group looked at again, though none of its readings has changed.</summary>
    public void Revisit(SeriesRow row) => Mark(row, PeerGroup.Unchanged - 1);

    public void Save(Transaction<DegradationDb> tx)
    {
        var sql = $"""
            INSERT INTO {tx.Db.TableOf<PeerGroup>()} AS stored (class, indicator, name, changed_from, taken_from, compared_at, progress) VALUES ($1, $2, $3, $4, $5, 0, '[]')
            ON CONFLICT (class, indicator, name) DO UPDATE SET changed_from = excluded.changed_from WHERE excluded.changed_from < stored.changed_from
            """;
        foreach (var (group, from) in changedFrom)
        {
            tx.ExecuteAtCommit(new Statement(sql, group.Class, group.Indicator, group.Name, from, PeerGroup.Unchanged));
        }
    }

    private void Mark(SeriesRow row, long from)
    {
        if (row is { Class: { } className, PeerGroup: { } name })
        {
            var key = (className, row.Indicator, name);
            changedFrom[key] = Math.Min(from, changedFrom.GetValueOrDefault(key, long.MaxValue));
        }
    }
}
