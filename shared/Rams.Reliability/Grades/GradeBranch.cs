using System.Collections.Immutable;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Grades;

/// <summary>One type of progression, such as fast or slow, which an asset follows all its life.</summary>
public sealed class GradeBranch
{
    /// <param name="share">The share of assets that follow it.</param>
    /// <param name="rates">The rate of leaving each grade but the last, per unit of time or usage.</param>
    public GradeBranch(double share, ImmutableArray<double> rates)
    {
        Share = Guard.Probability(share);
        Rates = rates.IsDefaultOrEmpty ? throw new ArgumentException("A branch needs at least one rate.", nameof(rates)) : rates;
        foreach (var rate in rates)
        {
            Guard.Positive(rate);
        }
    }

    public double Share { get; }

    public ImmutableArray<double> Rates { get; }
}
