using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Hosting.Series;

namespace Rams.Ingestion.Readings;

/// <summary>The journal in memory, by series, with the time at which each series' chunks end. Not thread-safe.</summary>
internal sealed class RecentReadings
{
    private readonly Dictionary<SeriesKey, SeriesHead> heads = [];

    public JournalState State { get; private set; } = JournalState.Initial;

    public int Entries { get; private set; }

    public int Count { get; private set; }

    public SeriesHead this[SeriesKey key] => CollectionsMarshal.GetValueRefOrAddDefault(heads, key, out _) ??= new SeriesHead(key);

    public IEnumerable<SeriesSamples> All => heads.Values.Where(head => head.Samples.Count > 0).Select(head => new SeriesSamples(head.Key, head.Samples));

    public IEnumerable<Sample> SamplesOf(SeriesKey key) => heads.GetValueOrDefault(key)?.Samples ?? [];

    /// <summary>Reads what other replicas, or an earlier run, have written since this copy was made.</summary>
    public async Task CatchUpAsync(IngestionDb db, CancellationToken cancellation)
    {
        var stored = await db.JournalState.SingleOrDefaultAsync(cancellation) ?? JournalState.Initial;
        if (stored == State)
        {
            return;
        }

        if (stored.Emptied != State.Emptied || stored.Appended < State.Appended)
        {
            Forget();
        }

        var after = State.Appended;
        var entries = await db.Journal.Where(entry => entry.Revision > after && entry.Revision <= stored.Appended).OrderBy(entry => entry.Revision).ToListAsync(cancellation);
        Add(entries.SelectMany(entry => SamplePacking.UnpackSeries(entry.Packed)), entries.Count, stored);
    }

    /// <summary>Takes in samples that the journal now holds.</summary>
    public void Add(IEnumerable<SeriesSamples> series, int entries, JournalState state)
    {
        var disordered = new HashSet<SeriesHead>();
        foreach (var (key, samples) in series)
        {
            var head = this[key];
            if (head.Samples is [.., var last] && last.Time >= samples[0].Time)
            {
                disordered.Add(head);
            }

            head.Samples.AddRange(samples);
            Count += samples.Count;
        }

        foreach (var head in disordered)
        {
            ReadingChunks.Normalise(head.Samples);
        }

        Entries += entries;
        State = state;
    }

    /// <summary>Notes that every sample held here has been moved into chunks.</summary>
    public void MarkEmptied(JournalState state)
    {
        foreach (var head in heads.Values.Where(head => head.Samples.Count > 0))
        {
            head.ChunksEnd = head.ChunksEnd is { } end ? Math.Max(end, head.Samples[^1].Time) : null;
            head.Samples = [];
        }

        (Entries, Count, State) = (0, 0, state);
    }

    private void Forget()
    {
        heads.Clear();
        (Entries, Count, State) = (0, 0, JournalState.Initial);
    }
}

internal sealed class SeriesHead(SeriesKey key)
{
    public SeriesKey Key => key;

    /// <summary>The series' samples in the journal, in order of time.</summary>
    public List<Sample> Samples { get; set; } = [];

    /// <summary>No chunk holds a later sample. Null until it is looked up.</summary>
    public long? ChunksEnd { get; set; }
}
