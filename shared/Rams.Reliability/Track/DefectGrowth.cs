using MathNet.Numerics.Distributions;

namespace Rams.Reliability.Track;

/// <summary>A straight line through a defect's sizes by least squares, and when it reaches a limit.</summary>
internal sealed class DefectGrowth
{
    private readonly int count;
    private readonly double meanDay;
    private readonly double meanSize;
    private readonly double spread;
    private readonly double residualSd;

    private DefectGrowth(IReadOnlyList<(double Day, double Size)> sizes)
    {
        (count, meanDay, meanSize) = (sizes.Count, sizes.Average(each => each.Day), sizes.Average(each => each.Size));
        spread = sizes.Sum(each => Math.Pow(each.Day - meanDay, 2));
        PerDay = sizes.Sum(each => (each.Day - meanDay) * (each.Size - meanSize)) / spread;
        residualSd = Math.Sqrt(sizes.Sum(each => Math.Pow(each.Size - meanSize - (PerDay * (each.Day - meanDay)), 2)) / (count - 2));
    }

    public double PerDay { get; }

    /// <summary>Null unless the sizes span a day or more.</summary>
    public static DefectGrowth? Of(IReadOnlyList<(double Day, double Size)> sizes) =>
        sizes.Count > 1 && sizes.Max(each => each.Day) - sizes.Min(each => each.Day) >= 1 ? new DefectGrowth(sizes) : null;

    /// <summary>The first day from one on by which the line has reached a limit with some probability, by Student's t.</summary>
    /// <param name="direction">1 for a limit above the sizes, −1 for one below.</param>
    /// <returns>Null where that does not happen within a century, and for all but the median with two sizes.</returns>
    public double? DayOf(double limit, int direction, double probability, double from)
    {
        if (count == 2 && probability != 0.5)
        {
            return null;
        }

        var margin = probability == 0.5 ? 0 : StudentT.InvCDF(0, 1, count - 2, 1 - probability) * residualSd;
        bool HasReached(double day) =>
            (direction * (meanSize + (PerDay * (day - meanDay)) - limit)) + (margin * Math.Sqrt((1.0 / count) + (Math.Pow(day - meanDay, 2) / spread))) >= 0;

        var (early, late) = (from, from + 36_500);
        if (HasReached(early) || !HasReached(late))
        {
            return HasReached(early) ? early : null;
        }

        while (late - early > 0.01)
        {
            var middle = (early + late) / 2;
            (early, late) = HasReached(middle) ? (early, middle) : (middle, late);
        }

        return late;
    }
}
