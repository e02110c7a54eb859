using Rams.Reliability.Signals;

namespace Rams.Reliability.Cycles;

/// <summary>Where one indicator of an asset stands, and what its earlier cycles have left.</summary>
/// <param name="Restorations">Since the part was new.</param>
/// <param name="RestoredTo">The level that the last of them led to.</param>
internal sealed record AssetWear(SignalEstimate Estimate, int Restorations, double? RestoredTo)
{
    /// <summary>For a state with a reading of its present cycle.</summary>
    public static AssetWear Of(SignalModel model, in SignalState state, double lag = 0)
    {
        var likelier = model.IfRestored(state) ?? state;
        return new(SignalEstimate.Of(model, state, lag), likelier.Restorations, likelier.RestoredTo);
    }
}
