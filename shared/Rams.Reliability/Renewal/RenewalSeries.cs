using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>Renewals of one cost at a fixed interval.</summary>
/// <param name="count">How many are counted; null for ever.</param>
public sealed class RenewalSeries(double cost, double intervalYears, int? count = null)
{
    public double Cost { get; } = Guard.NonNegative(cost);

    public double IntervalYears { get; } = Guard.Positive(intervalYears);

    public int? Count { get; } = count < 0 ? throw Guard.Refuse(nameof(count), count.Value, "0 or more") : count;
}
