using Rams.Contracts.Conditions;
using Rams.Contracts.Records;

namespace Rams.Planner.Assets;

/// <summary>What the planner has been told of one asset. Events may be noted in any order and any number of times.</summary>
internal sealed class AssetHistory
{
    // The maintenance activity that makes an asset new.
    private const string RenewalActivity = "renewal";

    public DateTimeOffset? Renewed { get; set; }

    /// <summary>By indicator.</summary>
    public Dictionary<string, LiveCondition> Conditions { get; init; } = [];

    /// <summary>The latest restoration, by the name of the indicator or failure mode.</summary>
    public Dictionary<string, DateTimeOffset> Restored { get; init; } = [];

    /// <returns>False where it was no news.</returns>
    public bool Note(long revision, Condition condition)
    {
        if (Conditions.TryGetValue(condition.Indicator, out var known) && known.Revision >= revision)
        {
            return false;
        }

        Conditions[condition.Indicator] = LiveCondition.From(revision, condition);
        return true;
    }

    /// <returns>False where it was no news.</returns>
    public bool Note(MaintenanceRecord record)
    {
        var isNews = record.Activity.Equals(RenewalActivity, StringComparison.OrdinalIgnoreCase) && !(Renewed >= record.Time);
        Renewed = isNews ? record.Time : Renewed;
        foreach (var name in record.Restores)
        {
            if (!Restored.TryGetValue(name, out var known) || known < record.Time)
            {
                Restored[name] = record.Time;
                isNews = true;
            }
        }

        return isNews;
    }

    /// <summary>The latest renewal, or restoration of the given failure mode or indicator.</summary>
    public DateTimeOffset? LastRestored(string? name) =>
        Later(Renewed, name is not null && Restored.TryGetValue(name, out var time) ? time : null);

    public static DateTimeOffset? Later(DateTimeOffset? first, DateTimeOffset? second) => first is null || second > first ? second : first;
}

/// <summary>The part of a <see cref="Condition"/> that plans depend on.</summary>
internal sealed record LiveCondition(
    long Revision,
    string Class,
    string ClockUnit,
    DateTimeOffset AsOf,
    Zone Zone,
    double? Level,
    double? Drift,
    Quantiles Life,
    double? UsagePerDay,
    int ModelVersion)
{
    public static LiveCondition From(long revision, Condition condition) => new(
        revision,
        condition.Class,
        condition.ClockUnit,
        condition.AsOf,
        condition.Zone,
        condition.Level,
        condition.Drift,
        condition.RemainingLife,
        condition.UsagePerDay,
        condition.ModelVersion);
}
