using System.Text.Json.Serialization;
using Rams.Contracts.Alerts;
using Rams.Contracts.Work;

namespace Rams.Contracts.Deliveries;

public enum DeliveryState
{
    Pending,
    Delivered,
    Failed,

    /// <summary>Its route or target was removed first.</summary>
    Cancelled,
}

public enum DeliveryReason
{
    /// <summary>Alerts were raised, got worse or cleared.</summary>
    Changed,

    /// <summary>Alerts went unacknowledged, or cleared after that.</summary>
    Escalated,
    Test,

    /// <summary>A work order was made or changed.</summary>
    WorkOrder,
}

/// <summary>One message to one target, and how sending it went.</summary>
/// <param name="Id">The same in every attempt: the <c>webhook-id</c>, or the start of the <c>Message-Id</c>.</param>
/// <param name="Alerts">How many alerts the message stands for.</param>
/// <param name="Error">Why the last attempt failed.</param>
public sealed record Delivery(
    string Id,
    string Route,
    string Target,
    DeliveryReason Reason,
    int Alerts,
    DeliveryState State,
    int Attempts,
    DateTimeOffset CreatedAt,
    DateTimeOffset? LastAttemptAt,
    DateTimeOffset? NextAttemptAt,
    string? Error);

/// <summary>What a delivery says.</summary>
/// <param name="Alerts">Active ones first, and the worst of those first.</param>
/// <param name="Omitted">Alerts of the group that an e-mail or a chat message has no room for. Other webhooks omit none.</param>
public sealed record DeliveryMessage(
    string Id, string Route, string Target, DeliveryReason Reason, DateTimeOffset CreatedAt, IReadOnlyList<Alert> Alerts, int Omitted)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WorkOrder? WorkOrder { get; init; }
}
