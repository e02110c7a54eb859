using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;

namespace Rams.Degradation.Conditions;

/// <summary>The margins inside an indicator's limits that tell a real improvement from a value which hovers.</summary>
internal static class LimitBands
{
    /// <summary>How many calm values in a row end a breach.</summary>
    public static int ReadingsToClear(this Indicator indicator) => indicator.ClearAfter ?? 3;

    /// <summary>True inside every limit by the deadband.</summary>
    public static bool IsCalm(this Indicator indicator, double value) =>
        (indicator.Upper is not { } upper || value <= upper.First() - indicator.DeadbandOf(upper))
        && (indicator.Lower is not { } lower || value >= lower.First() + indicator.DeadbandOf(lower));

    /// <summary>The worst zone that a value is in or hovers beside. It is well clear of every later limit.</summary>
    public static Zone ZoneNear(this Indicator indicator, double value)
    {
        var above = indicator.Upper is { } upper ? indicator.ZoneOf(value + indicator.HoverBandOf(upper)) : Zone.Normal;
        var below = indicator.Lower is { } lower ? indicator.ZoneOf(value - indicator.HoverBandOf(lower)) : Zone.Normal;
        return (Zone)Math.Max((int)indicator.ZoneOf(value), Math.Max((int)above, (int)below));
    }

    /// <summary>True where a value is farther from failure than another by more than the deadband.</summary>
    public static bool IsBetter(this Indicator indicator, double value, double than) =>
        (indicator.Upper ?? indicator.Lower) is { } limits && indicator.MarginOf(value) - indicator.MarginOf(than) > indicator.DeadbandOf(limits);

    private static double DeadbandOf(this Indicator indicator, Limits limits) => indicator.Deadband ?? indicator.DefaultBand(limits, share: 0.05, loneShare: 0.01);

    private static double HoverBandOf(this Indicator indicator, Limits limits) => 2 * indicator.Deadband ?? indicator.DefaultBand(limits, share: 0.2, loneShare: 0.1);

    /// <param name="share">Of the first limit or of its distance to failure. The smaller suits both a gauge of 1,450 mm and a limit just above zero.</param>
    /// <param name="loneShare">Of a limit that stands alone.</param>
    private static double DefaultBand(this Indicator indicator, Limits limits, double share, double loneShare)
    {
        var (size, span) = (Math.Abs(limits.First()), Math.Abs(limits.Last() - limits.First()));
        var band = span == 0 ? loneShare * size : share * (size == 0 ? span : Math.Min(size, span));

        // It must leave room between the two sides.
        return Math.Min(band, (indicator.Upper?.First() - indicator.Lower?.First()) / 4 ?? double.PositiveInfinity);
    }
}
