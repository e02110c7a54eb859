using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Formats.Text;
using Rams.Formats.Units;
using Rams.Hosting.Storage;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Lines;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Register;

namespace Rams.Ingestion.Defects;

/// <summary>Keeps what inspectors find among the defects, and gives each segment a reading of its worst open one, so that alerts and plans follow.</summary>
internal sealed class FindingBook(ReadingEditor editor)
{
    private const string Source = "inspection";

    // How far apart two inspectors may place one defect.
    private const double ToleranceKm = 0.002;

    private readonly Transaction<IngestionDb> tx = editor.Transaction;

    // By series, the times at which a finding has come or gone.
    private readonly Dictionary<SeriesKey, HashSet<DateTimeOffset>> touched = [];

    public async Task StoreAsync(IEnumerable<(int Row, DefectFinding Value)> rows, Tally tally)
    {
        // Oldest first, so that a defect is placed by its first finding whatever the order of the rows.
        foreach (var (row, finding) in rows.OrderBy(each => each.Value.Time))
        {
            var place = new Stretch(finding.Line, finding.Track, new KmRange(finding.Km, finding.Km)).OnOneTrack(tx.Catalog);
            var fault = place.Fault(tx.Catalog, needsTrack: true)
                ?? RecordRules.NameFault("kind", finding.Kind) ?? RecordRules.NameFault("unit", finding.Unit) ?? RecordRules.NoteFault(finding.Note)
                ?? RecordRules.TimeFault(finding.Time, tx.Now) ?? RecordRules.AmountFault(("size", Math.Abs(finding.Size)))
                ?? await StoreAsync(finding, place, tally);
            if (fault is not null)
            {
                tally.Reject(row, fault);
            }
        }

        await RestateAsync();
    }

    /// <param name="time">Null for all its findings.</param>
    /// <exception cref="InvalidInputException">The defect has no such finding.</exception>
    public async Task<RegisterChange> WithdrawAsync(DefectRow defect, DateTimeOffset? time, string reason, string? by)
    {
        var withdrawn = defect.Sizes.Where(size => size.Run is null && (time is null || size.Time == RecordRules.AsStored(time.Value))).ToList();
        RecordRules.Refuse(withdrawn.Count > 0 ? null : "time: The defect has no such finding by an inspector. A size from a run goes when the run is voided.");
        withdrawn.ForEach(size => Touch(defect, size.Time));
        await DefectRow.SaveAsync(tx, [defect with { Sizes = [.. defect.Sizes.Except(withdrawn)] }]);
        await RestateAsync();
        var subject = SegmentOf(defect)?.Tag ?? defect.Line;
        return new RegisterTrail(tx, by).Add(RegisterAction.WithdrawFinding, subject, to: null, reason, before: defect with { Sizes = withdrawn });
    }

    private Asset? SegmentOf(DefectRow defect) => defect.SegmentAmong(defect.Place().AssetsOfOneTrack(tx.Catalog), tx.Catalog);

    /// <returns>The reason to reject the finding, or null.</returns>
    private async Task<string?> StoreAsync(DefectFinding finding, Stretch place, Tally tally)
    {
        var size = new DefectSize(RecordRules.AsStored(finding.Time), finding.Size, finding.Km, Found: true, Run: null) { Note = finding.Note };
        var near = await DefectRow.LoadAsync(tx.Db, place with { Range = new KmRange(finding.Km - ToleranceKm, finding.Km + ToleranceKm) }, tx.Cancellation);

        // One inspection that lists two places close together has found two defects.
        var known = near.Where(defect => defect.Kind == finding.Kind && !defect.Sizes.Any(other => other.Run is null && other.Time == size.Time && other.Km != size.Km))
            .MinBy(defect => Math.Abs(defect.Km - finding.Km));
        var defect = known ?? DefectRow.New(place, finding.Kind, finding.Unit, size, isPlaced: true);
        var indicator = SegmentOf(defect) is { } segment ? tx.Catalog.IndicatorOf(new SeriesKey(segment.Tag, finding.Kind)) : null;
        var unit = indicator is null ? defect.Unit : indicator.Unit;
        if ((finding.Unit is null ? finding.Size : UnitConversion.Convert(finding.Size, finding.Unit, unit ?? "")) is not { } value)
        {
            return $"unit: {Wording.Quote(finding.Unit ?? "")} does not convert into {unit ?? "no unit"}, in which {Wording.Quote(finding.Kind)} is kept. Use that.";
        }

        if (indicator?.Range?.Excludes(value) is true)
        {
            return $"size: {value} is outside the physical range of {Wording.Quote(finding.Kind)}. Check it and its unit.";
        }

        if (known?.Sizes.FirstOrDefault(other => other.Run is null && other.Time == size.Time) is not { } stored)
        {
            await DefectRow.SaveAsync(tx, [defect.With(size with { Size = value }) with { Unit = unit }]);
            Touch(defect, size.Time);
            tally.Accept();
        }
        else if (stored.Size == value)
        {
            tally.Duplicate();
        }
        else
        {
            return $"Conflict: The defect {defect.Id} already has the size {stored.Size} at {RecordRules.Show(size.Time)}, not {value}. Withdraw that finding first.";
        }

        return null;
    }

    private void Touch(DefectRow defect, DateTimeOffset time)
    {
        if (SegmentOf(defect) is { } segment)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(touched, new SeriesKey(segment.Tag, defect.Kind), out _) ??= []).Add(time);
        }
    }

    private async Task RestateAsync()
    {
        foreach (var (series, times) in touched)
        {
            // An indicator that runs measure, or that needs a counter, is not an inspector's to set by one spot.
            if (tx.Catalog.IndicatorOf(series) is { From: null, DifferenceOf: null } indicator && (indicator.Clock == Clock.Time || indicator.UsageFrom is not null))
            {
                await RestateAsync(series, indicator, times);
            }
        }
    }

    private async Task RestateAsync(SeriesKey series, Indicator indicator, HashSet<DateTimeOffset> times)
    {
        var place = tx.Catalog.FindAsset(series.Asset)?.Location;
        var onSegment = await DefectRow.LoadAsync(tx.Db, new Stretch(place?.Line ?? "", place?.Track, KmRange.Of(place).GetValueOrDefault()), tx.Cancellation);
        var defects = onSegment.FindAll(defect => defect.Kind == series.Indicator && SegmentOf(defect)?.Tag == series.Asset);
        var work = await tx.Db.Maintenance.Where(row => row.Asset == series.Asset).Select(row => row.Record).ToListAsync(tx.Cancellation);
        var stored = (await editor.LoadAsync([series], UnixMicroseconds.From(times.Min()), long.MaxValue))[series];
        var inspected = defects.SelectMany(defect => defect.Sizes).Where(size => size.Run is null && size.Time >= times.Min()).Select(size => size.Time).ToHashSet();
        foreach (var time in inspected.Union(times))
        {
            var open = defects.Select(defect => DefectHistory.OpenSize(defect, work, time, tx.Catalog.ClassOf(series.Asset))).OfType<DefectSize>();
            var standing = ReadingDeduplicator.Find(stored, UnixMicroseconds.From(time));
            if (inspected.Contains(time) && open.MinBy(size => indicator.MarginOf(size.Size)) is { } worst)
            {
                editor.Put(series, new Sample(UnixMicroseconds.From(time), worst.Size, double.NaN, Source, UnixMicroseconds.From(tx.Now)));
            }
            else if (standing is { Source: Source } outdated)
            {
                editor.Vacate(series, outdated);
            }
        }
    }
}
