using Rams.Hosting.Storage;

namespace Rams.Degradation.Calibration;

/// <summary>Counts what one transaction adds towards each fleet's next learning. All partitions share the counters, so it adds to them at the commit.</summary>
internal sealed class FleetChanges
{
    private readonly Dictionary<Fleet, long> counts = [];

    /// <param name="fleet">Null for a series that no definition covers.</param>
    public void Count(Fleet? fleet, long changes)
    {
        if (fleet is not null && changes > 0)
        {
            counts[fleet] = counts.GetValueOrDefault(fleet) + changes;
        }
    }

    /// <summary>One wrong value can spoil the model of the largest fleet, so its correction outweighs any growth that learning waits for.</summary>
    public void CountCorrection(Fleet? fleet) => Count(fleet, int.MaxValue);

    public void Save(Transaction<DegradationDb> tx)
    {
        var sql = $"UPDATE {tx.Db.TableOf<Fleet>()} SET changes = changes + $1, changed_at = $2 WHERE class = $3 AND indicator = $4";
        foreach (var (fleet, changes) in counts)
        {
            tx.ExecuteAtCommit(new Statement(sql, changes, tx.Now, fleet.Class, fleet.Indicator));
        }
    }
}
