namespace Rams.Contracts.Alerts;

/// <summary>A step in an alert's life.</summary>
public enum AlertChange
{
    Raised,
    Escalated,
    Acknowledged,
    Cleared,

    /// <summary>Late or corrected data changed the facts of an occurrence without making it worse.</summary>
    Updated,

    Shelved,

    /// <summary>Someone ended the shelving, or its time ran out.</summary>
    Unshelved,

    /// <summary>The asset was taken out of service.</summary>
    OutOfService,

    /// <summary>The asset returned to service.</summary>
    InService,
}

/// <summary>One line of an alert's history.</summary>
/// <param name="Id">Also the id of the event in the stream.</param>
/// <param name="By">The name of the caller's key; null where the platform made the change.</param>
/// <param name="Alert">The alert as the change left it.</param>
public sealed record AlertHistoryEntry(long Id, AlertChange Change, DateTimeOffset At, string? By, Alert Alert);
