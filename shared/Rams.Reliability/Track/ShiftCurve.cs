namespace Rams.Reliability.Track;

/// <summary>The shift of a run at every stated position, from that of its sure pieces.</summary>
/// <param name="anchors">The middles of the sure pieces, in rising order.</param>
internal sealed class ShiftCurve(IReadOnlyList<(double Km, double ShiftM)> anchors)
{
    // An odometer drifts little over this far, so a gap or a tamped stretch between two sure pieces is bridged.
    private const double LongestBridgeKm = 0.8;

    // The end of a run may leave too little for another piece.
    private const double ReachKm = 1.5 * RunAligner.PieceKm;

    private readonly double[] places = [.. anchors.Select(anchor => anchor.Km)];

    /// <summary>In metres; null where it is unsure.</summary>
    public double? At(double km)
    {
        var found = Array.BinarySearch(places, km);
        var next = found >= 0 ? found : ~found;
        if (next > 0 && next < places.Length && places[next] - places[next - 1] <= LongestBridgeKm)
        {
            return double.Lerp(anchors[next - 1].ShiftM, anchors[next].ShiftM, (km - places[next - 1]) / (places[next] - places[next - 1]));
        }

        return next < places.Length && places[next] - km <= ReachKm ? anchors[next].ShiftM
            : next > 0 && km - places[next - 1] <= ReachKm ? anchors[next - 1].ShiftM
            : null;
    }
}
