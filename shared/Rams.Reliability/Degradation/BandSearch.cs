using MathNet.Numerics.Statistics;

namespace Rams.Reliability.Degradation;

/// <summary>Finds the pace and the scatter of wear in bands that hold equal shares of the readings.</summary>
internal static class BandSearch
{
    private const int MaxBands = 8;
    private const int StepsPerBand = 40;
    private const int Rounds = 3;

    /// <summary>The model with bands; null where the readings are too few, or some band shows no wear.</summary>
    public static WearModel? Draft(IReadOnlyList<DegradationPath> paths, WearModel model)
    {
        var sign = Math.Sign(model.DriftMean);
        double[] worn = [.. paths.SelectMany(path => path.Values.ToArray()).Select(value => sign * value).Order()];
        var count = Math.Min(MaxBands, (worn.Length - paths.Count) / StepsPerBand);
        if (count < 2 || sign == 0)
        {
            return null;
        }

        var edges = Enumerable.Range(1, count - 1).Select(k => sign * SortedArrayStatistics.Quantile(worn, (double)k / count)).Distinct();
        WearModel? draft = model with { Bands = [.. edges.Select(edge => new WearBand(edge, model.DriftMean))] };
        for (var round = 0; round < Rounds && draft is not null; round++)
        {
            draft = Improve(paths, draft, sign);
        }

        return draft;
    }

    // Compares each band's wear with what the assets' own overall drifts would give, so that fast assets do not pass for a fast band.
    private static WearModel? Improve(IReadOnlyList<DegradationPath> paths, WearModel model, int sign)
    {
        var scale = model.Scale;
        double[] edges = [double.NegativeInfinity, .. model.Bands.Select(band => sign * scale.Position(band.From)), double.PositiveInfinity];
        var sums = new (double Seen, double Expected, double Squares, double Clock)[edges.Length - 1];
        foreach (var path in paths.Where(path => path.Duration > 0))
        {
            double[] worn = [.. path.Values.ToArray().Select(value => sign * scale.Position(value))];
            var drift = (worn[^1] - worn[0]) / path.Duration;
            for (var i = 1; i < path.Count; i++)
            {
                var (change, elapsed) = (worn[i] - worn[i - 1], path.Clock[i] - path.Clock[i - 1]);
                var (from, to) = (Math.Min(worn[i - 1], worn[i]), Math.Max(worn[i - 1], worn[i]));
                for (var k = 0; k < sums.Length; k++)
                {
                    var share = to > from ? Math.Max(0, Math.Min(to, edges[k + 1]) - Math.Max(from, edges[k])) / (to - from) : from >= edges[k] && from < edges[k + 1] ? 1 : 0;
                    sums[k].Seen += share * change;
                    sums[k].Expected += share * drift * elapsed;
                    sums[k].Squares += share * Math.Pow(change - (drift * elapsed), 2);
                    sums[k].Clock += share * elapsed;
                }
            }
        }

        if (!sums.All(sum => sum is { Seen: > 0, Expected: > 0, Squares: > 0 }))
        {
            return null;
        }

        // Scatter tells of diffusion only where noise is the lesser part of it.
        var noise = model.Noise * scale.At(model.Bands[model.Bands.Count / 2].From).Slope;
        var showsDiffusion = sums.Sum(sum => sum.Squares) > 4 * noise * noise * paths.Sum(path => path.Count - 1);
        double Pace(int k) => sums[k].Seen / sums[k].Expected;
        double Scatter(int k) => Math.Sqrt(sums[k].Squares / sums[k].Clock);
        return model with
        {
            Bands =
            [
                .. model.Bands.Select((band, k) => new WearBand(
                    band.From,
                    band.Drift * Pace(k + 1) / Pace(0),
                    showsDiffusion ? model.Diffusion * Scatter(k + 1) / Scatter(0) / scale.Stretch(band) : null)),
            ],
        };
    }
}
