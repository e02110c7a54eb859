using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Formats.Units;
using Rams.Hosting.Jobs;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Register;

/// <summary>The readings of a series that are still to go to another, after a rename or a merge.</summary>
/// <param name="Unit">That of the readings, where they are to be converted into <paramref name="ToUnit"/>.</param>
/// <param name="AskedAt">Readings that arrive later were sent to a name that is in use again, and stay.</param>
/// <param name="Next">The time from which readings remain.</param>
internal sealed record SeriesMove(string Asset, string Indicator, string ToAsset, string ToIndicator, string? Unit, string? ToUnit, long AskedAt, long Next = long.MinValue)
{
    public SeriesKey From => new(Asset, Indicator);

    public SeriesKey To => new(ToAsset, ToIndicator);

    public static void Configure(ModelBuilder model) => model.Entity<SeriesMove>().ToTable("series_moves").HasKey(row => new { row.Asset, row.Indicator });

    public double Convert(double value) => Unit is null || ToUnit is null || !double.IsFinite(value) ? value : UnitConversion.Convert(value, Unit, ToUnit) ?? value;
}

/// <summary>Moves series a slice at a time, so that a long history holds up no intake. The other services see readings go and come, which is safe in any order.</summary>
internal sealed class SeriesMover(ReadingLog log) : IBackgroundJob<IngestionDb>
{
    private const int ReadingsPerStep = 50_000;
    private const int SeriesPerStep = 300;

    /// <exception cref="InvalidInputException">An earlier change is still being carried out.</exception>
    public static async Task RequireIdleAsync(Transaction<IngestionDb> tx)
    {
        if (await tx.Db.Set<SeriesMove>().AnyAsync(tx.Cancellation))
        {
            throw new InvalidInputException("", "The readings of an earlier rename are still being moved. Try again once the platform is settled.");
        }
    }

    /// <summary>Makes the first slice of the moves at once, which for most is all, and leaves the rest to the job.</summary>
    public static async Task StartAsync(ReadingEditor editor, List<SeriesMove> moves) => await editor.Transaction.UpsertAsync(await MoveSomeAsync(editor, moves));

    /// <summary>Where two series have different values at one time, says so; else null.</summary>
    public static async Task<string?> FindClashAsync(ReadingEditor editor, SeriesMove move)
    {
        for (var from = long.MinValue; await editor.LoadFirstAsync(move.To, from, ReadingsPerStep, Expiry.HasValue) is [var first, ..] others; from = others[^1].Time + 1)
        {
            var moving = (await editor.LoadAsync([move.From], first.Time, others[^1].Time))[move.From];
            foreach (var sample in moving.Where(sample => sample.HasValue()))
            {
                if (ReadingDeduplicator.Find(others, sample.Time) is { } other && other.Value != move.Convert(sample.Value))
                {
                    return $"At {RecordRules.Show(UnixMicroseconds.ToTime(sample.Time))}, {Wording.Quote(move.Indicator)} of {Wording.Quote(move.Asset)} is {sample.Value} "
                        + $"and {Wording.Quote(move.ToIndicator)} of {Wording.Quote(move.ToAsset)} is {other.Value}. Void the wrong one first.";
                }
            }
        }

        return null;
    }

    public async Task<List<string>> FindPendingAsync(IngestionDb db, CancellationToken cancellation) => JobSubjects.OneIf(await db.Set<SeriesMove>().AnyAsync(cancellation));

    public Task<bool> StepAsync(string subject, CancellationToken cancellation) => log.EditAsync(async editor =>
    {
        var tx = editor.Transaction;
        var moves = await tx.Db.Set<SeriesMove>().OrderBy(move => move.Asset).Take(SeriesPerStep).ToListAsync(cancellation);
        var remaining = await MoveSomeAsync(editor, moves);
        tx.Db.RemoveRange(moves.ExceptBy(remaining.Select(move => move.From), move => move.From));
        await tx.UpsertAsync(remaining);
        return moves.Count > 0;
    });

    /// <returns>What remains to be moved.</returns>
    private static async Task<List<SeriesMove>> MoveSomeAsync(ReadingEditor editor, List<SeriesMove> moves)
    {
        var (remaining, budget) = (new List<SeriesMove>(moves.Skip(SeriesPerStep)), ReadingsPerStep);
        foreach (var move in moves.Take(SeriesPerStep))
        {
            var samples = budget == 0 ? [] : await editor.LoadFirstAsync(move.From, move.Next, budget, sample => !sample.IsVacant() && sample.Received <= move.AskedAt);
            var taken = samples.Count == 0 ? [] : (await editor.LoadAsync([move.To], samples[0].Time, samples[^1].Time))[move.To];
            foreach (var sample in samples)
            {
                editor.Vacate(move.From, sample);

                // Of an expired reading only the time is left, which would pass for a value on its way to the other services.
                var isFree = ReadingDeduplicator.Find(taken, sample.Time)?.IsVoid() is not false;
                if (isFree && !sample.IsExpired())
                {
                    editor.Put(move.To, sample with { Value = move.Convert(sample.Value) });
                }
            }

            if (samples.Count == budget)
            {
                remaining.Add(samples is [.., var last] ? move with { Next = last.Time + 1 } : move);
            }

            budget -= samples.Count;
        }

        return remaining;
    }
}
