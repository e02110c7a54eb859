using System.Text.Json;
using System.Text.Json.Serialization;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Planner.Systems;

namespace Rams.Planner.Assets;

/// <summary>What the planner has been told of one asset. Events may be noted in any order and any number of times.</summary>
internal sealed class AssetHistory
{
    // Stands for an inspection that names nothing, and so counts for every failure mode.
    private const string Everything = "";

    public DateTimeOffset? Renewed { get; set; }

    /// <summary>The latest inspection, by the name it was recorded for.</summary>
    public Dictionary<string, DateTimeOffset> Inspected { get; init; } = [];

    /// <summary>The latest test that names nothing, and so counts for every hidden function.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Tested { get; set; }

    /// <summary>The latest replacement that names nothing in <c>restores</c>, by its part.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, DateTimeOffset>? Replaced { get; set; }

    /// <summary>Null for an asset without records.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FailureLog? FailureLog { get; set; }

    /// <summary>A time that is known to have come, which has ended the down times and the sensors' watch up to it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Passed { get; set; }

    /// <summary>The time of the latest maintenance or failure record.</summary>
    public DateTimeOffset? LastRecord { get; set; }

    /// <summary>The latest failure, by failure mode.</summary>
    public Dictionary<string, DateTimeOffset> Failed { get; init; } = [];

    /// <summary>By indicator.</summary>
    public Dictionary<string, LiveCondition> Conditions { get; init; } = [];

    /// <summary>The revision at which all readings of an indicator were voided, so that no older condition comes back.</summary>
    public Dictionary<string, long> Removed { get; init; } = [];

    /// <summary>The latest restoration, by the name of the indicator or failure mode.</summary>
    public Dictionary<string, DateTimeOffset> Restored { get; init; } = [];

    /// <summary>The revision of the latest restatement. Records of that revision or an earlier one are outdated.</summary>
    public long Restated { get; set; }

    /// <summary>Those of the systems that it is part of; null for most assets.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<Stake>? Stakes { get; set; }

    /// <summary>What has happened since its plans were last made, while they wait for a policy; else null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<PlanCause>? DeferredCauses { get; set; }

    /// <summary>Forgets all records, and notes these instead.</summary>
    /// <returns>False where it was no news.</returns>
    public bool Note(RecordsRestated records)
    {
        if (records.Revision <= Restated)
        {
            return false;
        }

        (Restated, Renewed, Tested, Replaced, FailureLog, LastRecord) = (records.Revision, null, null, null, null, null);
        Inspected.Clear();
        Failed.Clear();
        Restored.Clear();
        var restatedAt = UnixMicroseconds.ToTime(records.Revision);
        foreach (var (index, work) in records.Maintenance.Index())
        {
            Note(work, records.MaintenanceReceived?[index] ?? restatedAt);
        }

        foreach (var (index, failure) in records.Failures.Index())
        {
            Note(failure, records.FailuresReceived?[index] ?? restatedAt);
        }

        return true;
    }

    /// <returns>False where it was no news.</returns>
    public bool Note(long revision, Condition condition)
    {
        if (IsStale(revision, condition.Indicator))
        {
            return false;
        }

        Conditions[condition.Indicator] = LiveCondition.From(revision, condition);
        return true;
    }

    /// <returns>False where it was no news.</returns>
    public bool NoteRemoval(long revision, string indicator)
    {
        if (IsStale(revision, indicator))
        {
            return false;
        }

        Conditions.Remove(indicator);
        Removed[indicator] = revision;
        return true;
    }

