using Rams.Contracts.Alerts;

namespace Rams.Notification.Alerts;

/// <summary>The steps of an alert's life, whatever its kind. <c>facts</c> is the alert as its cause describes it, without a past.</summary>
internal static class LifeCycle
{
    /// <summary>Trouble that returns is neither acknowledged nor shelved: both answered a cause that has ended.</summary>
    public static Alert Raise(Alert? known, Alert facts, DateTimeOffset now) =>
        (facts with { Active = true, ClearedAt = null, Occurrences = (known?.Occurrences ?? 0) + 1 }).After(AlertChange.Raised, now);

    /// <summary>True where someone has answered the alert, and it now stands on a cause that they have not seen.</summary>
    /// <param name="causeAt">When the limit was last passed, or the asset last failed.</param>
    public static bool HasNewCause(Alert known, Alert facts, DateTimeOffset? causeAt) => facts.Severity <= known.Severity && causeAt > AnsweredThrough(known);

    /// <summary>Takes newer facts of the same occurrence. A higher severity needs a new acknowledgement, and ends a shelving.</summary>
    /// <returns>The alert, and whether the difference is one for its history. A new wording alone is not.</returns>
    public static (Alert Alert, bool Changed) Revise(Alert known, Alert facts, DateTimeOffset now)
    {
        var revised = known with
        {
            Class = facts.Class,
            Severity = facts.Severity,
            Value = facts.Value,
            Limit = facts.Limit,
            Unit = facts.Unit,
            RaisedAt = facts.RaisedAt,
            ReceivedAt = facts.ReceivedAt,
            ClearedAt = facts.ClearedAt,
        };
        var changed = revised != known;
        revised = revised with { Message = facts.Message, Action = facts.Action, AsOf = facts.AsOf, Latched = facts.Latched, AnsweredThrough = AnsweredThrough(known) };
        if (facts.Severity <= known.Severity)
        {
            return (changed ? revised.After(AlertChange.Updated, now) : revised, changed);
        }

        var unanswered = revised with { Acknowledged = false, AcknowledgedAt = null, AcknowledgedBy = null, ShelvedUntil = null, ShelvedReason = null, AnsweredThrough = null };
        return (unanswered.After(AlertChange.Escalated, now), true);
    }

    public static Alert Clear(Alert known, DateTimeOffset at, string message, DateTimeOffset now) =>
        (known with { Active = false, ClearedAt = at, Message = message, Action = null, AsOf = null, ShelvedUntil = null, ShelvedReason = null }).After(AlertChange.Cleared, now);

    public static Alert Acknowledge(Alert known, string? by, DateTimeOffset now) =>
        (known with { Acknowledged = true, AcknowledgedAt = now, AcknowledgedBy = by, AnsweredThrough = Seen(known) }).After(AlertChange.Acknowledged, now);

    public static Alert Unacknowledge(Alert known, DateTimeOffset now) =>
        (known with { Acknowledged = false, AcknowledgedAt = null, AcknowledgedBy = null, AnsweredThrough = known.ShelvedUntil is null ? null : known.AnsweredThrough })
            .After(AlertChange.Updated, now);

    public static Alert Shelve(Alert known, string reason, DateTimeOffset until, DateTimeOffset now) =>
        (known with { ShelvedUntil = until, ShelvedReason = reason, AnsweredThrough = Seen(known) }).After(AlertChange.Shelved, now);

    public static Alert Unshelve(Alert known, DateTimeOffset now) => (known with { ShelvedUntil = null, ShelvedReason = null }).After(AlertChange.Unshelved, now);

    public static Alert After(this Alert alert, AlertChange change, DateTimeOffset now) => alert with { LastChange = change, ChangedAt = now, Historic = false };

    private static DateTimeOffset Seen(Alert alert) => alert.AsOf ?? alert.RaisedAt;

    // An answer from an earlier release is taken to cover all that has been seen.
    private static DateTimeOffset? AnsweredThrough(Alert alert) => alert is { Acknowledged: true } or { ShelvedUntil: not null } ? alert.AnsweredThrough ?? Seen(alert) : null;
}
