using Rams.Contracts;

namespace Rams.Ingestion.Intake;

/// <summary>Sorts records into new ones, repetitions and conflicts.</summary>
/// <param name="fault">The reason to reject a record, or null.</param>
/// <param name="conflict">The reason to give where a record differs from the one stored under its key.</param>
internal sealed class RecordSieve<TRecord, TKey>(Func<TRecord, TKey> keyOf, Func<TRecord, string?> fault, Func<TRecord, string> conflict)
    where TKey : notnull
{
    /// <summary>Counts the rows of a request in the tally, and returns the records to store.</summary>
    /// <param name="stored">The records that the rows might repeat.</param>
    public List<TRecord> Sift(IEnumerable<(int Row, TRecord Record)> rows, IEnumerable<TRecord> stored, Tally tally)
    {
        var known = stored.ToDictionary(keyOf);
        var accepted = new List<TRecord>();
        foreach (var (row, record) in rows)
        {
            if (fault(record) is { } reason)
            {
                tally.Reject(row, reason);
            }
            else if (known.TryAdd(keyOf(record), record))
            {
                tally.Accept();
                accepted.Add(record);
            }
            else if (RamsJson.AreSame(known[keyOf(record)], record))
            {
                tally.Duplicate();
            }
            else
            {
                tally.Reject(row, conflict(record));
            }
        }

        return accepted;
    }
}
