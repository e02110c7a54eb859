using Rams.Contracts.Records;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Readings;

/// <summary>All that intake needs to know of a series, so that a reading in order costs one look-up in memory.</summary>
internal sealed class SeriesHead(SeriesKey key)
{
    public SeriesKey Key => key;

    public int Partition { get; } = Partitions.IndexOf(key.Asset);

    /// <summary>The series' samples in the journal, in order of time.</summary>
    public List<Sample> Samples { get; } = [];

    /// <summary>Neither the journal nor the commit in hand holds a later sample.</summary>
    public long Latest { get; set; } = long.MinValue;

    /// <summary>That of the latest reading that this replica has seen; NaN before the first.</summary>
    public double LatestValue { get; set; } = double.NaN;

    /// <summary>No chunk holds a later sample. Null until it is looked up.</summary>
    public long? ChunksEnd { get; set; }

    public void NoteLatest(in Sample sample)
    {
        if (sample.Time >= Latest)
        {
            (Latest, LatestValue) = (sample.Time, sample.Value);
        }
    }
}
