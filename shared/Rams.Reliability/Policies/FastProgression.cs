using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;
using Rams.Reliability.Inspection;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>A rapid course to failure that may begin at any level, and that the next inspection finds (Vatn 2007, figure 26).</summary>
/// <param name="rate">Onsets per unit of time.</param>
/// <param name="pfInterval">From the onset to the failure.</param>
public sealed class FastProgression(double rate, PfInterval pfInterval)
{
    private const int Panels = 16;

    public double Rate { get; } = Guard.NonNegative(rate);

    public PfInterval PfInterval { get; } = pfInterval ?? throw new ArgumentNullException(nameof(pfInterval));

    /// <summary>Probability of an onset and its failure, both within a time.</summary>
    internal double FailureProbability(double time) => Enumerable.Range(0, Panels).Sum(i =>
        Math.Exp(-Rate * time * i / Panels) * -LogSpace.ExpM1(-Rate * time / Panels) * PfInterval.MeanCdf(time * (Panels - i - 1) / Panels, time * (Panels - i) / Panels));

    /// <summary>The time in which that probability comes to a risk, but within two bounds.</summary>
    internal double TimeToRisk(double risk, double shortest, double longest) =>
        FailureProbability(shortest) >= risk ? shortest
        : FailureProbability(longest) <= risk ? longest
        : Bisection.FindRoot(time => (FailureProbability(time) / risk) - 1, shortest, longest, 1e-6 * Math.Min(1, shortest), 200);

    /// <summary>The mean share of a time that passes before such a failure.</summary>
    internal double SurvivedShare(double time) => 1 - (GaussLegendreRule.Integrate(FailureProbability, 0, time, 3) / time);
}
