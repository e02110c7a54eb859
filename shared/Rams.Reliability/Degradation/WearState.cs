namespace Rams.Reliability.Degradation;

/// <summary>All that a <see cref="WearModel"/> keeps of one asset's readings. It has a meaning only under the model that made it.</summary>
public readonly record struct WearState
{
    /// <summary>Level and drift on the model's own scale. <see cref="WearModel.Outlook"/> gives them in the user's units.</summary>
    public WienerState Estimate { get; init; }

    /// <summary>What the last update concluded.</summary>
    public WearFinding Finding { get; init; }

    /// <summary>True from the onset of fast progression until a restoration.</summary>
    public bool IsFast { get; init; }
}
