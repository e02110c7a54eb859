namespace Rams.Contracts.Alerts;

/// <summary>What an alert warns of.</summary>
public enum AlertKind
{
    /// <summary>A measured value reached a limit.</summary>
    Limit,
}

/// <summary>How urgent an alert is, in rising order. For a limit, the worst zone reached.</summary>
public enum AlertSeverity
{
    Alert,
    Maintenance,
    Failure,
}

/// <summary>
/// One kind of trouble with one subject, such as an indicator, on one asset. When the trouble returns, the same alert is raised again.
/// Being active and being acknowledged are independent.
/// </summary>
public sealed record Alert
{
    /// <summary>Follows from the asset, the subject and the kind, and is safe in a URL.</summary>
    public required string Id { get; init; }

    public required string Asset { get; init; }

    public required string Class { get; init; }

    public string? Indicator { get; init; }

    public required AlertKind Kind { get; init; }

    public required AlertSeverity Severity { get; init; }

    public required bool Active { get; init; }

    /// <summary>False again each time the alert is raised or escalated.</summary>
    public bool Acknowledged { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public string? AcknowledgedBy { get; init; }

    /// <summary>What is wrong and how long is left, as plain text.</summary>
    public required string Message { get; init; }

    /// <summary>The measured value that first reached this severity.</summary>
    public double? Value { get; init; }

    /// <summary>The limit which that value reached.</summary>
    public double? Limit { get; init; }

    public string? Unit { get; init; }

    /// <summary>When the latest occurrence began, in measurement time.</summary>
    public required DateTimeOffset RaisedAt { get; init; }

    /// <summary>When the platform stored <see cref="Value"/>.</summary>
    public required DateTimeOffset ReceivedAt { get; init; }

    /// <summary>When the latest occurrence ended: the time of the reading or the maintenance that ended it, or else when it was withdrawn.</summary>
    public DateTimeOffset? ClearedAt { get; init; }

    /// <summary>How often the alert has been raised.</summary>
    public int Occurrences { get; init; }

    public AlertChange LastChange { get; init; }

    /// <summary>When the platform recorded <see cref="LastChange"/>.</summary>
    public DateTimeOffset ChangedAt { get; init; }
}
