using System.Text.Json.Serialization;

namespace Rams.Contracts.Records;

/// <summary>Names the readings of one indicator on one asset.</summary>
public readonly record struct SeriesKey(string Asset, string Indicator);

/// <summary>A reading as it is stored and passed between services. Of two with the same time, the later received stands.</summary>
/// <param name="Time">When it was measured, in <see cref="UnixMicroseconds"/>.</param>
/// <param name="Usage">The odometer or counter at that time; NaN where none was sent.</param>
/// <param name="Received">When the platform stored it, in <see cref="UnixMicroseconds"/>.</param>
public readonly record struct Sample(long Time, double Value, double Usage, string? Source, long Received)
{
    // No sender's source begins with a space.
    private const string VacantSource = " vacant";

    /// <summary>True for the mark that a voided reading leaves: a value of NaN.</summary>
    public bool IsVoid() => double.IsNaN(Value);

    /// <summary>True for the mark of a reading that was moved or withdrawn. Unlike a voided one, it gives way to another.</summary>
    internal bool IsVacant() => IsVoid() && Source == VacantSource;

    internal Sample Vacated() => this with { Value = double.NaN, Usage = double.NaN, Source = VacantSource };

    public bool IsInspection() => "inspection".Equals(Source, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Samples of one series, in order of time.</summary>
public sealed record SeriesSamples(SeriesKey Key, IReadOnlyList<Sample> Samples);

/// <summary>Readings were stored.</summary>
/// <param name="Packed">The readings in the layout of <see cref="SamplePacking"/>.</param>
public sealed record ReadingsRecorded(byte[] Packed)
{
    /// <summary>True where the samples take the place of earlier ones.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Corrects { get; init; }

    /// <summary>The marks of voided readings, packed apart so that <see cref="Packed"/> holds only measurements.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public byte[]? Voided { get; init; }

    public static ReadingsRecorded OfCorrections(IReadOnlyCollection<SeriesSamples> series)
    {
        return new(Pack(voided: false)) { Corrects = true, Voided = Pack(voided: true) };

        byte[] Pack(bool voided) => SamplePacking.Pack(series
            .Select(one => one with { Samples = [.. one.Samples.Where(sample => sample.IsVoid() == voided)] })
            .Where(one => one.Samples.Count > 0)
            .ToList());
    }

    public static ReadingsRecorded Of(IReadOnlyCollection<SeriesSamples> series) => new(SamplePacking.Pack(series));

    public IReadOnlyList<SeriesSamples> Unpack() => SamplePacking.UnpackSeries(Packed);

    /// <summary>The measurements and the marks of voided readings. A series may be listed twice.</summary>
    public IReadOnlyList<SeriesSamples> UnpackAll() => Voided is null ? Unpack() : [.. Unpack(), .. SamplePacking.UnpackSeries(Voided)];
}
