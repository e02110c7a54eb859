namespace Rams.Reliability.Degradation;

/// <summary>What a piece of maintenance is to one indicator.</summary>
internal enum WorkRole
{
    /// <summary>It does not restore the indicator, but may consume some of it.</summary>
    Other,

    Restoration,

    /// <summary>A new part, which owes nothing to the old one.</summary>
    Replacement,
}

/// <summary>A piece of maintenance in its place among an asset's readings.</summary>
/// <param name="ClockToReading">From the work to the next reading.</param>
internal sealed record RecordedWork(int ReadingsBefore, string Activity, WorkRole Role, double ClockToReading = 0);
