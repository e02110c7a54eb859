namespace Rams.Contracts;

/// <summary>Times as microseconds since 1970, the resolution that both databases keep.</summary>
public static class UnixMicroseconds
{
    public const double PerDay = TimeSpan.MicrosecondsPerDay;

    public static long From(DateTimeOffset time) =>
        (time.UtcTicks / TimeSpan.TicksPerMicrosecond) - (DateTimeOffset.UnixEpoch.UtcTicks / TimeSpan.TicksPerMicrosecond);

    public static DateTimeOffset ToTime(long microseconds) => DateTimeOffset.UnixEpoch.AddTicks(microseconds * TimeSpan.TicksPerMicrosecond);
}
