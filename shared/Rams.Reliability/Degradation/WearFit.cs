namespace Rams.Reliability.Degradation;

/// <summary>A <see cref="WearModel"/> chosen for a fleet and fitted to it.</summary>
/// <param name="DriftSdIsDefault">True where too few paths show how drift varies, and a wide spread stands in.</param>
/// <param name="Notes">Why this model was chosen, in sentences for the user.</param>
public sealed record WearFit(WearModel Model, bool DriftSdIsDefault, IReadOnlyList<string> Notes)
{
    private const double ShareToTrust = 0.75;
    private const string Extrapolated = "No asset has come near the failure limit, so the curve of wear is extrapolated there, and the intervals are wider for it.";

    /// <summary>The one of <see cref="Notes"/>, if any, that should go with every result.</summary>
    public string? Caution { get; init; }

    /// <summary>Learns what is not known. Time grows linearly with the readings, and the result does not depend on their units.</summary>
    /// <param name="upper">The upper failure limit, if any. The limits tell which way is worse.</param>
    /// <returns>Null where the readings are too few: it takes one step between readings to see a drift, and another to see scatter.</returns>
    public static WearFit? Learn(IEnumerable<DegradationPath> fleet, KnownParameters known, double? upper, double? lower)
    {
        var (tame, wild) = WildValues.Remove([.. fleet]);
        DegradationPath[] paths = [.. tame.Where(path => path.Count > 1)];
        var fit = new WearLearner(paths, known, upper, lower).Learn();
        fit = fit is not null && wild.Count > 0 && !known.IsComplete ? fit with { Notes = [WildValues.NoteOn(wild), .. fit.Notes] } : fit;
        var isCurved = (known.Shape is null && fit is { Model.Shape: not 1 }) || (known.Bands is null && fit is { Model.Bands.Count: > 0 });
        return fit is not null && isCurved && ShareSeen(paths, fit.Model.DriftMean > 0 ? upper : lower) < ShareToTrust
            ? fit with { Caution = Extrapolated, Notes = [.. fit.Notes, Extrapolated] }
            : fit;
    }

    // How far the fleet's readings have come on the way to the limit.
    private static double? ShareSeen(DegradationPath[] paths, double? limit)
    {
        var start = paths.Average(path => path.Values[0]);
        return paths.Max(path => (path.Values[^1] - start) / (limit - start));
    }
}
