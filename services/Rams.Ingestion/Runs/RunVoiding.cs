using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Ingestion.Corrections;
using Rams.Ingestion.Defects;
using Rams.Ingestion.Lines;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Register;

namespace Rams.Ingestion.Runs;

internal static class RunVoiding
{
    /// <summary>Takes away all that a run gave. Its times are left free, so that it can be sent again once it is put right.</summary>
    public static async Task<Run> VoidAsync(ReadingEditor editor, RunRow row, Grounds grounds)
    {
        if (row.IsVoided)
        {
            return row.Run;
        }

        var (tx, time) = (editor.Transaction, UnixMicroseconds.From(row.Time));
        await SeriesMover.RequireIdleAsync(tx);
        var given = tx.Db.Set<RunReading>().Where(reading => reading.Run == row.Id);
        var series = await given.Select(reading => new SeriesKey(reading.Asset, reading.Indicator)).ToListAsync(tx.Cancellation);
        editor.Grounds = grounds;
        foreach (var (key, samples) in await editor.LoadAsync(series, time, time))
        {
            samples.ForEach(sample => editor.Vacate(key, sample));
        }

        var defects = await DefectRow.LoadAsync(tx.Db, Stretch.Whole(row.Line, row.Track), tx.Cancellation);
        await DefectRow.SaveAsync(tx, [.. defects.Where(defect => defect.Sizes.Any(size => size.Run == row.Id)).Select(defect => defect.Without(row.Id))]);
        await tx.Db.Set<ProfileRow>().Where(profile => profile.Run == row.Id).ExecuteDeleteAsync(tx.Cancellation);
        await given.ExecuteDeleteAsync(tx.Cancellation);

        var voided = row with { IsVoided = true, Run = row.Run with { Voided = new Closing(tx.Now, grounds.By, grounds.Reason) } };
        await tx.UpsertAsync([voided]);
        return voided.Run;
    }
}
