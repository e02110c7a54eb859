using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Fluctuations;

namespace Rams.Reliability.Signals;

/// <param name="Elapsed">The clock since the reading before. For the first of a cycle, its age.</param>
/// <param name="Time">What swings follow: the day, counted from 1970, or without dates the clock.</param>
internal readonly record struct SignalReading(double Elapsed, double Value, bool Inspected, double Time);

/// <summary>All that a <see cref="SignalModel"/> keeps of one asset's history. The default value knows none.</summary>
internal readonly record struct SignalState
{
    /// <summary>Under the leading model. Null until a cycle's first reading.</summary>
    public WearState? Wear { get; init; }

    /// <summary>Under each further model.</summary>
    public WienerState[]? Others { get; init; }

    /// <summary>The clock since the cycle began, where some model depends on it.</summary>
    public double Age { get; init; }

    /// <summary>That of the last reading, where there are swings.</summary>
    public double Time { get; init; }

    /// <summary>The clock before the last reading, where that was set aside.</summary>
    public double DoubtedGap { get; init; }

    /// <summary>Since the part was new, recorded or not.</summary>
    public int Restorations { get; init; }

    /// <summary>The level that the last of them led to.</summary>
    public double? RestoredTo { get; init; }

    /// <summary>From a restoration to the next reading: each model's drift, as the cycles so far lead one to expect it.</summary>
    public DriftBelief[]? Carried { get; init; }

    /// <summary>In place of all the above, for a signal that does not wear.</summary>
    public FluctuationState? Fluctuation { get; init; }
}
