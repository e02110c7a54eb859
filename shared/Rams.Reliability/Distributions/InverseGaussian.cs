using Rams.Reliability.Numerics;

namespace Rams.Reliability.Distributions;

/// <summary>The time that a Wiener process with known drift takes to first reach a limit (Vatn 2007, eq. 44 and 45).</summary>
/// <param name="mean">μ: the distance to the limit over the drift.</param>
/// <param name="shape">λ: the square of that distance over the diffusion.</param>
public sealed class InverseGaussian(double mean, double shape)
{
    // Quantiles are sought within this many factors of e from the mean.
    private const double LogSearchRange = 200;
    private const int Halvings = 60;

    public double Mean { get; } = Guard.Positive(mean);

    public double Shape { get; } = Guard.Positive(shape);

    public double StandardDeviation => Mean * Math.Sqrt(Mean / Shape);

    public static InverseGaussian FromMoments(double mean, double standardDeviation) =>
        new(mean, mean * Math.Pow(mean / Guard.Positive(standardDeviation), 2));

    public double Density(double time) =>
        IsInside(time) ? StandardNormal.Density(Terms(time).Score) * Math.Sqrt(Shape / time) / time : 0;

    /// <summary>Probability that the limit is reached by <paramref name="time"/>.</summary>
    public double Cdf(double time)
    {
        if (!IsInside(time))
        {
            return time > 0 ? 1 : 0;
        }

        var (score, reflected) = Terms(time);
        return Math.Min(1, StandardNormal.Cdf(score) + reflected);
    }

    /// <summary>One less <see cref="Cdf"/>, with its digits kept in the far tail.</summary>
    public double Survival(double time)
    {
        if (!IsInside(time))
        {
            return time > 0 ? 0 : 1;
        }

        var (score, reflected) = Terms(time);
        return Math.Max(0, StandardNormal.Cdf(-score) - reflected);
    }

    /// <summary>The time by which the limit is reached with the given probability.</summary>
    public double Quantile(double probability)
    {
        if (Guard.Probability(probability) is 0 or 1)
        {
            return probability == 0 ? 0 : double.PositiveInfinity;
        }

        // Bisection on the logarithm, by the nearer tail: a root finder's absolute tolerance would swamp small probabilities.
        var (low, high) = (-LogSearchRange, LogSearchRange);
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) / 2;
            var time = Mean * Math.Exp(middle);
            var reached = probability < 0.5 ? Cdf(time) >= probability : Survival(time) <= 1 - probability;
            (low, high) = reached ? (low, middle) : (middle, high);
        }

        return Mean * Math.Exp(high);
    }

    private static bool IsInside(double time) => Guard.Number(time) is > 0 and < double.PositiveInfinity;

    // The textbook's exp(2λ/μ)·Φ(−mirror) overflows for steadily wearing assets. With the exponents
    // cancelled in log space it is φ(score) times the Mills ratio of the mirror score.
    private (double Score, double Reflected) Terms(double time)
    {
        var scale = Math.Sqrt(Shape) / Math.Sqrt(time);
        var score = scale * ((time - Mean) / Mean);
        var mirror = scale * ((time + Mean) / Mean);
        return (score, StandardNormal.Density(score) * StandardNormal.MillsRatio(mirror));
    }
}
