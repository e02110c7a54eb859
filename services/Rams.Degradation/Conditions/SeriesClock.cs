using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Degradation.Conditions;

/// <summary>How far an indicator's clock moves between readings, which are always ordered by the time of measurement.</summary>
internal static class SeriesClock
{
    // Only a fault gives a larger figure, and the estimator's squares and products of it would overflow.
    private const double LargestFigure = 1e50;

    public static string UnitOf(Indicator indicator) => indicator.Clock == Clock.Usage ? indicator.UsageUnit ?? "usage" : "days";

    /// <summary>Null for a reading that no estimate can use: an absurd one, or one without usage from before the indicator took the usage clock.</summary>
    public static ClockMark? MarkOf(Indicator indicator, in Sample sample) =>
        Math.Abs(sample.Value) > LargestFigure ? null
        : indicator.Clock == Clock.Time ? new ClockMark(sample.Time, 0)
        : Math.Abs(sample.Usage) <= LargestFigure ? new ClockMark(sample.Time, sample.Usage)
        : null;

    /// <summary>An odometer that fell was reset or misread. The step counts as no usage, and the next is taken from its new value.</summary>
    public static double Elapsed(Indicator indicator, ClockMark from, ClockMark to) =>
        indicator.Clock == Clock.Time ? Days(from, to) : Math.Max(0, to.Usage - from.Usage);

    public static double Days(ClockMark from, ClockMark to) => (to.Time - from.Time) / UnixMicroseconds.PerDay;
}

internal readonly record struct ClockMark(long Time, double Usage);
