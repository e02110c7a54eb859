using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.Conditions;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Journal;

/// <summary>Puts one batch's readings in the journal, counts them towards their fleets' next learning, and finds the series that must not wait.</summary>
internal sealed class Arrivals(Transaction<DegradationDb> tx, ReadingJournal journal, IReadOnlyDictionary<(string? Class, string Indicator), Fleet> fleets)
{
    private static readonly long Earliest = UnixMicroseconds.From(DateTimeOffset.MinValue);
    private static readonly long Latest = UnixMicroseconds.From(DateTimeOffset.MaxValue);

    private readonly HashSet<WaitingSeries> worsened = [];

    // Readings that might fail to fold are among these, so that their event is parked and does not block the journal.
    private readonly HashSet<SeriesKey> atOnce = [];
    private readonly DateTimeOffset now = tx.Now;
    private Fleet? latest;
    private bool latestMayWait;

    public HashSet<SeriesKey> Corrected { get; } = [];

    public void Add(ReadingsRecorded recorded)
    {
        foreach (var series in recorded.UnpackAll().Where(series => series.Samples.Count > 0))
        {
            var waiting = journal.Add(series, tx.Revision);
            var fleet = FleetOf(waiting);
            if (recorded.Corrects && Corrected.Add(series.Key))
            {
                fleet?.CountCorrection(now);
            }

            fleet?.CountChanges(series.Samples.Count, now);
            if (fleet is null || !latestMayWait)
            {
                atOnce.Add(series.Key);
                continue;
            }

            for (var i = 0; i < series.Samples.Count; i++)
            {
                Inspect(series.Samples[i], waiting, fleet);
            }
        }
    }

    /// <summary>The series that must not wait; above all, those with a reading in a worse zone than their open breach has reached.</summary>
    public async Task<IEnumerable<SeriesKey>> UrgentAsync(Folding folding)
    {
        var rows = await folding.RowsAsync(worsened.Select(waiting => waiting.Key));
        return worsened
            .Where(waiting => waiting.Checked > (rows[waiting.Key].State?.Breaches.KnownZone() ?? Zone.Normal))
            .Select(waiting => waiting.Key)
            .Concat(Corrected)
            .Concat(atOnce);
    }

    private static bool IsTime(long microseconds) => microseconds >= Earliest && microseconds <= Latest;

    private void Inspect(in Sample sample, WaitingSeries waiting, Fleet fleet)
    {
        if (!IsTime(sample.Time) || !IsTime(sample.Received) || !double.IsFinite(sample.Value))
        {
            atOnce.Add(waiting.Key);
        }
        else if (fleet.Rules.Indicator.ZoneOf(sample.Value) is var zone && zone > waiting.Checked)
        {
            waiting.Checked = zone;
            worsened.Add(waiting);
        }
    }

    // Neighbouring readings are mostly of one fleet.
    private Fleet? FleetOf(WaitingSeries series)
    {
        var (className, indicator) = (tx.Catalog.ClassEntryOf(series.Key.Asset)?.Name, series.Key.Indicator);
        if (latest is null || latest.Class != className || latest.Indicator != indicator)
        {
            latest = fleets.GetValueOrDefault((className, indicator));
            latestMayWait = latest is not null && FoldingPace.MayWait(latest.Rules.Indicator);
        }

        return latest;
    }
}
