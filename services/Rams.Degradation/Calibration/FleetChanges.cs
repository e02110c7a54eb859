using Rams.Hosting.Storage;

namespace Rams.Degradation.Calibration;

/// <summary>Counts what one transaction adds towards each fleet's next learning. All partitions share the counters, so it adds to them at the commit.</summary>
internal sealed class FleetChanges
{
    /// <summary>One wrong value can spoil the model of the largest fleet, so its correction outweighs any growth that learning waits for.</summary>
    public const long Correction = int.MaxValue;

    private readonly Dictionary<Fleet, long> counts = [];
    private readonly HashSet<Fleet> withWaitingSeries = [];

    /// <param name="fleet">Null for a series that no definition covers.</param>
    public void Count(Fleet? fleet, long changes)
    {
        if (fleet is not null && changes > 0)
        {
            counts[fleet] = counts.GetValueOrDefault(fleet) + changes;
        }
    }

    public long CountOf(Fleet fleet) => counts.GetValueOrDefault(fleet);

    /// <summary>Has the refold job look for a series that was counted, but not folded.</summary>
    public void RequestRefold(Fleet fleet) => withWaitingSeries.Add(fleet);

    public void Save(Transaction<DegradationDb> tx)
    {
        var sql = $"UPDATE {tx.Db.TableOf<Fleet>()} SET changes = changes + $1, changed_at = $2, refolding = refolding OR $3 WHERE class = $4 AND indicator = $5";
        foreach (var (fleet, changes) in counts)
        {
            tx.ExecuteAtCommit(new Statement(sql, changes, tx.Now, withWaitingSeries.Contains(fleet), fleet.Class, fleet.Indicator));
        }
    }
}
