using Rams.Contracts.Records;

namespace Rams.Degradation.Conditions;

/// <summary>The longest usual gap between the readings of a series, in measurement or in arrival: a logger may measure each minute and send each hour.</summary>
/// <param name="Gaps">Gaps in a row that were short enough for a regular source, counted up to the number needed.</param>
/// <param name="Received">When the last reading was stored, in Unix microseconds.</param>
/// <param name="RunDays">How long such gaps have followed each other, counted up to a day.</param>
internal readonly record struct Cadence(int Gaps, double LongestDays, long? Received, double RunDays = 0)
{
    private const int GapsNeeded = 5;
    private const double LongestRegularDays = 8;
    private const double HalfLifeDays = 14;

    // One outage must not teach that outages are usual, while a nightly pause is learned in a few nights.
    private const double MaxGrowth = 4;

    public double? Days() => Gaps >= GapsNeeded ? LongestDays : null;

    /// <summary>True where readings have come so often, for most of a day at least, that no person takes them.</summary>
    /// <param name="isSensor">Where the source is known to be one, daily readings will do.</param>
    public bool IsContinuous(bool isSensor) => RunDays >= 0.75 && Days() <= (isSensor ? 1.5 : 0.75);

    /// <param name="lastTime">When the reading before was measured.</param>
    public Cadence After(in Sample sample, long lastTime)
    {
        var measured = (double)(sample.Time - lastTime) / TimeSpan.MicrosecondsPerDay;
        if (Received is not { } received || measured > LongestRegularDays)
        {
            return new Cadence(0, 0, sample.Received);
        }

        // Readings that were dated ahead and sent together share the time of their arrival.
        if (measured == 0)
        {
            return this with { Received = sample.Received };
        }

        var gap = Math.Clamp((double)(sample.Received - received) / TimeSpan.MicrosecondsPerDay, measured, LongestRegularDays);
        var counted = Gaps < GapsNeeded ? gap : Math.Min(gap, MaxGrowth * LongestDays);
        var longest = Math.Max(counted, LongestDays * double.Exp2(-measured / HalfLifeDays));
        return new Cadence(Math.Min(Gaps + 1, GapsNeeded), longest, sample.Received, Math.Min(1, RunDays + measured));
    }
}
