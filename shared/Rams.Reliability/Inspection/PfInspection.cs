using Rams.Reliability.Numerics;
using Rams.Reliability.Policies;

namespace Rams.Reliability.Inspection;

/// <summary>Periodic inspection for defects that give warning before they fail (Vatn 2007, sections 7.3.2 and 11.4).</summary>
/// <param name="detection">Probability that one inspection finds a defect that the method can see.</param>
/// <param name="coverage">Share of defects that the method can see at all.</param>
public sealed class PfInspection(PfInterval pfInterval, double detection = 1, double coverage = 1)
{
    private const double Negligible = 1e-11;

    // Inspections are summed one by one up to this count, and then in blocks of this share of the count so far,
    // which bounds the work where detection is poor and the interval short.
    private const int SingleInspections = 512;

    private readonly PfInterval length = pfInterval ?? throw new ArgumentNullException(nameof(pfInterval));

    public double Detection { get; } = Guard.Probability(detection);

    public double Coverage { get; } = Guard.Probability(coverage);

    internal double Scale => length.Scale;

    /// <summary>Q(τ): probability that a defect fails before any inspection finds it (Vatn 2007, eq. 153 to 156).</summary>
    public double MissProbability(double interval) => 1 - Coverage + (Coverage * MissProbabilityIfCovered(Guard.Positive(interval)));

    /// <summary>Failures per unit of time (Vatn 2007, eq. 55).</summary>
    /// <param name="initiationRate">Defects per unit of time.</param>
    public double FailureRate(double interval, double initiationRate) => Guard.NonNegative(initiationRate) * MissProbability(interval);

    /// <summary>The outcome at the interval of least cost, which is null where inspecting never pays. <see cref="PfPolicy"/> also takes constraints.</summary>
    public PolicyOutcome OptimalInterval(double initiationRate, PolicyCosts costs) => new PfPolicy(this, initiationRate).Optimise(costs).Best;

    // Eq. 153 integrated by parts. With probability qⁿ − qⁿ⁺¹ the first inspection that would find the defect
    // follows n misses, and so falls evenly between n and n + 1 intervals after the defect arose.
    private double MissProbabilityIfCovered(double interval)
    {
        var (missed, misses, unseen) = (0.0, 0.0, 1.0);
        while (unseen > Negligible * missed)
        {
            var block = Math.Max(1, Math.Floor(misses / SingleInspections));
            var failed = length.MeanCdf(misses * interval, (misses + block) * interval);
            if (failed > 1 - Negligible || 1 - Detection == 1)
            {
                return Math.Min(1, missed + unseen);
            }

            var stillUnseen = unseen * Math.Pow(1 - Detection, block);
            missed += (unseen - stillUnseen) * failed;
            misses += block;

            // A subnormal number can be its own product with q, and would never reach 0.
            unseen = double.IsNormal(stillUnseen) ? stillUnseen : 0;
        }

        return missed;
    }
}
