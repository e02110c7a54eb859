using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Readings;

/// <summary>The journal in memory, by series, with the time at which each series' chunks end. Not thread-safe.</summary>
internal sealed class RecentReadings
{
    private readonly Dictionary<SeriesKey, SeriesHead> heads = [];

    // By partition, the series that have samples in the journal.
    private readonly List<SeriesHead>[] waiting = [.. Enumerable.Range(0, Partitions.Total).Select(_ => new List<SeriesHead>())];
    private readonly Queue<long> entryRevisions = [];
    private long? lastWrite;

    public JournalState State { get; private set; } = JournalState.Initial;

    public int Entries => entryRevisions.Count;

    public int Count { get; private set; }

    /// <summary>The series met since this copy was made.</summary>
    public int SeriesCount => heads.Count;

    /// <summary>The series that have samples in the journal.</summary>
    public int WaitingSeries => waiting.Sum(partition => partition.Count);

    public SeriesHead this[SeriesKey key] => CollectionsMarshal.GetValueRefOrAddDefault(heads, key, out _) ??= new SeriesHead(key);

    public IEnumerable<Sample> SamplesOf(SeriesKey key) => heads.GetValueOrDefault(key)?.Samples ?? [];

    public IEnumerable<SeriesKey> SeriesOf(string asset) => waiting[Partitions.IndexOf(asset)].Select(head => head.Key).Where(key => key.Asset == asset);

    public IReadOnlyList<SeriesHead> WaitingIn(int partition) => waiting[partition];

    /// <summary>Asks nothing where the last write was made through this copy.</summary>
    public Task CatchUpAsync(Transaction<IngestionDb> tx)
    {
        tx.AfterCommit(() => lastWrite = tx.Revision);
        return lastWrite == tx.PreviousRevision ? Task.CompletedTask : CatchUpAsync(tx.Db, tx.Cancellation);
    }

    /// <summary>Reads what other replicas, or an earlier run, have written since this copy was made.</summary>
    public async Task CatchUpAsync(IngestionDb db, CancellationToken cancellation)
    {
        var stored = await ReadStateAsync(db, cancellation);
        while (!stored.IsSameAs(State))
        {
            var (seen, after) = (stored, State.Appended);
            var entries = await db.Journal.Where(entry => entry.Revision > after && entry.Revision <= seen.Appended).OrderBy(entry => entry.Revision).ToListAsync(cancellation);

            // Read again, since a reader has no lock, and entries may have gone while it read them.
            stored = await ReadStateAsync(db, cancellation);
            var hasMissed = seen.Appended < after || (seen.Appended > after && stored.AllMoved() > after);
            if (hasMissed && (heads.Count > 0 || after > 0))
            {
                Forget();
            }
            else if (stored.AllMoved() == seen.AllMoved())
            {
                Replay(entries, seen);
                return;
            }
        }
    }

    /// <summary>Takes in samples that the journal now holds, as entries of the revision <see cref="JournalState.Appended"/>.</summary>
    public void Add(IEnumerable<(SeriesHead Head, Sample Sample)> readings, int entries, JournalState state)
    {
        Add(readings);
        for (var entry = 0; entry < entries; entry++)
        {
            entryRevisions.Enqueue(state.Appended);
        }

        State = state;
    }

    /// <summary>Drops the samples of the partitions that a later state has moved into chunks.</summary>
    public void FollowMoves(JournalState state)
    {
        foreach (var partition in Enumerable.Range(0, Partitions.Total).Where(partition => state.Moved[partition] != State.Moved[partition]))
        {
            foreach (var head in waiting[partition])
            {
                NoteChunked(head, head.Samples[^1]);
                Count -= head.Samples.Count;

                // A busy series needs as much room again, and keeping it spares the collector. A large fleet has many that are not busy.
                var used = head.Samples.Count;
                head.Samples.Clear();
                head.Samples.Capacity = used < 4 ? 0 : Math.Min(head.Samples.Capacity, 2 * used);
            }

            waiting[partition].Clear();
        }

        var allMoved = state.AllMoved();
        while (entryRevisions.TryPeek(out var oldest) && oldest <= allMoved)
        {
            entryRevisions.Dequeue();
        }

        State = state;
    }

    private static async Task<JournalState> ReadStateAsync(IngestionDb db, CancellationToken cancellation) =>
        await db.JournalState.SingleOrDefaultAsync(cancellation) ?? JournalState.Initial;

    private static void NoteChunked(SeriesHead head, Sample last) => head.ChunksEnd = head.ChunksEnd is { } end ? Math.Max(end, last.Time) : null;

    private void Replay(List<JournalEntry> entries, JournalState state)
    {
        FollowMoves(state);
        foreach (var entry in entries)
        {
            var readings = new List<(SeriesHead, Sample)>();
            foreach (var (key, samples) in SamplePacking.UnpackSeries(entry.Packed))
            {
                var head = this[key];
                if (entry.Revision > state.Moved[head.Partition])
                {
                    readings.AddRange(samples.Select(sample => (head, sample)));
                }
                else
                {
                    NoteChunked(head, samples[^1]);
                    head.NoteLatest(samples[^1]);
                }
            }

            Add(readings);
            entryRevisions.Enqueue(entry.Revision);
        }
    }

    private void Add(IEnumerable<(SeriesHead Head, Sample Sample)> readings)
    {
        var disordered = new HashSet<SeriesHead>();
        foreach (var (head, sample) in readings)
        {
            if (head.Samples.Count == 0)
            {
                waiting[head.Partition].Add(head);
                head.Samples.Capacity = Math.Max(head.Samples.Capacity, 1);
            }
            else if (head.Samples[^1].Time >= sample.Time)
            {
                disordered.Add(head);
            }

            head.Samples.Add(sample);
            head.NoteLatest(sample);
            Count++;
        }

        foreach (var head in disordered)
        {
            Count -= head.Samples.Count;
            ReadingChunks.Normalise(head.Samples);
            Count += head.Samples.Count;
        }
    }

    private void Forget()
    {
        heads.Clear();
        Array.ForEach(waiting, partition => partition.Clear());
        entryRevisions.Clear();
        (Count, State) = (0, JournalState.Initial);
    }
}
