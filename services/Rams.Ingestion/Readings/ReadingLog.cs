using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Hosting.Telemetry;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Differences;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Positions;
using Rams.Ingestion.Rejections;

namespace Rams.Ingestion.Readings;

/// <summary>
/// Stores readings. A commit appends its batch to the journal as one row, however many series it touches;
/// a full journal is moved into chunks by series, a partition at a time, so the cost of a keyed row is shared by many readings.
/// </summary>
internal sealed partial class ReadingLog : IDisposable
{
    private const int ReadingsPerCommit = 20_000;

    private const int ReadingsWorthAChunk = 4;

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

    /// <summary>True where the journal, as this replica last saw it, would take less room as chunks.</summary>
    public bool IsWorthMoving => recent.Count >= ReadingsWorthAChunk * recent.WaitingSeries;

    /// <summary>Completes once the good rows and their event are committed.</summary>
    public Task<Tally> RecordAsync(IReadOnlyList<ReadingRow> rows) => commits.SubmitAsync(new Request(rows, Activity.Current?.Id));

    /// <summary>Stores rows in a commit of their own, together with what follows from them.</summary>
    /// <param name="follow">Is given the series that gained a reading.</param>
    public Task<(Tally Tally, T Result)> RecordAsync<T>(IReadOnlyList<ReadingRow> rows, Func<Transaction<IngestionDb>, List<SeriesKey>, Task<T>> follow) => WriteAsync(async tx =>
    {
        var (tallies, gained) = await StoreAsync(tx, [new Request(rows, TraceParent: null)], grounds: null);
        return (tallies[0], await follow(tx, [.. gained.Select(reading => reading.Key).Distinct()]));
    });

    /// <summary>Runs work that may store rows, in one commit with all else that it writes.</summary>
    public Task<T> RecordWithinAsync<T>(Func<Transaction<IngestionDb>, Func<IReadOnlyList<ReadingRow>, Task<Tally>>, Task<T>> work)
    {
        var hasStored = false;
        return WriteAsync(tx => work(tx, rows => RecordAsync(tx, rows)), () => hasStored);

        async Task<Tally> RecordAsync(Transaction<IngestionDb> tx, IReadOnlyList<ReadingRow> rows)
        {
            hasStored = true;
            return (await StoreAsync(tx, [new Request(rows, TraceParent: null)], grounds: null)).Tallies[0];
        }
    }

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

    /// <summary>Moves some more of the journal into chunks, whether it is full or not.</summary>
    public Task MoveSomeAsync() => WriteAsync(async tx =>
    {
        await recent.CatchUpAsync(tx);
        await MoveIntoChunksAsync(tx, ReadingsPerCommit);
        await tx.UpsertAsync([recent.State]);
        return true;
    });

    public void Dispose()
    {
        commits.Dispose();
        gate.Dispose();
    }

