using Rams.Contracts.Alerts;

namespace Rams.Notification.Alerts;

/// <summary>The steps of an alert's life, whatever its kind. <c>facts</c> is the alert as its cause describes it, without a past.</summary>
internal static class LifeCycle
{
    public static Alert Raise(Alert? known, Alert facts, DateTimeOffset now) =>
        (facts with { Active = true, ClearedAt = null, Occurrences = (known?.Occurrences ?? 0) + 1 }).After(AlertChange.Raised, now);

    /// <summary>Takes newer facts of the same occurrence. A higher severity needs a new acknowledgement.</summary>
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
        revised = revised with { Message = facts.Message };
        return facts.Severity > known.Severity
            ? ((revised with { Acknowledged = false, AcknowledgedAt = null, AcknowledgedBy = null }).After(AlertChange.Escalated, now), true)
            : (changed ? revised.After(AlertChange.Updated, now) : revised, changed);
    }

    public static Alert Clear(Alert known, DateTimeOffset at, string message, DateTimeOffset now) =>
        (known with { Active = false, ClearedAt = at, Message = message }).After(AlertChange.Cleared, now);

    public static Alert Acknowledge(Alert known, string? by, DateTimeOffset now) =>
        (known with { Acknowledged = true, AcknowledgedAt = now, AcknowledgedBy = by }).After(AlertChange.Acknowledged, now);

    private static Alert After(this Alert alert, AlertChange change, DateTimeOffset now) => alert with { LastChange = change, ChangedAt = now };
}
