namespace Rams.Reliability.Track;

/// <summary>The time that a train loses at a speed restriction.</summary>
internal static class SlowOrder
{
    /// <summary>In m/s², both in braking and in gaining speed.</summary>
    public const double Acceleration = 0.5;

    /// <summary>That of the slow stretch, and (V − v)² / 2aV each for braking before it and gaining speed after.</summary>
    public static double DelayMinutes(double lengthKm, double lineSpeedKmh, double speedKmh)
    {
        var (line, slow) = (lineSpeedKmh / 3.6, Math.Min(speedKmh, lineSpeedKmh) / 3.6);
        var onStretch = 1000 * lengthKm * ((1 / slow) - (1 / line));
        var changingSpeed = (line - slow) * (line - slow) / (Acceleration * line);
        return (onStretch + changingSpeed) / 60;
    }
}
