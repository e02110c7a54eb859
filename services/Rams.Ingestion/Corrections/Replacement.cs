using Rams.Contracts.Records;
using Rams.Hosting.Series;

namespace Rams.Ingestion.Corrections;

/// <summary>A stored sample, and the one that takes its place.</summary>
internal readonly record struct Replacement(SeriesKey Key, Sample Old, Sample New)
{
    /// <summary>The change in the number of readings that stand.</summary>
    public int Gain => (Old.IsVoid() ? 1 : 0) - (New.IsVoid() ? 1 : 0);

    /// <summary>True where nothing was stored at that time, and the mark of a voided reading is to be.</summary>
    public bool IsNew { get; init; }

    /// <summary>Puts a sample in the place of another, received just late enough to stand over it.</summary>
    public static Replacement Over(SeriesKey key, Sample old, Sample sample) => new(key, old, sample with { Received = Math.Max(sample.Received, old.Received + 1) });

    /// <summary>A usage or source that the correction leaves out stays as it was.</summary>
    public static Replacement Correcting(SeriesKey key, Sample old, Reading reading, long now) =>
        new(key, old, new Sample(old.Time, reading.Value, reading.Usage ?? old.Usage, reading.Source ?? old.Source, Successor(old, now)));

    public static Replacement Voiding(SeriesKey key, Sample old, long now) => new(key, old, old with { Value = double.NaN, Received = Successor(old, now) });

    // Just late enough to stand over the old sample. The time of the correction would pass for a sign of life from the sensor.
    private static long Successor(Sample old, long now) => old.IsExpired() ? now : old.Received + 1;
}

/// <summary>Why readings are changed, and by whom.</summary>
internal sealed record Grounds(string Reason, string? By)
{
    public static Grounds ClockAhead { get; } = new("The earlier reading was dated after its arrival, and this one was measured at that time.", By: null);
}
