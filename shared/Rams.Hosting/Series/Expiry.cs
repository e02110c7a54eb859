using Rams.Contracts.Records;

namespace Rams.Hosting.Series;

/// <summary>An expired reading keeps its time alone, so that it is still counted, and known when it is sent again. Regular times take next to no room.</summary>
public static class Expiry
{
    public static bool IsExpired(this Sample sample) => double.IsPositiveInfinity(sample.Value);

    /// <summary>False for a voided reading and for an expired one.</summary>
    public static bool HasValue(this Sample sample) => double.IsFinite(sample.Value);

    /// <summary>The readings that may expire, by day, each day's in order of value.</summary>
    public static IEnumerable<List<Sample>> SensorDays(IEnumerable<Sample> samples) => samples
        .Where(sample => sample.HasValue() && !sample.IsInspection())
        .GroupBy(sample => Math.Floor((double)sample.Time / TimeSpan.MicrosecondsPerDay))
        .Select(day => day.OrderBy(sample => sample.Value).ToList());

    internal static Sample Expired(this Sample sample) => new(sample.Time, double.PositiveInfinity, double.NaN, null, 0);
}
