using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Tables;
using Rams.Hosting.Messaging;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Differences;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Readings;

// A sample is replaced where it lies, in the journal or in a chunk, so each time of a series is still stored once.
internal sealed partial class ReadingLog
{
    private const int MaxVoided = 100_000;

    /// <summary>Stores rows as <see cref="RecordAsync"/> does, but one that conflicts with a stored reading replaces it.</summary>
    /// <param name="ifValue">If given, each row's reading must stand, with this value.</param>
    /// <exception cref="BadHttpRequestException">With the status 412, where one does not.</exception>
    public Task<Tally> CorrectAsync(IReadOnlyList<ReadingRow> rows, Grounds grounds, double? ifValue = null) => WriteAsync(async tx =>
    {
        await recent.CatchUpAsync(tx);
        foreach (var reading in rows.Select(row => row.Reading).OfType<Reading>().Where(_ => ifValue is not null))
        {
            var (series, time) = (new SeriesKey(reading.Asset, reading.Indicator), UnixMicroseconds.From(reading.Time));
            var stored = (await new ReadingEditor(tx, recent).LoadAsync([series], time, time))[series].Where(sample => sample.HasValue()).Select(sample => (double?)sample.Value).FirstOrDefault();
            if (stored != ifValue)
            {
                var what = stored is null ? "voided" : FormattableString.Invariant($"corrected from {ifValue} to {stored}");
                throw new BadHttpRequestException($"The reading has been {what} since it was read, so nothing was stored. Look at its trail first.", StatusCodes.Status412PreconditionFailed);
            }
        }

        return (await StoreAsync(tx, [new Request(rows, TraceParent: null)], grounds)).Tallies[0];
    });

    /// <summary>Runs work that may look at readings and edit them, and commits the edits with it.</summary>
    public Task<T> EditAsync<T>(Func<ReadingEditor, Task<T>> work)
    {
        var isSaving = false;
        return WriteAsync(EditAndSaveAsync, () => isSaving);

        async Task<T> EditAndSaveAsync(Transaction<IngestionDb> tx)
        {
            await recent.CatchUpAsync(tx);
            var editor = new ReadingEditor(tx, recent);
            var result = await work(editor);
            var (added, replaced) = await editor.ResolveAsync();
            isSaving = true;
            await SaveAsync(tx, added, urgent: Publishing.AreFew(added.Count) ? [.. added.Select(each => each.Head)] : [], replaced, editor.Grounds);
            return result;
        }
    }

    /// <inheritdoc cref="EditAsync{T}"/>
    public Task EditAsync(Func<ReadingEditor, Task> work) => EditAsync(async editor =>
    {
        await work(editor);
        return true;
    });

    /// <summary>Voids the readings of a series from one time to another, both included, and counts them.</summary>
    public Task<int> VoidAsync(SeriesKey series, long from, long to, Grounds grounds) => WriteAsync(async tx =>
    {
        await recent.CatchUpAsync(tx);
        var samples = await ReadingChunks.LoadFirstAsync(tx.Db, series, from, to, MaxVoided + 1, sample => !sample.IsVoid(), tx.Cancellation);
        samples.AddRange(recent.SamplesOf(series).Where(sample => sample.Time >= from && sample.Time <= to && !sample.IsVoid()));
        if (samples.Count > MaxVoided)
        {
            throw new InvalidInputException(nameof(to), $"The range holds more than {MaxVoided:N0} readings, and none was voided. Void it in shorter ranges.");
        }

        ReadingChunks.Normalise(samples);
        await AmendAsync(tx, samples.ConvertAll(sample => Replacement.Voiding(series, sample, UnixMicroseconds.From(tx.Now))), grounds);
        return samples.Count;
    });

    private static List<SeriesSamples> NewSamples(IEnumerable<Replacement> replacements) =>
        [.. replacements.GroupBy(replacement => replacement.Key, replacement => replacement.New).Select(series => new SeriesSamples(series.Key, [.. series.OrderBy(sample => sample.Time)]))];

    /// <param name="grounds">Null leaves no trail.</param>
    private async Task AmendAsync(Transaction<IngestionDb> tx, List<Replacement> replacements, Grounds? grounds)
    {
        var inJournal = replacements.ToLookup(replacement => replacement.IsNew || ReadingDeduplicator.Find(recent[replacement.Key].Samples, replacement.Old.Time) is not null);
        foreach (var series in NewSamples(inJournal[false]))
        {
            await ReadingChunks.ReplaceAsync(tx, series);
        }

        // A part below zero cannot clash with those of the new readings of this revision.
        var journalled = NewSamples(inJournal[true]);
        var state = recent.State with { Readings = recent.State.Readings + replacements.Sum(replacement => replacement.Gain) };
        if (journalled.Count > 0)
        {
            await tx.UpsertAsync([new JournalEntry(tx.Revision, -1, SamplePacking.Pack(journalled))]);
            state = state with { Appended = tx.Revision };
        }

        recent.Add(journalled.SelectMany(one => one.Samples, (one, sample) => (recent[one.Key], sample)), Math.Min(journalled.Count, 1), state);
        await tx.UpsertAsync([recent.State]);
        await tx.UpsertAsync(grounds is null
            ? []
            : replacements.Where(replacement => !replacement.Old.IsVacant()).Select((replacement, number) => CorrectionRow.Of(tx.Revision, number, replacement, grounds, tx.Now)));
        await DifferenceRequest.FollowAsync(tx, replacements.Select(replacement => (replacement.Key, replacement.New.Time)));
        foreach (var part in replacements.Chunk(ReadingsPerEvent))
        {
            var partitions = Partitions.Of(part.Select(replacement => replacement.Key.Asset));
            tx.Publish(ReadingsRecorded.OfCorrections(NewSamples(part)), partitions, Publishing.AreFew(replacements.Count));
        }
    }
}
