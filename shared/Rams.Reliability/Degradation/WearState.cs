namespace Rams.Reliability.Degradation;

/// <summary>All that a <see cref="WearModel"/> keeps of one asset's readings. It has a meaning only under the model that made it.</summary>
public readonly record struct WearState
{
    /// <summary>Level and drift on the model's own scale. <see cref="WearModel.Outlook"/> gives them in the user's units.</summary>
    public WienerState Estimate { get; init; }

    /// <summary>What the last update concluded.</summary>
    public WearFinding Finding { get; init; }

    /// <summary>True from the onset of fast progression until a restoration, or until wear clearly stalls.</summary>
    public bool IsFast { get; init; }

    /// <summary>The last reading, if it was set aside as an outlier.</summary>
    public DoubtedReading? Doubted { get; init; }

    /// <summary>The readings that have lately run ahead of the estimate, if any.</summary>
    public WearSurge? Surge { get; init; }
}

/// <summary>An outlier that the next reading may bear out. On the model's own scale.</summary>
/// <param name="LevelBefore">The estimated level at the reading before it.</param>
public readonly record struct DoubtedReading(double Position, double NoiseVariance, double LevelBefore);

/// <summary>A run of readings ahead of the estimate. On the model's own scale.</summary>
/// <param name="Evidence">Their cumulative sum of scores (Page 1954), signed by their direction.</param>
/// <param name="Estimate">Level and drift from these readings alone.</param>
/// <param name="DriftBefore">The estimated drift when the run began.</param>
/// <param name="LargestStep">The largest change between two of them, in their direction.</param>
public readonly record struct WearSurge(double Evidence, WienerState Estimate, double DriftBefore, int Readings, double First, double Last, double LargestStep);
