using Rams.Contracts.Conditions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Hosting.Messaging;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>A batch's events by asset, to be noted in each asset's history.</summary>
internal sealed class AssetEvents(EventBatch events)
{
    private readonly HashSet<string> defined = [.. events.ChangedAssets];

    private readonly ILookup<string, (long Revision, Condition Condition)> conditions = events.Of<ConditionsChanged>()
        .SelectMany(changed => changed.Conditions, (changed, condition) => (changed.Revision, Condition: condition))
        .ToLookup(item => item.Condition.Asset);

    private readonly ILookup<string, (long Revision, SeriesKey Series)> removed = events.Of<ConditionsChanged>()
        .SelectMany(changed => changed.Removed, (changed, series) => (changed.Revision, Series: series))
        .ToLookup(item => item.Series.Asset);

    private readonly ILookup<string, (MaintenanceRecorded Event, MaintenanceRecord Record)> maintenance = events.Of<MaintenanceRecorded>()
        .SelectMany(recorded => recorded.Records, (recorded, record) => (Event: recorded, Record: record))
        .ToLookup(item => item.Record.Asset);

    private readonly ILookup<string, (FailuresRecorded Event, FailureRecord Record)> failures = events.Of<FailuresRecorded>()
        .SelectMany(recorded => recorded.Records, (recorded, record) => (Event: recorded, Record: record))
        .ToLookup(item => item.Record.Asset);

    private readonly Dictionary<string, RecordsRestated> restated = events.Of<RecordsRestated>()
        .OrderByDescending(records => records.Revision)
        .DistinctBy(records => records.Asset)
        .ToDictionary(records => records.Asset);

    /// <summary>The assets with a new definition or new records.</summary>
    public IEnumerable<string> Recorded => defined.Union(maintenance.Select(asset => asset.Key)).Union(failures.Select(asset => asset.Key)).Union(restated.Keys);

    public IEnumerable<string> All => Recorded.Union(conditions.Select(asset => asset.Key)).Union(removed.Select(asset => asset.Key));

    /// <summary>Of the assets noted so far, those whose earlier failure records no longer count.</summary>
    public List<string> Replaced { get; } = [];

    /// <summary>Of the assets noted so far.</summary>
    public List<FailureRecord> NewFailures { get; } = [];

    public AssetNews Note(AssetRow row)
    {
        var (tag, history) = (row.Tag, row.History);
        List<string> indicators =
        [
            .. removed[tag].Where(item => history.NoteRemoval(item.Revision, item.Series.Indicator)).Select(item => item.Series.Indicator),
            .. conditions[tag].Where(item => history.Note(item.Revision, item.Condition)).Select(item => item.Condition.Indicator),
        ];
        var isRestated = NoteRestatement(tag, history);

        // Counted rather than searched, since every record must be noted.
        var worked = maintenance[tag].Where(item => item.Event.Revision > history.Restated).Count(item => history.Note(item.Record, item.Event.ArrivedAt()));
        var failed = failures[tag].Where(item => item.Event.Revision > history.Restated).ToList();
        var newlyFailed = failed.Count(item => history.Note(item.Record, item.Event.ArrivedAt()));
        NewFailures.AddRange(failed.Select(item => item.Record));

        (PlanCause Cause, bool Holds)[] possible =
        [
            (PlanCause.Asset, defined.Contains(tag)),
            (PlanCause.Reading, indicators.Count > 0),
            (PlanCause.Maintenance, isRestated || worked > 0),
            (PlanCause.Failures, newlyFailed > 0),
        ];
        List<PlanCause> causes = [.. possible.Where(each => each.Holds).Select(each => each.Cause)];
        return new AssetNews(causes, causes is [PlanCause.Reading] ? indicators : null);
    }

    private bool NoteRestatement(string tag, AssetHistory history)
    {
        if (restated.GetValueOrDefault(tag) is not { } records || !history.Note(records))
        {
            return false;
        }

        Replaced.Add(tag);
        NewFailures.AddRange(records.Failures);
        return true;
    }
}
