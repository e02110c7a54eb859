using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;
using Rams.Reliability.Signals;

namespace Rams.Reliability.Cycles;

/// <summary>How far a fleet's model is off in one simulated future. All its assets are off alike, so this part does not average out over them.</summary>
/// <param name="Pace">A factor on every pace.</param>
/// <param name="LevelScore">The error of the level that work restores to, in standard errors.</param>
/// <param name="HarmScore">The same for what work does to the pace.</param>
internal readonly record struct SharedDoubt(double Pace, double LevelScore, double HarmScore)
{
    // No history shows how the traffic and the weather of the years to come will differ. This much is assumed.
    private const double UnseenPaceSd = 0.04;
    private const double GreatestPaceSd = 0.5;

    // The logarithm of a pace factor is known to within the first before any cycle is seen, and one cycle shows it to within the second.
    private const double HarmSd = 0.1;
    private const double HarmSdOfOneCycle = 0.3;

    public static SharedDoubt None { get; } = new(1, 0, 0);

    /// <summary>One for each future, as a Latin hypercube (McKay, Beckman and Conover 1979).</summary>
    public static SharedDoubt[] Spread(SignalModel model, int futures, Random random)
    {
        var fleet = model.AsWear();
        var meanError = fleet.DriftMean == 0 ? 0 : Math.Abs(fleet.DriftMeanError / fleet.DriftMean);
        var paceSd = Math.Min(GreatestPaceSd, double.Hypot(meanError, UnseenPaceSd));
        var (pace, level, harm) = (Scores(futures, random), Scores(futures, random), Scores(futures, random));
        return [.. Enumerable.Range(0, futures).Select(i => new SharedDoubt(Math.Exp(paceSd * pace[i]), level[i], harm[i]))];
    }

    /// <summary>Evenly spaced quantiles of the standard normal law, in a random order.</summary>
    public static double[] Scores(int count, Random random) => Array.ConvertAll(Shares(count, random), StandardNormal.Quantile);

    /// <summary>Evenly spaced between 0 and 1, in a random order.</summary>
    public static double[] Shares(int count, Random random)
    {
        double[] shares = [.. Enumerable.Range(0, count).Select(rank => (rank + 0.5) / count)];
        random.Shuffle(shares);
        return shares;
    }

    public double LevelError(WorkEffect effect) => LevelScore * effect.LevelSd / Math.Sqrt(1 + effect.Count);

    public double HarmError(WorkEffect effect) => HarmScore == 0 || effect.Role != WorkRole.Restoration
        ? 1
        : Math.Exp(HarmScore / Math.Sqrt((1 / (HarmSd * HarmSd)) + (effect.Count / (HarmSdOfOneCycle * HarmSdOfOneCycle))));
}
