namespace Rams.Reliability.Readings;

/// <summary>What a model takes from one window of readings.</summary>
/// <param name="Elapsed">The clock since the observation before.</param>
public readonly record struct Observation(double Elapsed, double Value, bool Inspected);

/// <summary>
/// Condenses a fast sensor to one observation per window: the mean value at the mean clock. Its errors from one second to the next
/// are not independent, so a filter that took each reading would feign certainty. An inspection is always an observation of its own.
/// </summary>
/// <param name="Window">The number of the open window.</param>
/// <param name="OpeningCount">The odometer at the window's first reading; 0 on the time clock.</param>
/// <param name="Readings">Readings in the open window; 0 before the first.</param>
/// <param name="Open">The observation that the window's readings give so far.</param>
/// <param name="Lag">The clock from that observation to the last reading.</param>
public readonly record struct Condenser(long Window, double OpeningCount, int Readings, Observation Open, double Lag)
{
    // A test rig can wear a part out within one window of time, so a window also ends once usage has grown by this share.
    private const double UsageGrowth = 0.005;

    /// <summary>The window of time that applies unless another is configured.</summary>
    public static TimeSpan DefaultWindow { get; } = TimeSpan.FromHours(1);

    /// <param name="reading">Its <see cref="Observation.Elapsed"/> is the clock since the reading before.</param>
    /// <param name="window">The number of the window of time that the reading falls in.</param>
    /// <param name="count">The odometer on the usage clock, else 0.</param>
    /// <param name="closed">The observation that this reading completed by opening another window.</param>
    public Condenser After(Observation reading, long window, double count, out Observation? closed)
    {
        var sinceOpen = Lag + reading.Elapsed;
        if (Readings > 0 && window == Window && !reading.Inspected && !Open.Inspected && Math.Abs(count - OpeningCount) <= UsageGrowth * OpeningCount)
        {
            closed = null;
            var share = 1.0 / (Readings + 1);
            var mean = new Observation(Open.Elapsed + (sinceOpen * share), Open.Value + ((reading.Value - Open.Value) * share), Inspected: false);
            return this with { Readings = Readings + 1, Open = mean, Lag = sinceOpen * (1 - share) };
        }

        closed = Readings > 0 ? Open : null;
        return new Condenser(window, count, 1, reading with { Elapsed = Readings > 0 ? sinceOpen : 0 }, Lag: 0);
    }

    /// <summary>Has the next reading open a window of its own.</summary>
    internal Condenser Ended() => this with { Window = long.MinValue };
}
