using Rams.Reliability.Numerics;

namespace Rams.Reliability.Degradation;

/// <summary>Finds the Box-Cox transform that makes a fleet's wear steady.</summary>
internal static class ShapeSearch
{
    private const double LeastShape = -3;
    private const double GreatestShape = 4;
    private const double ShapeTolerance = 0.02;

    // Beyond the levels seen, a curve changes the pace by this factor at most.
    private const double GreatestPaceFactor = 10;

    // What an origin other than the indicator's own zero must gain in deviance.
    private const double OffsetPenalty = 6;

    // Distances from the best value seen back to the origin, as shares of the range of values.
    private static readonly double[] Gaps = [0.003, 0.02, 0.06, 0.2, 0.6];

    /// <summary>The best fit over what is not known of shape and offset.</summary>
    /// <param name="paceChange">1 to try only shapes that speed wear up, and −1 only those that slow it.</param>
    public static ScaledFit? Best(IReadOnlyList<DegradationPath> sample, WearModel draft, KnownParameters known, (double Least, double Greatest) range, int paceChange)
    {
        ScaledFit? Along(WearModel origin)
        {
            ScaledFit? At(double shape) => ScaledFit.Of(sample, origin with { Shape = shape }, known);
            var (least, greatest) = paceChange > 0 == BaseGrows(origin) ? (LeastShape, 1.0) : (1, GreatestShape);
            return At(known.Shape ?? Math.Round(GoldenSection.Minimum(shape => At(shape)?.Deviance ?? double.MaxValue, least, greatest, ShapeTolerance), 2));
        }

        return Origins(draft, known, range).Select(Along).OfType<ScaledFit>()
            .Where(fit => double.IsFinite(fit.Deviance))
            .MinBy(fit => fit.Deviance + (fit.Model.Offset == 0 ? 0 : OffsetPenalty));
    }

    /// <summary>The draft with its power held to the values that the fleet has shown, and well beyond.</summary>
    public static WearModel Bounded(WearModel draft, (double Least, double Greatest) range)
    {
        var (least, greatest) = draft.IsMirrored ? (draft.Offset - range.Greatest, draft.Offset - range.Least) : (draft.Offset + range.Least, draft.Offset + range.Greatest);
        return greatest > 0 ? draft with { Floor = least > 0 ? least / 10 : greatest / 1000, Ceiling = greatest * 10 } : draft;
    }

    /// <summary>A learned curve that ends at the failure limit or the worst level seen, whichever is farther. Wear goes on from there at the pace that it has reached.</summary>
    public static WearModel Tamed(WearModel model, (double Least, double Greatest) range, double? limit)
    {
        var worst = model.DriftMean > 0 ? range.Greatest : range.Least;
        double BaseOf(double value) => model.IsMirrored ? model.Offset - value : model.Offset + value;

        var (seen, atLimit) = (Math.Max(model.Floor, BaseOf(worst)), BaseOf(limit ?? worst));
        var reach = Math.Pow(GreatestPaceFactor, 1 / Math.Abs(1 - model.Shape));
        return BaseGrows(model)
            ? model with { WorstSeen = worst, Ceiling = Math.Min(model.Ceiling, Math.Clamp(atLimit, seen, seen * reach)) }
            : model with { WorstSeen = worst, Floor = Math.Max(model.Floor, Math.Clamp(atLimit, seen / reach, seen)) };
    }

    // Where wear raises the base of the power, a shape below 1 speeds it up.
    private static bool BaseGrows(WearModel model) => model.IsMirrored == model.DriftMean < 0;

    private static IEnumerable<WearModel> Origins(WearModel draft, KnownParameters known, (double Least, double Greatest) range)
    {
        var isGiven = known.Offset is not null || (known.Shape is not null && (range.Least > 0 || (known.DriftMean ?? known.Diffusion) is not null));
        if (isGiven || range.Least > 0)
        {
            yield return Bounded(draft, range);
        }

        var mirrored = known.Shape is null && draft.DriftMean < 0;
        foreach (var gap in isGiven ? [] : Gaps)
        {
            var offset = (gap * (range.Greatest - range.Least)) + (mirrored ? range.Greatest : -range.Least);
            yield return Bounded(draft with { IsMirrored = mirrored, Offset = offset }, range);
        }
    }
}
