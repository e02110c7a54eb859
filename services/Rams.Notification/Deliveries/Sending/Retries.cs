using Rams.Contracts.Deliveries;

namespace Rams.Notification.Deliveries.Sending;

internal enum FailureKind
{
    /// <summary>It is tried again, and later messages wait behind it.</summary>
    Temporary,

    /// <summary>It is tried again, since the receiver's policy may change. The objection may be to this message alone, so later ones pass it.</summary>
    Refused,

    /// <summary>The receiver will never take this message.</summary>
    Final,

    /// <summary>The receiver will take no message, so its target is stopped.</summary>
    Gone,

    /// <summary>No attempt was made, because the target is stopped.</summary>
    Stopped,
}

/// <param name="Reason">For the administrator. It holds no secret, and nothing of a webhook's reply but the status.</param>
/// <param name="RetryAfter">How long the receiver asks to be left alone.</param>
internal sealed record SendFailure(string Reason, FailureKind Kind = FailureKind.Temporary, TimeSpan? RetryAfter = null);

/// <summary>Decides when a delivery is tried.</summary>
internal static class Retries
{
    public static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(5);

    private static readonly TimeSpan FirstBackOff = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromHours(1);
    private static readonly TimeSpan Persistence = TimeSpan.FromDays(1);

    public static DeliveryRow Started(this DeliveryRow row, DateTimeOffset now) =>
        row with { State = DeliveryState.Pending, NextAttemptAt = now, GiveUpAt = now + Persistence };

    /// <param name="failure">Null where the receiver took the message.</param>
    public static DeliveryRow Attempted(this DeliveryRow row, SendFailure? failure, DateTimeOffset now)
    {
        var isLast = failure?.Kind is not (FailureKind.Temporary or FailureKind.Refused) || row.Reason == DeliveryReason.Test || now >= row.GiveUpAt;
        var state = failure is null ? DeliveryState.Delivered : row.State == DeliveryState.Pending && isLast ? DeliveryState.Failed : row.State;
        var ended = row with { State = state, ClaimedUntil = null, Error = failure?.Reason };
        return failure?.Kind == FailureKind.Stopped ? ended : ended with
        {
            Attempts = row.Attempts + 1,
            LastAttemptAt = now,
            NextAttemptAt = now + Wait(row.Attempts, failure?.RetryAfter),
            WasRefused = row.WasRefused || failure?.Kind == FailureKind.Refused,
        };
    }

    private static TimeSpan Wait(int earlierAttempts, TimeSpan? asked)
    {
        var backOff = FirstBackOff * Math.Min(Math.Pow(2, earlierAttempts), LongestBackOff / FirstBackOff);
        return TimeSpan.FromTicks(Math.Clamp(asked?.Ticks ?? 0, backOff.Ticks, LongestRetryAfter.Ticks));
    }
}
