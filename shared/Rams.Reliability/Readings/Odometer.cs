namespace Rams.Reliability.Readings;

/// <summary>Turns the counts of an odometer that may be reset, replaced or misread into the usage between readings.</summary>
/// <param name="Count">The last count.</param>
/// <param name="Usage">Usage summed over the steps in which the count did not fall.</param>
/// <param name="Days">The days that <paramref name="Usage"/> took.</param>
/// <param name="BeforeFall">The count before the last, where the last one fell.</param>
/// <param name="Assumed">The usage that was assumed for that fall.</param>
public readonly record struct Odometer(double Count, double Usage = 0, double Days = 0, double? BeforeFall = null, double Assumed = 0)
{
    /// <summary>Usage per day so far; null until a day has been seen to pass.</summary>
    public double? Pace() => Days > 0 ? Usage / Days : null;

    /// <summary>
    /// A step in which the count falls is taken at the pace so far. If the next count is back beyond the one before the fall,
    /// the low one was misread, and the two steps together are the difference of the good counts.
    /// </summary>
    /// <param name="days">Since the last count; 0 where the readings have no dates.</param>
    public Odometer After(double count, double days, out double elapsed)
    {
        if (count >= BeforeFall)
        {
            elapsed = Math.Max(0, count - BeforeFall.Value - Assumed);
            return new Odometer(count, Usage, Days);
        }

        if (count < Count)
        {
            elapsed = (Pace() ?? 0) * days;
            return new Odometer(count, Usage, Days, Count, elapsed);
        }

        elapsed = count - Count;
        return new Odometer(count, Usage + elapsed, Days + days);
    }
}
