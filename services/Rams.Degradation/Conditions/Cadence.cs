using Rams.Contracts.Records;

namespace Rams.Degradation.Conditions;

/// <summary>The longest usual gap between the readings of a series, in measurement or in arrival: a logger may measure each minute and send each hour.</summary>
/// <param name="Gaps">Gaps in a row that were short enough for a regular source, counted up to the number needed.</param>
/// <param name="Received">When the last reading was stored, in Unix microseconds.</param>
internal readonly record struct Cadence(int Gaps, double LongestDays, long? Received)
{
    private const int GapsNeeded = 5;
    private const double LongestRegularDays = 8;
    private const double HalfLifeDays = 14;

    // One outage must not teach that outages are usual, while a nightly pause is learned in a few nights.
    private const double MostGrowth = 4;

    public double? Days() => Gaps >= GapsNeeded ? LongestDays : null;

    /// <param name="lastTime">When the reading before was measured.</param>
    public Cadence After(in Sample sample, long lastTime)
    {
        var measured = (double)(sample.Time - lastTime) / TimeSpan.MicrosecondsPerDay;
        if (Received is not { } received || measured > LongestRegularDays)
        {
            return new Cadence(0, 0, sample.Received);
        }

        var gap = Math.Clamp((double)(sample.Received - received) / TimeSpan.MicrosecondsPerDay, measured, LongestRegularDays);
        var counted = Gaps < GapsNeeded ? gap : Math.Min(gap, MostGrowth * LongestDays);
        return new Cadence(Math.Min(Gaps + 1, GapsNeeded), Math.Max(counted, LongestDays * double.Exp2(-measured / HalfLifeDays)), sample.Received);
    }
}
