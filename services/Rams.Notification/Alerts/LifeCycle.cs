using Rams.Contracts.Alerts;

namespace Rams.Notification.Alerts;

/// <summary>The steps of an alert's life, whatever its kind. <c>facts</c> is the alert as its cause describes it, without a past.</summary>
internal static class LifeCycle
{
    /// <summary>A shelving outlasts a return of the same trouble, but not of a worse one.</summary>
    public static Alert Raise(Alert? known, Alert facts, DateTimeOffset now)
    {
        var shelved = facts.Severity <= known?.Severity ? known : null;
        var raised = facts with { Active = true, ClearedAt = null, Occurrences = (known?.Occurrences ?? 0) + 1 };
        return (raised with { ShelvedUntil = shelved?.ShelvedUntil, ShelvedReason = shelved?.ShelvedReason }).After(AlertChange.Raised, now);
    }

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
        revised = revised with { Message = facts.Message, Action = facts.Action, AsOf = facts.AsOf };
        return facts.Severity > known.Severity
            ? ((revised with { Acknowledged = false, AcknowledgedAt = null, AcknowledgedBy = null, ShelvedUntil = null, ShelvedReason = null }).After(AlertChange.Escalated, now), true)
            : (changed ? revised.After(AlertChange.Updated, now) : revised, changed);
    }

    public static Alert Clear(Alert known, DateTimeOffset at, string message, DateTimeOffset now) =>
        (known with { Active = false, ClearedAt = at, Message = message, Action = null, AsOf = null }).After(AlertChange.Cleared, now);

    public static Alert Acknowledge(Alert known, string? by, DateTimeOffset now) =>
        (known with { Acknowledged = true, AcknowledgedAt = now, AcknowledgedBy = by }).After(AlertChange.Acknowledged, now);

    public static Alert Shelve(Alert known, string reason, DateTimeOffset until, DateTimeOffset now) =>
        (known with { ShelvedUntil = until, ShelvedReason = reason }).After(AlertChange.Shelved, now);

    public static Alert Unshelve(Alert known, DateTimeOffset now) => (known with { ShelvedUntil = null, ShelvedReason = null }).After(AlertChange.Unshelved, now);

    public static Alert After(this Alert alert, AlertChange change, DateTimeOffset now) => alert with { LastChange = change, ChangedAt = now, Historic = false };
}
