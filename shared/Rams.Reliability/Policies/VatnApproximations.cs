using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>The hand formulas of Vatn 2007, for comparison with worksheets that use them. No policy relies on them.</summary>
public static class VatnApproximations
{
    /// <summary>λτ/2 (eq. 64). With an effective failure rate it is table 9's entry for hidden ageing.</summary>
    public static double Pfd(double failureRate, double testInterval) => Guard.NonNegative(failureRate) * Guard.Positive(testInterval) / 2;

    /// <summary>Table 9's entry for a hidden function with a PF interval, where a missed defect leaves it down for one mean PF interval.</summary>
    public static double PfdWithPfInterval(double missProbability, double meanPfInterval, double initiationRate) =>
        Guard.Probability(missProbability) * Guard.Positive(meanPfInterval) * Guard.NonNegative(initiationRate);
}
