using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;

namespace Rams.Degradation.Calibration;

/// <summary>What first readings say of the level of a new asset. Most are taken in mid-life, and say only that a new one is no worse.</summary>
internal static class StartLevels
{
    private const double SoonDays = 31;

    // Long enough for quarterly runs.
    private const double LongestRoundDays = 100;
    private const int AssetsForBest = 5;

    /// <summary>True where a life's first reading was taken at no usage, or within one round of readings after the life began.</summary>
    /// <param name="began">The restoration or installation, in Unix microseconds.</param>
    public static bool IsNew(IReadOnlyList<Sample> samples, int first, long? began, Indicator indicator)
    {
        var reading = samples[first];
        var roundDays = first + 1 < samples.Count ? (samples[first + 1].Time - reading.Time) / UnixMicroseconds.PerDay : 0;
        var ageDays = (reading.Time - began) / UnixMicroseconds.PerDay;
        return (indicator.Clock == Clock.Usage && reading.Usage == 0) || (ageDays > -1 && ageDays <= Math.Clamp(roundDays, SoonDays, LongestRoundDays));
    }

    /// <summary>The level that the best tenth of the first readings match; null where they are too few to go by.</summary>
    /// <param name="hasPath">True where some asset has been followed for a while.</param>
    public static double? Best(List<double> firsts, bool hasPath, Indicator indicator) =>
        firsts.Count >= AssetsForBest || (firsts.Count > 0 && hasPath)
            ? firsts.OrderByDescending(value => indicator.MarginOf(value)).ElementAt(firsts.Count / 10)
            : null;
}
