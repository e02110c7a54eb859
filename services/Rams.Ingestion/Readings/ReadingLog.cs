using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Rejections;
using Rams.Ingestion.Retention;

namespace Rams.Ingestion.Readings;

/// <summary>
/// Stores readings. A commit appends its batch to the journal as one row, however many series it touches;
/// a full journal is moved into chunks by series, so the cost of a keyed row is shared by many readings.
/// </summary>
internal sealed partial class ReadingLog : IDisposable
{
    private const int ReadingsPerCommit = 20_000;

    // Keeps an event under the broker's limit even with the longest names.
    private const int ReadingsPerEvent = 4_000;

    private readonly ServiceStore<IngestionDb> store;
    private readonly JournalLimits limits;
    private readonly GroupCommit<Request, Tally> commits;
    private readonly SemaphoreSlim gate = new(1);
    private RecentReadings recent = new();

    public ReadingLog(ServiceStore<IngestionDb> store, JournalLimits? limits = null)
    {
        this.store = store;
        this.limits = limits ?? new JournalLimits();
        commits = new(CommitAsync, request => request.Rows.Count, ReadingsPerCommit);
    }

    /// <summary>Completes once the good rows and their event are committed.</summary>
    public Task<Tally> RecordAsync(IReadOnlyList<ReadingRow> rows) => commits.SubmitAsync(new Request(rows, Activity.Current?.Id));

    /// <summary>The first samples of a series from one time to another, both included.</summary>
    public async Task<IEnumerable<Sample>> ReadAsync(SeriesKey series, long from, long to, int count, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var samples = await FromJournalAsync(db, series, from, to, count, cancellation);
        samples.AddRange(await ReadingChunks.LoadFirstAsync(db, series, from, to, count, Expiry.HasValue, cancellation));
        ReadingChunks.Normalise(samples);
        return samples.Take(count);
    }

    /// <summary>How many samples a series has from one time to another, and those that a <see cref="Downsampler"/> keeps.</summary>
    public async Task<(long Count, IEnumerable<Sample> Kept)> SummariseAsync(SeriesKey series, long from, long to, int points, CancellationToken cancellation)
    {
        await using var db = store.Open();
        var journalled = await FromJournalAsync(db, series, from, to, int.MaxValue, cancellation);
        var (first, last) = await ReadingChunks.SpanAsync(db, series, from, to, cancellation) ?? (long.MaxValue, long.MinValue);
        var times = journalled.ConvertAll(sample => sample.Time);
        times.Sort();
        if (times.Count > 0)
        {
            (first, last) = (Math.Min(first, times[0]), Math.Max(last, times[^1]));
        }

        (first, last) = (Math.Max(first, from), Math.Min(last, to));
        var thinned = new Downsampler(first, last, points);
        journalled.ForEach(thinned.Add);
        await ReadingChunks.ScanAsync(db, series, first, last, AddUnlessJournalled, cancellation);
        return (thinned.Count, thinned.Kept());

        // A reading is stored once, so only one that has just left the journal can be met twice.
        void AddUnlessJournalled(Sample sample)
        {
            if (sample.HasValue() && times.BinarySearch(sample.Time) < 0)
            {
                thinned.Add(sample);
            }
        }
    }

    public void Dispose()
    {
        commits.Dispose();
        gate.Dispose();
    }

