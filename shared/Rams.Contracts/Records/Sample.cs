namespace Rams.Contracts.Records;

/// <summary>Names the readings of one indicator on one asset.</summary>
public readonly record struct SeriesKey(string Asset, string Indicator);

/// <summary>A reading as it is stored and passed between services. Of two with the same time, the later received stands.</summary>
/// <param name="Time">When it was measured, in <see cref="UnixMicroseconds"/>.</param>
/// <param name="Usage">The odometer or counter at that time; NaN where none was sent.</param>
/// <param name="Received">When the platform stored it, in <see cref="UnixMicroseconds"/>.</param>
public readonly record struct Sample(long Time, double Value, double Usage, string? Source, long Received);

/// <summary>Samples of one series, in order of time.</summary>
public sealed record SeriesSamples(SeriesKey Key, IReadOnlyList<Sample> Samples);

/// <summary>Readings were stored.</summary>
/// <param name="Packed">The readings in the layout of <see cref="SamplePacking"/>.</param>
public sealed record ReadingsRecorded(byte[] Packed)
{
    public static ReadingsRecorded Of(IReadOnlyCollection<SeriesSamples> series) => new(SamplePacking.Pack(series));

    public IReadOnlyList<SeriesSamples> Unpack() => SamplePacking.UnpackSeries(Packed);
}