    /// <returns>False where it was no news.</returns>
    public bool Note(MaintenanceRecord record, DateTimeOffset received)
    {
        var (at, kind) = (RecordTime.Of(record.Time, received), Activities.KindOf(record.Activity));
        var before = (Renewed, Tested, LastRecord);
        Renewed = kind == WorkKind.Renewal ? Later(Renewed, at.Time) : Renewed;
        Tested = kind == WorkKind.Test && record.Restores.Count == 0 ? Later(Tested, at.Time) : Tested;
        LastRecord = Later(LastRecord, at.Time);
        var advanced = kind switch
        {
            WorkKind.Closure => 0,
            WorkKind.Inspection when record.Restores.Count == 0 => Advance(Inspected, [Everything], at.Time),
            WorkKind.Inspection or WorkKind.Test => Advance(Inspected, record.Restores, at.Time),
            _ when Activities.ReplacedPart(record) is { } part => Advance(Replaced ??= [], [part], at.Time),
            _ => Advance(Restored, record.Restores, at.Time),
        };
        var isRepair = (FailureLog ??= new()).Note(record, at);
        return advanced > 0 || isRepair || before != (Renewed, Tested, LastRecord);
    }

    /// <returns>False where it was no news.</returns>
    public bool Note(FailureRecord record, DateTimeOffset received)
    {
        var at = RecordTime.Of(record.Time, received);
        LastRecord = Later(LastRecord, at.Time);
        var isRecent = (FailureLog ??= new()).Note(record, at);
        return Advance(Failed, [record.FailureMode], at.Time) > 0 || isRecent;
    }

    /// <returns>False where the time ends nothing.</returns>
    public bool NoteTime(DateTimeOffset now)
    {
        // What passed by a clock that has gone back since has not passed after all.
        var isNews = NextChange() <= now || (Passed is { } passed && Arrival.IsAhead(passed, now));
        Passed = isNews ? now : Passed;
        return isNews;
    }

    /// <summary>When time alone next changes its plans.</summary>
    public DateTimeOffset? NextChange() => Conditions.Values.Select(condition => condition.MonitoredUntil)
        .Concat(FailureLog?.Failures.Select(failure => failure.DownUntil) ?? [])
        .Where(time => !(time <= Passed))
        .Min();

    public OpenFailure? UnansweredFailure(FailureMode mode) => FailureLog?.Unanswered(mode, Passed);

    public bool IsMonitored(LiveCondition condition) => condition.MonitoredUntil is { } until && !(until <= Passed);

    public AssetHistory Copy() =>
        JsonSerializer.Deserialize<AssetHistory>(JsonSerializer.SerializeToUtf8Bytes(this, RamsJson.Compact), RamsJson.Compact) ?? new AssetHistory();

    public DateTimeOffset? LastFailed(string mode) => TimeOf(Failed, mode);

    public DateTimeOffset? LastInspected(FailureMode mode)
    {
        var named = Later(TimeOf(Inspected, mode.Name), TimeOf(Inspected, mode.Indicator));
        return Later(named, Later(TimeOf(Inspected, Everything), mode.Hidden is true ? Tested : null));
    }

    /// <summary>The latest replacement that names nothing, and can have been of this ageing mode alone.</summary>
    public DateTimeOffset? LastReplaced(FailureMode mode, AssetClass definition) =>
        Replaced?.Where(part => Activities.Replaces(part.Key, mode, definition)).Max(part => (DateTimeOffset?)part.Value);

    /// <summary>The latest renewal, or restoration of either a failure mode or its indicator.</summary>
    public DateTimeOffset? LastRestored(string? mode, string? indicator) => Later(Renewed, Later(TimeOf(Restored, mode), TimeOf(Restored, indicator)));

    public static DateTimeOffset? Later(DateTimeOffset? first, DateTimeOffset? second) => first is null || second > first ? second : first;

    private static DateTimeOffset? TimeOf(Dictionary<string, DateTimeOffset> times, string? name) => name is not null && times.TryGetValue(name, out var time) ? time : null;

    /// <returns>For how many of the names the time is later than the known one.</returns>
    private static int Advance(Dictionary<string, DateTimeOffset> times, IEnumerable<string> names, DateTimeOffset time)
    {
        var later = names.Where(name => !times.TryGetValue(name, out var known) || known < time).ToList();
        later.ForEach(name => times[name] = time);
        return later.Count;
    }

    private bool IsStale(long revision, string indicator) =>
        Conditions.GetValueOrDefault(indicator)?.Revision >= revision || (Removed.TryGetValue(indicator, out var removed) && removed >= revision);
}
