using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;

namespace Rams.Planner.Assets;

/// <summary>When a record counts from, and when it arrived. One that is dated after its arrival counts from that.</summary>
internal readonly record struct RecordTime(DateTimeOffset Time, DateTimeOffset Received, bool IsAhead)
{
    public static RecordTime Of(DateTimeOffset time, DateTimeOffset received) =>
        Arrival.IsAhead(time, received) ? new(received, received, IsAhead: true) : new(time, received, IsAhead: false);

    /// <summary>A wrong clock never lets a record outrank one that arrived later.</summary>
    public bool Follows(RecordTime other) =>
        IsAhead ? Received >= other.Received
        : other.IsAhead ? Received >= other.Received && UnixMicroseconds.From(other.Time) - UnixMicroseconds.From(Time) <= Arrival.Skew
        : Time >= other.Time;
}

/// <summary>A failure that was news when it was recorded.</summary>
internal sealed record RecentFailure(string FailureMode, bool IsDown, RecordTime At, DateTimeOffset? DownUntil);

/// <summary>An asset's recent failures, and the work that may answer them. Both may be noted in any order and any number of times.</summary>
internal sealed class FailureLog
{
    // Stands for a repair that names nothing, and so answers any failure.
    private const string Anything = "";
    private const double LongestDownHours = 100 * Quantity.DaysPerYear * TimeSpan.HoursPerDay;

    /// <summary>The latest of each mode that stopped the asset, and the latest that did not.</summary>
    public List<RecentFailure> Failures { get; init; } = [];

    /// <summary>The latest repair, by the failure mode or indicator that it names.</summary>
    public Dictionary<string, RecordTime> Repairs { get; init; } = [];

    /// <returns>False where it was no news.</returns>
    public bool Note(FailureRecord record, RecordTime at)
    {
        DateTimeOffset? downUntil = record.DownTimeHours is { } hours ? at.Time.AddHours(Math.Min(hours, LongestDownHours)) : null;
        var isHistory = at.Received - at.Time > Arrival.Fresh && !(downUntil > at.Received);
        var isDown = record.Severity?.ToLowerInvariant() is not ("degraded" or "incipient");
        var known = Failures.Find(failure => failure.FailureMode == record.FailureMode && failure.IsDown == isDown);
        if (isHistory || known?.At.Time >= at.Time)
        {
            return false;
        }

        Failures.RemoveAll(failure => failure == known);
        Failures.Add(new RecentFailure(record.FailureMode, isDown, at, downUntil));
        return true;
    }

    /// <returns>False where it was no news.</returns>
    public bool Note(MaintenanceRecord record, RecordTime at)
    {
        var kind = Activities.KindOf(record.Activity);
        List<string> names = kind.Restores() ? [.. record.Restores.Append(record.FailureMode).OfType<string>()] : [];
        if (kind == WorkKind.Renewal || (names.Count == 0 && kind is WorkKind.Repair or WorkKind.Restoration or WorkKind.Replacement))
        {
            names.Add(Anything);
        }

        var later = names.FindAll(name => !Repairs.TryGetValue(name, out var known) || known.Time < at.Time);
        later.ForEach(name => Repairs[name] = at);
        return later.Count > 0;
    }

    /// <param name="passed">A time that is known to have come.</param>
    public OpenFailure? Unanswered(FailureMode mode, DateTimeOffset? passed) => Failures.Count == 0 ? null : Failures
        .Where(failure => failure.FailureMode == mode.Name && !(failure.DownUntil <= passed) && !IsRepaired(failure, mode))
        .OrderByDescending(failure => failure.IsDown)
        .Select(failure => new OpenFailure(failure.At.Time, failure.IsDown, failure.DownUntil))
        .FirstOrDefault();

    private bool IsRepaired(RecentFailure failure, FailureMode mode) =>
        new[] { Anything, mode.Name, mode.Indicator }.Any(name => name is not null && Repairs.TryGetValue(name, out var repair) && repair.Follows(failure.At));
}
