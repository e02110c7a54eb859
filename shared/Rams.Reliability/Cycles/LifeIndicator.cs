using Rams.Reliability.Signals;

namespace Rams.Reliability.Cycles;

/// <summary>One wearing indicator of an asset, and the levels at which it calls for work or ends the life.</summary>
/// <param name="PerDay">The units of its clock that pass in a day.</param>
internal sealed record LifeIndicator(SignalModel Model, AssetWear Wear, double PerDay)
{
    /// <summary>Null where routine work does not restore it. Otherwise its model has a usual restoration.</summary>
    public double? RestoreAt { get; init; }

    /// <summary>In clock units. A cycle that is shorter ends the life.</summary>
    public double ShortestCycle { get; init; }

    public double? EndsAt { get; init; }

    /// <summary>From its last reading to the day that the simulation starts on.</summary>
    public double DaysUnseen { get; init; }
}
