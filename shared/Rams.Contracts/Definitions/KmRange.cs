namespace Rams.Contracts.Definitions;

/// <summary>A stretch of line, or with equal ends a point.</summary>
public readonly record struct KmRange(double From, double To)
{
    public double Length => To - From;

    public static KmRange? Of(Location? place) => (place?.FromKm ?? place?.ToKm) is { } from ? new KmRange(from, place?.ToKm ?? from) : null;

    public bool Holds(double km) => From <= km && km <= To;

    /// <summary>Two stretches that only share an end do not meet.</summary>
    public bool Meets(KmRange other) => From <= other.To && To >= other.From && (Length == 0 || other.Length == 0 || (From < other.To && To > other.From));

    /// <summary>What it shares with a range that it meets.</summary>
    public KmRange Within(KmRange other) => new(Math.Max(From, other.From), Math.Min(To, other.To));
}
