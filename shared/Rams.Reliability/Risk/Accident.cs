using Rams.Reliability.Numerics;

namespace Rams.Reliability.Risk;

/// <summary>What one outcome of an accident is worth.</summary>
/// <param name="pll">Potential loss of life: deaths, with injuries counted as fractions of one.</param>
public sealed class ConsequenceClass(double pll, double cost)
{
    public double Pll { get; } = Guard.NonNegative(pll);

    public double Cost { get; } = Guard.NonNegative(cost);
}

/// <summary>The expected harm of one TOP event (Vatn 2007, eq. 82 to 84).</summary>
public sealed class Accident
{
    /// <param name="classProbabilities">One for each class. What they lack of 1 is the chance that nobody is hurt.</param>
    public Accident(IReadOnlyList<double> classProbabilities, IReadOnlyList<ConsequenceClass> classes)
    {
        ArgumentNullException.ThrowIfNull(classProbabilities);
        ArgumentNullException.ThrowIfNull(classes);
        if (classProbabilities.Count != classes.Count)
        {
            throw Guard.Refuse(nameof(classProbabilities), classProbabilities.Count, "as many as the classes");
        }

        foreach (var (probability, outcome) in classProbabilities.Zip(classes))
        {
            Pll += Guard.Probability(probability, nameof(classProbabilities)) * outcome.Pll;
            Cost += probability * outcome.Cost;
        }
    }

    public double Pll { get; }

    public double Cost { get; }

    /// <summary>Probability that independent barriers all fail, so that a failure becomes the accident.</summary>
    public static double ProbabilityPast(IEnumerable<double> barrierFailureProbabilities) =>
        barrierFailureProbabilities.Aggregate(1.0, (all, one) => all * Guard.Probability(one, nameof(barrierFailureProbabilities)));
}
