namespace Rams.Degradation.Calibration;

/// <summary>When a fleet is learned again. Each new model re-folds the whole fleet, so a large one waits for growth.</summary>
internal static class LearningSchedule
{
    /// <summary>Up to this many readings any change counts, so that results do not depend on the order of arrival.</summary>
    public const int SmallFleet = 10_000;

    private const int GrowthDivisor = 20;

    // Waiting a second for each this many readings keeps re-folding to a few per cent of the time.
    private const double ReadingsPerSecondWaited = 25_000;

    /// <summary>How long intake must have paused.</summary>
    public static TimeSpan Pause { get; } = TimeSpan.FromMilliseconds(200);

    /// <summary>How many changes make learning due.</summary>
    /// <param name="readings">The fleet's readings when it was last learned.</param>
    public static long ChangesNeeded(long readings, bool hasModel, bool allConfigured) =>
        readings <= SmallFleet || !hasModel ? 1
        : allConfigured ? readings
        : readings / GrowthDivisor;

    /// <summary>True where a large fleet has at least doubled since it was learned, as during the import of its history. Its next model is then near.</summary>
    public static bool IsOutgrown(long readings, long changes) => changes > Math.Max(SmallFleet, readings) && changes < FleetChanges.Correction;

    /// <summary>Learning that is due waits for a pause in intake, but not for ever, nor past a doubling of a small fleet's data.</summary>
    public static bool IsTime(long readings, long changes, bool hasBacklog, TimeSpan sinceLastChange, TimeSpan sinceLearned)
    {
        var isSmall = readings + changes <= SmallFleet;
        var hasDoubled = isSmall && changes >= readings;
        var isPause = !hasBacklog && sinceLastChange >= Pause;
        var hasWaited = sinceLearned.TotalSeconds >= Math.Max(60, readings / ReadingsPerSecondWaited);
        return hasDoubled || isPause || hasWaited;
    }
}
