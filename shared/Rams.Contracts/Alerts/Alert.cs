using System.Text.Json.Serialization;
using Rams.Contracts.Work;

namespace Rams.Contracts.Alerts;

/// <summary>What an alert warns of.</summary>
public enum AlertKind
{
    /// <summary>A measured value reached a limit.</summary>
    Limit,

    /// <summary>The failure limit may be reached within the horizon, or before the next inspection.</summary>
    Forecast,

    /// <summary>Wear has become much faster than it was.</summary>
    FastProgression,

    /// <summary>Readings have stopped coming.</summary>
    Silent,

    /// <summary>A planned task is past its date.</summary>
    Overdue,

    /// <summary>No interval brings a failure mode's risk within its tolerance, or a system misses its target.</summary>
    Risk,

    /// <summary>A failure is recorded, and neither repaired nor past its down time.</summary>
    Failed,

    /// <summary>Readings are dated after their arrival.</summary>
    Clock,

    /// <summary>An asset departs from its own baseline, or from its peers.</summary>
    Anomaly,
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

    /// <summary>Set on a system's risk alert, whose <see cref="Asset"/> holds the same name and whose class is <c>system</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? System { get; init; }

    public string? Indicator { get; init; }

    /// <summary>What an overdue, risk or failed alert is about.</summary>
    public string? FailureMode { get; init; }

    /// <summary>From the asset's location.</summary>
    public string? Line { get; init; }

    /// <summary>From the asset's location.</summary>
    public string? Site { get; init; }

    public required AlertKind Kind { get; init; }

    public required AlertSeverity Severity { get; init; }

    public required bool Active { get; init; }

    /// <summary>False again each time the alert is raised or escalated.</summary>
    public bool Acknowledged { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public string? AcknowledgedBy { get; init; }

    /// <summary>Who is to see to it. Like the notes, it lasts until the alert is raised again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Assignee { get; init; }

    /// <summary>Oldest first.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AlertNote>? Notes { get; init; }

    /// <summary>The open order whose work answers it. Given where alerts are listed or fetched, and not in the stream.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OrderSummary? WorkOrder { get; init; }

    /// <summary>When the shelving ends; null unless the alert is shelved. A shelved alert notifies nobody.</summary>
    public DateTimeOffset? ShelvedUntil { get; init; }

    public string? ShelvedReason { get; init; }

    /// <summary>True while the asset is out of service. Such an alert notifies nobody.</summary>
    public bool OutOfService { get; init; }

    /// <summary>True where better readings do not clear it: only recorded work does, or a person who closes it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Latched { get; init; }

    /// <summary>What is wrong and how long is left, as plain text.</summary>
    public required string Message { get; init; }

    /// <summary>What to do, as plain text. Null once the alert is cleared.</summary>
    public string? Action { get; init; }

    /// <summary>The measured value that first reached this severity.</summary>
    public double? Value { get; init; }

    /// <summary>The limit which that value reached.</summary>
    public double? Limit { get; init; }

    public string? Unit { get; init; }

    /// <summary>When the last reading behind an active alert was measured.</summary>
    public DateTimeOffset? AsOf { get; init; }

    /// <summary>The time of the last reading, or of the failure, that the acknowledgement or shelving answered. A new breach or failure after it ends both.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? AnsweredThrough { get; init; }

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

    /// <summary>True where <see cref="LastChange"/> only records the past, as from imported history, and must notify nobody.</summary>
    public bool Historic { get; init; }
}

public sealed record AlertNote(DateTimeOffset At, string? By, string Text);

/// <summary>What a person adds to an alert.</summary>
/// <param name="Assignee">Empty text takes the assignee away.</param>
public sealed record AlertRemark(string? Note = null, string? Assignee = null);