    private static ReadingsRecorded EventOf(ReadOnlySpan<(SeriesHead Head, Sample Sample)> readings)
    {
        var bySeries = new Dictionary<SeriesHead, List<Sample>>(readings.Length);
        foreach (var (head, sample) in readings)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(bySeries, head, out _) ??= new(capacity: 1)).Add(sample);
        }

        var series = new List<SeriesSamples>(bySeries.Count);
        foreach (var (head, samples) in bySeries)
        {
            ReadingChunks.Normalise(samples);
            series.Add(new SeriesSamples(head.Key, samples));
        }

        return ReadingsRecorded.Of(series);
    }

    // Read before the chunks: what leaves the journal in the meantime is then found there.
    private async Task<List<Sample>> FromJournalAsync(IngestionDb db, SeriesKey series, long from, long to, int count, CancellationToken cancellation)
    {
        await gate.WaitAsync(cancellation);
        try
        {
            await recent.CatchUpAsync(db, cancellation);
            return [.. recent.SamplesOf(series).Where(sample => sample.Time >= from && sample.Time <= to && sample.HasValue()).Take(count)];
        }
        finally
        {
            gate.Release();
        }
    }

    private async Task<IReadOnlyList<Tally>> CommitAsync(IReadOnlyList<Request> requests)
    {
        using var activity = RamsTelemetry.Continue("ingestion store readings", ActivityKind.Producer, requests.Select(request => request.TraceParent));
        return await WriteAsync(tx => StoreAsync(tx, requests, grounds: null));
    }

    private async Task<T> WriteAsync<T>(Func<Transaction<IngestionDb>, Task<T>> work)
    {
        await gate.WaitAsync();
        try
        {
            return await store.WriteAsync(work, CancellationToken.None);
        }
        catch
        {
            // The copy in memory may be ahead of a transaction that was rolled back.
            recent = new RecentReadings();
            throw;
        }
        finally
        {
            gate.Release();
        }
    }

    private async Task<IReadOnlyList<Tally>> StoreAsync(Transaction<IngestionDb> tx, IReadOnlyList<Request> requests, Grounds? grounds)
    {
        await recent.CatchUpAsync(tx);
        var sieve = new ReadingSieve(tx, recent, requests.Sum(request => request.Rows.Count));
        var tallies = requests.Select(request => sieve.Add(request.Rows)).ToList();
        var accepted = await sieve.SiftAsync(correcting: grounds is not null);
        await BadValueLog.CountAsync(tx, sieve.BadValues);
        if (sieve.Replacements.Count > 0)
        {
            await AmendAsync(tx, sieve.Replacements, grounds ?? Grounds.ClockAhead);
        }

        if (accepted.Count > 0)
        {
            await AppendAsync(tx, accepted);
            if (limits.AreReachedBy(recent))
            {
                await MoveIntoChunksAsync(tx);
            }

            await tx.UpsertAsync([recent.State]);
        }

        return tallies;
    }

    private async Task AppendAsync(Transaction<IngestionDb> tx, List<(SeriesHead Head, Sample Sample)> accepted)
    {
        var events = new List<ReadingsRecorded>();
        for (var first = 0; first < accepted.Count; first += ReadingsPerEvent)
        {
            events.Add(EventOf(CollectionsMarshal.AsSpan(accepted).Slice(first, Math.Min(ReadingsPerEvent, accepted.Count - first))));
        }

        events.ForEach(tx.Publish);
        await tx.UpsertAsync(events.Select((recorded, part) => new JournalEntry(tx.Revision, part, recorded.Packed)));
        recent.Add(accepted, events.Count, recent.State with { Readings = recent.State.Readings + accepted.Count, Appended = tx.Revision });
    }

    private async Task MoveIntoChunksAsync(Transaction<IngestionDb> tx)
    {
        await ReadingChunks.AppendAsync(tx, recent.All);
        await tx.Db.Journal.ExecuteDeleteAsync(tx.Cancellation);
        recent.MarkEmptied(recent.State with { Emptied = tx.Revision });
    }

    private sealed record Request(IReadOnlyList<ReadingRow> Rows, string? TraceParent);
}

/// <summary>When the journal is moved into chunks. These bound its memory, about 60 bytes a reading, and the time to reload it.</summary>
internal sealed record JournalLimits(int Readings = 500_000, int Entries = 5_000)
{
    // A move costs a row for each series, so a large fleet may wait for up to three times the readings, to get this many into each row.
    private const int ReadingsPerSeries = 15;

    public bool AreReachedBy(RecentReadings journal) =>
        journal.Entries >= Entries || journal.Count >= Math.Clamp((long)ReadingsPerSeries * journal.SeriesCount, Readings, 3L * Readings);
}
