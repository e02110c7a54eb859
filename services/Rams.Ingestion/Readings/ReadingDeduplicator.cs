using System.Runtime.InteropServices;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Ingestion.Admission;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Positions;

namespace Rams.Ingestion.Readings;

/// <summary>Sorts the rows of one commit into new readings, duplicates and rejections. It stores no reading.</summary>
internal sealed class ReadingDeduplicator(Transaction<IngestionDb> tx, RecentReadings recent, PositionIntake positions, int rows)
{
    private readonly List<Candidate> candidates = new(rows);
    private readonly ReadingGate gate = new(tx);
    private readonly long now = UnixMicroseconds.From(tx.Now);

    /// <summary>True for a dry run, which must leave no trace in the series' heads.</summary>
    public bool IsTrial { get; init; }

    /// <summary>The stored readings that rows replace. Complete after <see cref="DeduplicateAsync"/>.</summary>
    public List<Replacement> Replacements { get; } = [];

    /// <summary>The series with a new reading that must not wait. Complete after <see cref="DeduplicateAsync"/>.</summary>
    public HashSet<SeriesHead> Urgent { get; } = [];

    /// <summary>The rejected readings that are no measurements, with the reason.</summary>
    public List<(Reading Reading, string Reason)> BadValues { get; } = [];

    /// <summary>Rejects a request's invalid rows now. The tally is complete after <see cref="DeduplicateAsync"/>.</summary>
    public Tally Add(IReadOnlyList<ReadingRow> request)
    {
        var tally = new Tally();
        foreach (var row in request)
        {
            var reading = row.Reading;
            if (reading is { Position: not null } && !positions.TryPlace(ref reading, row.Row, tally))
            {
                continue;
            }

            if ((reading is null ? row.Problem : gate.Admit(ref reading)) is { } fault)
            {
                tally.Reject(row.Row, fault);
                if (reading is not null && gate.IsBadValue(reading))
                {
                    BadValues.Add((reading, fault));
                }
            }
            else if (reading is not null)
            {
                candidates.Add(new Candidate(reading, UnixMicroseconds.From(reading.Time), recent[new SeriesKey(reading.Asset, reading.Indicator)], row.Row, tally, request.Count));
            }
        }

        return tally;
    }

    /// <summary>The readings that are new, in the order they were sent.</summary>
    /// <param name="correcting">True where a row may replace a stored reading. Rows that contradict each other still conflict.</param>
    public async Task<List<(SeriesHead Head, Sample Sample)>> DeduplicateAsync(bool correcting)
    {
        await gate.RegisterAsync();
        var chunked = await LoadOverlappingChunksAsync();
        var accepted = new List<(SeriesHead Head, Sample Sample)>(candidates.Count);
        Dictionary<(SeriesHead, long), Sample>? seen = null;
        foreach (var (reading, time, head, row, tally, requestRows) in candidates)
        {
            var sample = new Sample(time, reading.Value, reading.Usage ?? double.NaN, reading.Source, now);
            var isLatest = !IsTrial && time > head.Latest && time > head.ChunksEnd;
            head.Latest = IsTrial ? head.Latest : Math.Max(head.Latest, time);
            if (isLatest)
            {
                if (UrgentReadings.IsUrgent(sample, head, tx.Catalog, requestRows))
                {
                    Urgent.Add(head);
                }

                head.LatestValue = sample.Value;
                Accept(head, sample, tally);
                continue;
            }

            // Few commits hold a late or repeated reading, so the index is made when the first is met.
            seen ??= accepted.ToDictionary(each => (each.Head, each.Sample.Time), each => each.Sample);
            var repeated = seen.TryGetValue((head, time), out var earlier);
            var stored = repeated
                ? earlier
                : Find(head.Samples, time) ?? (time <= head.ChunksEnd ? Find(chunked.GetValueOrDefault(head.Key), time) : null);
            if (stored is null)
            {
                Accept(head, sample, tally);
            }
            else if (stored.Value.IsVacant())
            {
                Replacements.Add(Replacement.Over(head.Key, stored.Value, sample));
                seen[(head, time)] = sample;
                tally.Accept();
            }
            else if (correcting && !repeated)
            {
                seen[(head, time)] = Correct(head.Key, stored.Value, reading, tally);
            }
            else if (ReadingRules.Conflict(reading, stored.Value) is not { } conflict)
            {
                tally.Duplicate();
            }
            else if (!repeated && stored.Value.IsAhead() && !sample.IsAhead() && !stored.Value.IsVoid())
            {
                // The time was taken by a sender whose clock ran ahead, and has now come.
                Replacements.Add(new Replacement(head.Key, stored.Value, sample));
                seen[(head, time)] = sample;
                tally.Correct();
            }
            else
            {
                tally.Reject(row, conflict, ReadingRules.Conflict(reading, stored.Value, quotes: false));
            }
        }

        return accepted;

        void Accept(SeriesHead head, in Sample sample, Tally tally)
        {
            accepted.Add((head, sample));
            seen?.Add((head, sample.Time), sample);
            tally.Accept();
        }
    }

    public static Sample? Find(List<Sample>? samples, long time) =>
        samples is [.., var last] && time <= last.Time && CollectionsMarshal.AsSpan(samples).BinarySearch(new AtTime(time)) is >= 0 and var index
            ? samples[index]
            : null;

    private Sample Correct(SeriesKey key, Sample stored, Reading reading, Tally tally)
    {
        if (!stored.IsExpired() && ReadingRules.Conflict(reading, stored) is null)
        {
            tally.Duplicate();
            return stored;
        }

        Replacements.Add(Replacement.Correcting(key, stored, reading, now));
        tally.Correct();
        return Replacements[^1].New;
    }

    // A reading later than all of its series' chunks, which is nearly every one, needs no look-up.
    private async Task<Dictionary<SeriesKey, List<Sample>>> LoadOverlappingChunksAsync()
    {
        var doubtful = candidates.FindAll(candidate => !(candidate.Time > candidate.Head.ChunksEnd));
        var unknown = doubtful.Select(candidate => candidate.Head).Where(head => head.ChunksEnd is null).Distinct().ToList();
        var ends = await ReadingChunks.LastTimesAsync(tx, unknown.Select(head => head.Key));
        unknown.ForEach(head => head.ChunksEnd = ends.GetValueOrDefault(head.Key, long.MinValue));

        var late = doubtful.FindAll(candidate => candidate.Time <= candidate.Head.ChunksEnd);
        return late.Count == 0
            ? []
            : await ReadingChunks.LoadAsync(
                tx.Db, late.Select(candidate => candidate.Head.Key).Distinct(), late.Min(candidate => candidate.Time), late.Max(candidate => candidate.Time), tx.Cancellation);
    }

    private readonly record struct Candidate(Reading Reading, long Time, SeriesHead Head, int Row, Tally Tally, int RequestRows);

    private readonly record struct AtTime(long Time) : IComparable<Sample>
    {
        public int CompareTo(Sample other) => Time.CompareTo(other.Time);
    }
}
