using Rams.Contracts.Deliveries;

namespace Rams.Notification.Deliveries.Sending;

/// <param name="Reason">For the administrator. It holds no secret, and nothing of a webhook's reply but the status.</param>
/// <param name="IsFinal">The receiver refuses this very message, so trying again would only hold up the next.</param>
internal sealed record SendFailure(string Reason, bool IsFinal = false);

/// <summary>Decides when a delivery is tried.</summary>
internal static class Retries
{
    public static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(5);

    private static readonly TimeSpan FirstBackOff = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Persistence = TimeSpan.FromDays(1);

    public static DeliveryRow Started(this DeliveryRow row, DateTimeOffset now) =>
        row with { State = DeliveryState.Pending, NextAttemptAt = now, GiveUpAt = now + Persistence };

    /// <param name="failure">Null where the receiver took the message.</param>
    public static DeliveryRow Attempted(this DeliveryRow row, SendFailure? failure, DateTimeOffset now) => row with
    {
        State = failure is null ? DeliveryState.Delivered
            : row.State == DeliveryState.Pending && (failure.IsFinal || row.Reason == DeliveryReason.Test || now >= row.GiveUpAt) ? DeliveryState.Failed
            : row.State,
        Attempts = row.Attempts + 1,
        LastAttemptAt = now,
        NextAttemptAt = now + (FirstBackOff * Math.Min(Math.Pow(2, row.Attempts), LongestBackOff / FirstBackOff)),
        ClaimedUntil = null,
        Error = failure?.Reason,
    };
}
