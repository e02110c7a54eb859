using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Records;

namespace Rams.Degradation.Conditions;

/// <summary>What the arrivals of a series' readings say of its sender's clock, in whatever order they are noted. Times are Unix microseconds.</summary>
/// <param name="LastArrival">Of any reading.</param>
/// <param name="AheadArrival">Of the last one that was dated after it.</param>
/// <param name="AheadTime">The time that this one was given.</param>
internal readonly record struct SenderClock(long LastArrival, long AheadArrival, long AheadTime)
{
    private const long ShownFor = 30 * TimeSpan.MicrosecondsPerDay;

    /// <param name="samples">With their own times.</param>
    public SenderClock After(List<Sample> samples)
    {
        var (last, ahead) = (LastArrival, (Arrival: AheadArrival, Time: AheadTime));
        foreach (var sample in samples)
        {
            last = Math.Max(last, sample.Received);
            ahead = sample.IsAhead() && (sample.Received, sample.Time).CompareTo(ahead) > 0 ? (sample.Received, sample.Time) : ahead;
        }

        return new SenderClock(last, ahead.Arrival, ahead.Time);
    }

    public SenderClock Joined(SenderClock other)
    {
        var later = (other.AheadArrival, other.AheadTime).CompareTo((AheadArrival, AheadTime)) > 0 ? other : this;
        return later with { LastArrival = Math.Max(LastArrival, other.LastArrival) };
    }

    public ClockFault? Fault() => AheadTime != 0 && LastArrival - AheadArrival <= ShownFor
        ? new ClockFault(UnixMicroseconds.ToTime(AheadArrival), UnixMicroseconds.ToTime(AheadTime), Ongoing: AheadArrival == LastArrival)
        : null;
}
