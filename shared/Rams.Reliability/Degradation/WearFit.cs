namespace Rams.Reliability.Degradation;

/// <summary>A <see cref="WearModel"/> chosen for a fleet and fitted to it.</summary>
/// <param name="DriftSdIsDefault">True where too few paths show how drift varies, and a wide spread stands in.</param>
/// <param name="Notes">Why this model was chosen, in sentences for the user.</param>
public sealed record WearFit(WearModel Model, bool DriftSdIsDefault, IReadOnlyList<string> Notes)
{
    /// <summary>Learns what is not known. Time grows linearly with the readings, and the result does not depend on their units.</summary>
    /// <param name="upper">The upper failure limit, if any. The limits tell which way is worse.</param>
    /// <returns>Null where the readings are too few: it takes one step between readings to see a drift, and another to see scatter.</returns>
    public static WearFit? Learn(IEnumerable<DegradationPath> fleet, KnownParameters known, double? upper, double? lower) =>
        new WearLearner([.. fleet.Where(path => path.Count > 1)], known, upper, lower).Learn();
}
