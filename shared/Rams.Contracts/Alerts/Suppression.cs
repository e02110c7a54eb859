namespace Rams.Contracts.Alerts;

/// <summary>Sets an alert aside for a while.</summary>
public sealed record ShelveRequest
{
    public required string Reason { get; init; }

    public required DateTimeOffset Until { get; init; }
}

/// <summary>Ends a latched alert without work.</summary>
public sealed record CloseRequest
{
    public required string Reason { get; init; }
}

/// <summary>Sets all alerts of an asset aside, present and future.</summary>
public sealed record OutOfServiceRequest
{
    public required string Asset { get; init; }

    public required string Reason { get; init; }

    /// <summary>Left out, the asset stays out until someone returns it to service.</summary>
    public DateTimeOffset? Until { get; init; }
}

public sealed record InServiceRequest
{
    public required string Asset { get; init; }
}

/// <summary>A period in which an asset is out of service.</summary>
/// <param name="By">The name of the key that took it out.</param>
/// <param name="EndedAt">Null while the period lasts.</param>
/// <param name="EndedBy">Null where its time ran out.</param>
public sealed record OutOfServicePeriod(
    string Asset, string Reason, DateTimeOffset Since, DateTimeOffset? Until, string? By, DateTimeOffset? EndedAt = null, string? EndedBy = null);

public enum BulkAction
{
    Acknowledge,
    Unacknowledge,
    Shelve,
    Unshelve,
}

/// <summary>Asks for one change to many alerts.</summary>
/// <param name="Reason">For shelving, as is <paramref name="Until"/>.</param>
/// <param name="SeenAt">If given, an alert that was raised or escalated after it is left alone.</param>
public sealed record BulkRequest(BulkAction Action, IReadOnlyList<string> Ids, string? Reason = null, DateTimeOffset? Until = null, DateTimeOffset? SeenAt = null);
