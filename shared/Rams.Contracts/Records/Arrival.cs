namespace Rams.Contracts.Records;

/// <summary>What the time of arrival says of a record's own time.</summary>
internal static class Arrival
{
    /// <summary>How far a sender's clock may run ahead and still be believed, in microseconds.</summary>
    public const long Skew = TimeSpan.MicrosecondsPerMinute;

    /// <summary>Older data is not current. Long enough for a Friday's inspection that is entered on Monday.</summary>
    public static readonly TimeSpan Fresh = TimeSpan.FromDays(3);

    /// <summary>Nothing happens after it is reported, so such a time shows a wrong clock.</summary>
    public static bool IsAhead(long time, long received) => time - received > Skew;

    /// <inheritdoc cref="IsAhead(long, long)"/>
    public static bool IsAhead(DateTimeOffset time, DateTimeOffset received) => IsAhead(UnixMicroseconds.From(time), UnixMicroseconds.From(received));

    public static bool IsAhead(this in Sample sample) => IsAhead(sample.Time, sample.Received);
}
