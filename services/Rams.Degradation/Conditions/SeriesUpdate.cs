using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Degradation.Calibration;
using Rams.Degradation.PeerGroups;
using Rams.Degradation.Restorations;
using Rams.Hosting.Series;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Conditions;

/// <summary>Stores one batch's readings by series, and decides for each series that it touches whether to fold on or to go back.</summary>
internal sealed class SeriesUpdate(
    Transaction<DegradationDb> tx, IReadOnlyDictionary<(string? Class, string Indicator), Fleet> fleets, FleetChanges changes, ConditionWriter writer)
{
    // A new series that brings this many readings at once is history being imported.
    private const int ImportedReadings = 8;

    private readonly Dictionary<SeriesKey, List<Sample>> readings = [];
    private readonly HashSet<SeriesKey> corrected = [];
    private readonly List<(Fleet Fleet, SeriesChange Change)> refolds = [];

    // By the name of an indicator, those that it explains in some class.
    private readonly ILookup<string, string> explained = fleets.Values
        .SelectMany(fleet => fleet.Rules.Indicator.ExplainedBy ?? [], (fleet, factor) => (Factor: factor, fleet.Indicator))
        .ToLookup(each => each.Factor, each => each.Indicator);

    private Dictionary<(string, string), (long Readings, long Changes)> growth = [];

    /// <summary>By asset, what is now restored at other times than before.</summary>
    public required ILookup<string, RestorationChange> Restored { get; init; }

    /// <summary>The assets whose class, peers, limits or carriers may have changed.</summary>
    public required HashSet<string> Reclassified { get; init; }

    public required bool IsUrgent { get; init; }

    public async Task RunAsync(IEnumerable<ReadingsRecorded> events)
    {
        foreach (var recorded in events)
        {
            Gather(recorded);
        }

        var rows = await LoadRowsAsync();
        var unsaved = explained.Count == 0 ? null : rows.ToDictionary(row => row.Key);
        await SeriesSetting.LoadAssetsAsync(tx, rows.Where(NeedsAsset).Select(row => row.Asset));
        if (!IsUrgent && rows.Exists(IsImported))
        {
            growth = await tx.Db.Fleets
                .Select(fleet => new { fleet.Class, fleet.Indicator, fleet.Readings, fleet.Changes })
                .ToDictionaryAsync(fleet => (fleet.Class, fleet.Indicator), fleet => (fleet.Readings, fleet.Changes), tx.Cancellation);
        }

        var filled = new List<SeriesSamples>();
        foreach (var row in rows)
        {
            var samples = readings.GetValueOrDefault(row.Key) ?? [];
            ReadingChunks.Normalise(samples);
            if (samples.Count > 0 && row.AddToTail(samples) is { } chunk)
            {
                filled.Add(new SeriesSamples(row.Key, chunk));
            }

            Update(row, samples);
        }

        await ReadingChunks.AppendAsync(tx, filled);
        foreach (var stale in refolds.GroupBy(refold => refold.Fleet, refold => refold.Change))
        {
            await writer.RefoldAsync(stale.Key, [.. stale], unsaved);
        }
    }

    private void Gather(ReadingsRecorded recorded)
    {
        foreach (var (key, samples) in recorded.UnpackAll().Where(series => series.Samples.Count > 0))
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(readings, key, out _) ??= []).AddRange(samples);
            if (recorded.Corrects)
            {
                corrected.Add(key);
            }
        }
    }

    // The series with readings, new ones among them, those that they explain, and every stored series of the assets that were restored or moved.
    private async Task<List<SeriesRow>> LoadRowsAsync()
    {
        var rows = await SeriesRow.LoadAsync(tx.Db, readings.Keys, tx.Cancellation);
        string[] wholeAssets = [.. Reclassified.Union(Restored.Select(asset => asset.Key))];
        var others = wholeAssets.Length == 0 ? [] : await tx.Db.Series.Where(row => EF.Parameter(wholeAssets).Contains(row.Asset)).ToListAsync(tx.Cancellation);
        if (explained.Count > 0)
        {
            var wanted = readings.Keys.SelectMany(key => explained[key.Indicator], (key, name) => new SeriesKey(key.Asset, name)).Except(readings.Keys);
            others.AddRange((await SeriesRow.LoadAsync(tx.Db, wanted, tx.Cancellation)).Values);
        }

        var read = readings.Keys.Select(key => rows.GetValueOrDefault(key) ?? SeriesRow.New(key));
        var unread = others.Where(row => !readings.ContainsKey(row.Key)).DistinctBy(row => row.Key);
        return [.. read, .. unread];
    }

    // A series with a condition follows its asset's class and setting as they change, so it need not look them up.
    private bool NeedsAsset(SeriesRow row) =>
        row.ConditionJson is null || Reclassified.Contains(row.Asset) || (fleets.GetValueOrDefault((row.Class, row.Indicator)) is { } fleet && fleet.Stamp != row.Stamp);

    // The earliest time at which work or another indicator's readings have changed what the series' own readings mean.
    private long? ChangedFrom(SeriesRow row, Fleet fleet)
    {
        long? from = null;
        foreach (var change in Restored[row.Asset])
        {
            var bears = fleet.Rules.RestoredBy.Contains(change.Name) || fleet.Estimator?.StepOf(change.Activity) is not null;
            from = bears ? Math.Min(from ?? long.MaxValue, change.From) : from;

            // Other work may turn out to consume the indicator.
            changes.Count(fleet, bears ? 0 : 1);
        }

        foreach (var factor in fleet.Rules.Indicator.ExplainedBy ?? [])
        {
            var first = readings.GetValueOrDefault(new SeriesKey(row.Asset, factor))?.Min(sample => sample.Time);
            from = first <= row.State?.LastTime ? Math.Min(from ?? long.MaxValue, first.Value) : from;
        }

        return from;
    }

    private bool IsImported(SeriesRow row) => row.ConditionJson is null && readings.GetValueOrDefault(row.Key)?.Count >= ImportedReadings;

    // An estimate, plan and alerts made now would be replaced within seconds.
    private bool AwaitsModel(SeriesRow row, Fleet fleet) =>
        IsImported(row)
        && !FleetCalibration.IsFullyConfigured(fleet.Rules.Indicator)
        && growth.TryGetValue((fleet.Class, fleet.Indicator), out var since)
        && LearningSchedule.IsOutgrown(since.Readings, since.Changes + changes.CountOf(fleet));

    private void Update(SeriesRow row, List<Sample> samples)
    {
        var className = NeedsAsset(row) ? tx.Catalog.FindAsset(row.Asset)?.Class : row.Class;
        var fleet = fleets.GetValueOrDefault((className, row.Indicator));
        var peerGroup = NeedsAsset(row) ? PeerGroup.NameOf(tx.Catalog.FindAsset(row.Asset), fleet?.Rules.Indicator) : row.PeerGroup;
        var setting = NeedsAsset(row) ? SeriesSetting.Of(tx.Catalog.FindAsset(row.Asset), fleet?.Rules.Indicator, tx.Catalog) : row.Setting;
        var hasMoved = className != row.Class || peerGroup != row.PeerGroup || !(ReferenceEquals(setting, row.Setting) || RamsJson.AreSame(setting, row.Setting));
        var restoredFrom = fleet is null ? null : ChangedFrom(row, fleet);
        if (samples.Count == 0 && !hasMoved && restoredFrom is null)
        {
            return;
        }

        var isCorrected = corrected.Contains(row.Key);
        changes.Count(fleet, samples.Count + (restoredFrom is null ? 0 : 1));
        if (isCorrected)
        {
            changes.Count(fleet, FleetChanges.Correction);
        }

        row.Readings += samples.Count;
        if (hasMoved && Reclassified.Contains(row.Asset))
        {
            changes.Count(fleets.GetValueOrDefault((row.Class, row.Indicator)), row.Readings);
            changes.Count(fleet, row.Readings);
        }

        if (fleet is not null && row.State is not null && !ReferenceEquals(setting?.Usage, row.Setting?.Usage) && !RamsJson.AreSame(setting?.Usage, row.Setting?.Usage))
        {
            // Usage by the wrong counter spoils a fleet's model as a wrong value does.
            changes.Count(fleet, FleetChanges.Correction);
        }

        row.Setting = setting;
        writer.Peers.Move(row, className, peerGroup);
        writer.Peers.Note(row, restoredFrom, samples);
        if (fleet is null)
        {
            writer.SetAside(row);
        }
        else if (AwaitsModel(row, fleet))
        {
            writer.SetAside(row);
            changes.RequestRefold(fleet);
        }
        else if (hasMoved || isCorrected || restoredFrom is not null || !writer.TryAdvance(row, fleet, samples))
        {
            // A reading that was dated ahead counts from another time than its own, so its correction may reach back any distance.
            var startsOver = hasMoved || row.State is null || (isCorrected && row.State.Sender.AheadTime != 0);
            var from = Math.Min(restoredFrom ?? long.MaxValue, samples.Count > 0 ? samples[0].Time : long.MaxValue);
            refolds.Add((fleet, new SeriesChange(row, startsOver ? long.MinValue : from)));
        }
    }
}
