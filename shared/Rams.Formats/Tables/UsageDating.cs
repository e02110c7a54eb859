namespace Rams.Formats.Tables;

/// <summary>Dates readings by their usage, taking it to accrue at a steady rate.</summary>
public sealed record UsageDating
{
    private UsageDating(double usagePerDay, DateTimeOffset anchor, bool anchorsEnd, DateTimeOffset now)
    {
        if (!double.IsFinite(usagePerDay) || usagePerDay <= 0)
        {
            throw new ArgumentOutOfRangeException(nameof(usagePerDay), usagePerDay, "The usage per day must be a positive number.");
        }

        (UsagePerDay, Anchor, AnchorsEnd, Now) = (usagePerDay, anchor, anchorsEnd, now);
    }

    internal double UsagePerDay { get; }

    internal DateTimeOffset Anchor { get; }

    internal bool AnchorsEnd { get; }

    internal DateTimeOffset Now { get; }

    /// <summary>Dates usage 0 at <paramref name="start"/>. A table that would then pass <paramref name="now"/> is refused.</summary>
    public static UsageDating StartingAt(DateTimeOffset start, double usagePerDay, DateTimeOffset now) => new(usagePerDay, start, anchorsEnd: false, now);

    /// <summary>Dates the last row of each asset's indicator at <paramref name="end"/>, which must not be after <paramref name="now"/>.</summary>
    public static UsageDating EndingAt(DateTimeOffset end, double usagePerDay, DateTimeOffset now) => new(usagePerDay, end, anchorsEnd: true, now);
}
