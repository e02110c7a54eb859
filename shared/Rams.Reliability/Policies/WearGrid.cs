using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>A wear model without its units: cells of distance, from 0 at the start level to 1 at failure, and classes of drift.</summary>
internal sealed class WearGrid
{
    public const int Cells = 48;

    /// <summary>The chance of failing changes fast within a cell, so it is taken at this many points of each.</summary>
    public const int Points = 3;

    // A normal drift may be 0, and a mean life then has no bound. No asset is taken to wear slower than this share of the mean.
    private const double SlowestPace = 0.2;

    // The classes of drift overlap by this share of its standard deviation, which keeps risk smooth where wear is steady.
    private const double Overlap = 0.35;
    private const double PaceStep = 0.8;

    // Where drifts differ this many times more than one asset scatters, the classes are twice as fine.
    private const double SteadyWear = 5;
    private const double LeastVariance = 1e-12;
    private const double DeepestRetreat = 2;

    private readonly WearModel model;
    private readonly double start;
    private readonly double span;
    private readonly double lowest;
    private readonly double[] edges;

    public WearGrid(WearModel model, double startLevel, double failureLimit)
    {
        this.model = model;
        Life = model.TimeBetween(startLevel, failureLimit);
        start = model.Scale.Position(startLevel);
        span = model.Scale.Position(failureLimit) - start;
        var isGamma = model.Kind == WearKind.Gamma;
        var spread = model.Widening * Math.Sqrt(model.DriftVariance) / Math.Abs(model.DriftMean);
        Paces = spread < 1e-4 ? [new WearPace(1, 1, 0, isGamma)] : Classes(spread, isGamma, fineness: spread > SteadyWear * Math.Sqrt(Variance(0)) ? 2 : 1);

        // The start lies at the centre of a cell, with room below it for a level that wanders back.
        var retreat = isGamma ? 0 : Math.Min(DeepestRetreat, 2 * Variance(0));
        var below = Math.Ceiling(Cells * retreat / (1 + retreat));
        Width = 1 / (Cells - below - 0.5);
        lowest = -(below + 0.5) * Width;
        edges = [.. Enumerable.Range(0, (Cells * Points) + 1).Select(i => Level(lowest + (i * Width / Points)))];
        PointVariances = [.. Enumerable.Range(0, Cells * Points).Select(i => Variance(Point(i)))];
    }

    /// <summary>The clock from start to failure at the mean drift.</summary>
    public double Life { get; }

    public double Width { get; }

    public WearPace[] Paces { get; }

    public double[] PointVariances { get; }

    public double Centre(int cell) => lowest + ((cell + 0.5) * Width);

    public double Point(int point) => lowest + ((point + 0.5) * Width / Points);

    public double Level(double distance) => model.Scale.Value(start + (distance * span));

    /// <summary>The variance of distance per typical life, on the way from a distance to failure.</summary>
    public double Variance(double distance) =>
        Math.Max(LeastVariance, Life * Math.Pow(model.Widening * model.Scale.DiffusionBetween(start + (distance * span), start + span) / span, 2));

    /// <summary>Probability that a reading taken about a point stays short of a limit.</summary>
    public double Passes(int point, double limit)
    {
        var (from, width, noise) = (edges[point], edges[point + 1] - edges[point], model.NoiseOf(inspected: true));
        var margin = Math.Sign(span) * (limit - from - (width / 2));
        return noise > Math.Abs(width) / 3 ? StandardNormal.Cdf(margin / noise) : Math.Clamp(0.5 + (margin / Math.Max(Math.Abs(width), double.Epsilon)), 0, 1);
    }

    private static WearPace[] Classes(double spread, bool isGamma, int fineness)
    {
        var overlap = Overlap / Math.Sqrt(fineness);
        var scores = Enumerable.Range(-4 * fineness, (9 * fineness) + 1).Select(i => i * PaceStep / fineness).ToArray();
        var total = scores.Sum(StandardNormal.Density);
        return
        [
            .. scores
                .GroupBy(score => Math.Max(SlowestPace, 1 + (score * spread * Math.Sqrt(1 - (overlap * overlap)))))
                .Select(pace => new WearPace(pace.Sum(StandardNormal.Density) / total, pace.Key, Math.Pow(overlap * Math.Min(spread, pace.Key - SlowestPace), 2), isGamma)),
        ];
    }
}
