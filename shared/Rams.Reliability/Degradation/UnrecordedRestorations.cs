namespace Rams.Reliability.Degradation;

/// <summary>How often, and to what level, an asset is restored or its part exchanged without a record.</summary>
/// <param name="Rate">Such changes per clock unit, for an asset at the usual level.</param>
/// <param name="Level">The mean reading just after one.</param>
/// <param name="LevelSd">The standard deviation of those readings.</param>
/// <param name="UsualLevel">The mean of all readings.</param>
/// <param name="Tilt">The change in the logarithm of the rate for each unit of level: worn assets are restored sooner.</param>
/// <param name="BorneOut">The share of outliers that the next reading showed to be such a change.</param>
public sealed record UnrecordedRestorations(double Rate, double Level, double LevelSd, double UsualLevel = 0, double Tilt = 0, double BorneOut = 0)
{
    // Neither tilt nor slope is followed far beyond the levels that showed it.
    private const double RecoveryReach = 2;
    private const double GreatestLogFactor = 3;

    /// <summary>What changes too small to be noticed add to the readings per clock unit, at the usual level.</summary>
    public double Recovery { get; init; }

    /// <summary>The change in <see cref="Recovery"/> for each unit of level.</summary>
    public double RecoverySlope { get; init; }

    internal double RecoveryAt(double level) => Recovery + (RecoverySlope * Math.Clamp(level - UsualLevel, -RecoveryReach * LevelSd, RecoveryReach * LevelSd));

    internal double RateAt(double level) => Rate * Math.Exp(Math.Clamp(Tilt * (level - UsualLevel), -GreatestLogFactor, GreatestLogFactor));
}
