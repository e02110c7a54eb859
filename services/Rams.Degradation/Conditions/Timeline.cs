using System.Runtime.InteropServices;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Degradation.Restorations;
using Rams.Reliability.Degradation;

namespace Rams.Degradation.Conditions;

/// <summary>A piece of maintenance or a closure in its place among a series' readings. Times are Unix microseconds.</summary>
/// <param name="ReadingsBefore">How many of the series' readings precede it.</param>
/// <param name="Closure">Who closed the breach and why; null for maintenance.</param>
/// <param name="AheadAt">When it arrived, where it was dated after that.</param>
internal sealed record Work(long Time, int ReadingsBefore, string? Closure = null, long? AheadAt = null)
{
    public string Activity { get; init; } = "";

    public WorkRole Role { get; init; } = WorkRole.Restoration;

    public bool Restores => Closure is null && Role != WorkRole.Other;
}

/// <summary>
/// Puts a series' readings and work in the order in which they happened. What is dated after its arrival counts from the arrival,
/// and gives way to what arrives later, so that a wrong clock hides no breach.
/// </summary>
internal static class Timeline
{
    /// <param name="samples">In order of their own times.</param>
    /// <returns>The measurements, at the times from which they count. Several may share one.</returns>
    public static List<Sample> Order(List<Sample> samples, Indicator indicator)
    {
        var measured = indicator.Placeholders is null ? samples : samples.FindAll(sample => !indicator.IsPlaceholder(sample.Value));
        if (!measured.Exists(sample => sample.IsAhead()))
        {
            return measured;
        }

        var sound = measured.FindAll(sample => !sample.IsAhead());
        var placed = new List<Sample>(sound);
        foreach (var sample in measured.Where(sample => sample.IsAhead()).OrderBy(sample => sample.Received))
        {
            var time = LatestTime(sound, sample.Received, indicator.ZoneOf(sample.Value), indicator);

            // Moved any farther it would pass for a reading of the past, so it is left out. A worse one stands in its place.
            if (sample.Received - time <= Arrival.Skew + 1)
            {
                placed.Add(sample with { Time = time });
            }
        }

        return [.. placed.OrderBy(sample => sample.Time)];
    }

    /// <param name="readings">From <see cref="Order"/>.</param>
    /// <param name="valueBefore">That of the last reading before these.</param>
    public static Work Place(Restoration record, List<Sample> readings, Indicator indicator, double? valueBefore) =>
        PlaceInTime(record, readings, indicator, valueBefore) with { Activity = record.Activity, Role = record.Role };

    // Other work is put before a reading of the same time, and those who know its effect may move it.
    private static Work PlaceInTime(Restoration record, List<Sample> readings, Indicator indicator, double? valueBefore)
    {
        if (Arrival.IsAhead(record.Time, record.Received))
        {
            var time = LatestTime(readings, record.Received, Zone.Normal, indicator);
            return new Work(time, CountUpTo(readings, time), record.Closure, AheadAt: record.Received);
        }

        var upTo = CountUpTo(readings, record.Time);
        var follows = upTo > 0 && readings[upTo - 1].Time == record.Time && record.Closure is null
            && (record.Role == WorkRole.Other || ShowsTheWork(readings[upTo - 1].Value, upTo > 1 ? readings[upTo - 2].Value : valueBefore, indicator));
        return new Work(record.Time, follows ? upTo - 1 : upTo, record.Closure);
    }

    // A reading at the very time of a restoration either prompted it or shows its result, and only its value can tell.
    private static bool ShowsTheWork(double value, double? valueBefore, Indicator indicator)
    {
        var isNormal = indicator.ZoneOf(value) == Zone.Normal;
        if (valueBefore is not { } before)
        {
            return isNormal;
        }

        return isNormal ? indicator.IsBetter(value, than: before) : indicator.ZoneNear(value) < indicator.ZoneOf(before);
    }

    /// <summary>The arrival, or the moment before the first reading that came later and must not be outranked: one of about that time, or a worse one that is among the last.</summary>
    private static long LatestTime(List<Sample> readings, long arrival, Zone zone, Indicator indicator)
    {
        var (latest, end) = (arrival, CountUpTo(readings, arrival));
        for (var i = end - 1; i >= 0; i--)
        {
            var reading = readings[i];
            var isClose = arrival - reading.Time <= Arrival.Skew;
            if (!isClose && end - i > indicator.ReadingsToClear())
            {
                break;
            }

            if (reading.Received > arrival && (isClose || indicator.ZoneOf(reading.Value) > zone))
            {
                latest = reading.Time - 1;
            }
        }

        return latest;
    }

    private static int CountUpTo(List<Sample> readings, long time) => ~CollectionsMarshal.AsSpan(readings).BinarySearch(new JustAfter(time));

    private readonly record struct JustAfter(long Time) : IComparable<Sample>
    {
        public int CompareTo(Sample other) => other.Time <= Time ? 1 : -1;
    }
}
