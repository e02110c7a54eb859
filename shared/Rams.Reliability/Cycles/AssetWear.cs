using Rams.Reliability.Degradation;
using Rams.Reliability.Signals;

namespace Rams.Reliability.Cycles;

/// <summary>Where one indicator of an asset stands, and what its earlier cycles have left.</summary>
/// <param name="Restorations">Since the part was new.</param>
/// <param name="RestoredTo">The level that the last of them led to.</param>
internal sealed record AssetWear(SignalEstimate Estimate, int Restorations, double? RestoredTo)
{
    /// <summary>What to expect of a new asset of the fleet.</summary>
    public static AssetWear New(SignalModel model, double level)
    {
        var cases = model.Members.Select((member, index) => new WearCase(
            index, member.Weight, new WienerState(member.Model.Scale.Position(level), member.Model.DriftMean, member.Model.DriftVariance, Lag: 0, 0), Age: 0));
        return new(new SignalEstimate([.. cases.Where(each => each.Weight > 0)], IsFast: false, Time: 0, Lag: 0), Restorations: 0, RestoredTo: null);
    }

    /// <summary>For a state with a reading of its present cycle.</summary>
    public static AssetWear Of(SignalModel model, in SignalState state, double lag = 0)
    {
        var likelier = model.IfRestored(state) ?? state;
        return new(SignalEstimate.Of(model, state, lag), likelier.Restorations, likelier.RestoredTo);
    }
}