    private static (ReadingsRecorded Event, Partitions Partitions) EventOf(ReadOnlySpan<(SeriesHead Head, Sample Sample)> readings)
    {
        var bySeries = new Dictionary<SeriesHead, List<Sample>>(readings.Length);
        foreach (var (head, sample) in readings)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(bySeries, head, out _) ??= new(capacity: 1)).Add(sample);
        }

        var series = new List<SeriesSamples>(bySeries.Count);
        var partitions = Partitions.None;
        foreach (var (head, samples) in bySeries)
        {
            ReadingChunks.Normalise(samples);
            series.Add(new SeriesSamples(head.Key, samples));
            partitions = partitions.With(Partitions.At(head.Partition));
        }

        return (ReadingsRecorded.Of(series), partitions);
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
        return (await WriteAsync(tx => StoreAsync(tx, requests, grounds: null))).Tallies;
    }

    /// <param name="hasChangedCopy">Tells whether the work has got as far as the copy in memory; by default it may have.</param>
    private async Task<T> WriteAsync<T>(Func<Transaction<IngestionDb>, Task<T>> work, Func<bool>? hasChangedCopy = null)
    {
        await gate.WaitAsync();
        try
        {
            return await store.WriteAsync(work, CancellationToken.None);
        }
        catch when (hasChangedCopy?.Invoke() is not false)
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

    /// <returns>With the tallies, the times of series at which a reading now stands and none did.</returns>
    private async Task<(IReadOnlyList<Tally> Tallies, IEnumerable<(SeriesKey Key, long Time)> Gained)> StoreAsync(
        Transaction<IngestionDb> tx, IReadOnlyList<Request> requests, Grounds? grounds)
    {
        await recent.CatchUpAsync(tx);
        var positions = new PositionIntake(tx);
        var deduplicator = new ReadingDeduplicator(tx, recent, positions, requests.Sum(request => request.Rows.Count));
        var tallies = requests.Select(request => deduplicator.Add(request.Rows)).ToList();
        var accepted = await deduplicator.DeduplicateAsync(correcting: grounds is not null);
        var gained = accepted.Select(reading => (reading.Head.Key, reading.Sample.Time))
            .Concat(deduplicator.Replacements.Where(replacement => replacement.Old.IsVacant()).Select(replacement => (replacement.Key, replacement.New.Time)));
        await BadValueLog.CountAsync(tx, deduplicator.BadValues);
        await positions.SaveAsync(gained, correcting: grounds is not null);
        await SaveAsync(tx, accepted, deduplicator.Urgent, deduplicator.Replacements, grounds ?? Grounds.ClockAhead);
        return (tallies, gained);
    }

    private async Task SaveAsync(Transaction<IngestionDb> tx, List<(SeriesHead Head, Sample Sample)> accepted, HashSet<SeriesHead> urgent, List<Replacement> replacements, Grounds? grounds)
    {
        if (replacements.Count > 0)
        {
            await AmendAsync(tx, replacements, grounds);
        }

        if (accepted.Count > 0)
        {
            await AppendAsync(tx, accepted, urgent);
            if (limits.AreReachedBy(recent))
            {
                await MoveIntoChunksAsync(tx, readings: 2 * accepted.Count);
            }

            await tx.UpsertAsync([recent.State]);
        }
    }

    private async Task AppendAsync(Transaction<IngestionDb> tx, List<(SeriesHead Head, Sample Sample)> accepted, HashSet<SeriesHead> urgent)
    {
        var entries = new List<JournalEntry>();
        Publish(accepted.FindAll(reading => urgent.Contains(reading.Head)), isUrgent: true);
        Publish(urgent.Count == 0 ? accepted : accepted.FindAll(reading => !urgent.Contains(reading.Head)), isUrgent: false);
        await tx.UpsertAsync(entries);
        await DifferenceRequest.FollowAsync(tx, accepted.Select(reading => (reading.Head.Key, reading.Sample.Time)));
        recent.Add(accepted, entries.Count, recent.State with { Readings = recent.State.Readings + accepted.Count, Appended = tx.Revision });

        void Publish(List<(SeriesHead Head, Sample Sample)> readings, bool isUrgent)
        {
            for (var first = 0; first < readings.Count; first += ReadingsPerEvent)
            {
                var (recorded, partitions) = EventOf(CollectionsMarshal.AsSpan(readings).Slice(first, Math.Min(ReadingsPerEvent, readings.Count - first)));
                tx.Publish(recorded, partitions, isUrgent);
                entries.Add(new JournalEntry(tx.Revision, entries.Count, recorded.Packed));
            }
        }
    }

    /// <summary>Moves the partitions that have waited longest, until they make up a number of readings. So no commit waits for the whole journal.</summary>
    private async Task MoveIntoChunksAsync(Transaction<IngestionDb> tx, int readings)
    {
        var moved = recent.State.Moved.ToArray();
        var series = new List<SeriesSamples>();
        foreach (var partition in Enumerable.Range(0, Partitions.Total).OrderBy(partition => moved[partition]).TakeWhile(_ => readings > 0))
        {
            series.AddRange(recent.WaitingIn(partition).Select(head => new SeriesSamples(head.Key, head.Samples)));
            readings -= recent.WaitingIn(partition).Sum(head => head.Samples.Count);
            moved[partition] = tx.Revision;
        }

        await ReadingChunks.AppendAsync(tx, series);
        recent.FollowMoves(recent.State with { Emptied = tx.Revision, Moved = moved });
        tx.ExecuteAtCommit(new Statement($"DELETE FROM {tx.Db.TableOf<JournalEntry>()} WHERE revision <= $1", recent.State.AllMoved()));
    }

    private sealed record Request(IReadOnlyList<ReadingRow> Rows, string? TraceParent);
}

/// <summary>When the journal is moved into chunks. These bound its memory, about 60 bytes a reading, and the time to reload it.</summary>
internal sealed record JournalLimits(int Readings = 500_000, int Entries = 2_000)
{
    // A move costs a row for each series, so a large fleet may wait for up to three times the readings, to get this many into each row.
    private const int ReadingsPerSeries = 15;

    public bool AreReachedBy(RecentReadings journal) =>
        journal.Entries >= Entries || journal.Count >= Math.Clamp((long)ReadingsPerSeries * journal.SeriesCount, Readings, 3L * Readings);
}
