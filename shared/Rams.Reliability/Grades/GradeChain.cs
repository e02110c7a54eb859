using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Grades;

/// <summary>
/// Condition grades from 0 (best) to <see cref="Steps"/> (failed), passed in order with an exponential stay in each (Vatn 2007, 7.3.1).
/// An asset's state is the probability of each grade on each branch, branch after branch.
/// </summary>
public sealed partial class GradeChain
{
    public const int MostSteps = 100;
    private const double Rounding = 1e-6;

    // An improvement that misgrading explains less often than this is taken for a restoration.
    private const double Impossible = 1e-6;

    /// <param name="misclassification">For each true grade, the probability of each reported grade. Null for perfect inspection.</param>
    /// <param name="rateUncertainty">For each step, the standard error of its rate over the rate. Null for rates that are known.</param>
    [JsonConstructor]
    public GradeChain(ImmutableArray<GradeBranch> branches, ImmutableArray<ImmutableArray<double>>? misclassification = null, ImmutableArray<double>? rateUncertainty = null)
    {
        Require(!branches.IsDefaultOrEmpty && branches.All(branch => branch.Rates.Length == branches[0].Rates.Length), "one or more, each with the same number of rates", nameof(branches));
        Require(IsDistribution([.. branches.Select(branch => branch.Share)]), "given shares that add up to 1", nameof(branches));
        (Branches, Misclassification, RateUncertainty) = (branches, misclassification, rateUncertainty);
        Steps = CheckSteps(branches[0].Rates.Length);
        Require(
            misclassification is not { } rows || (rows.Length == States && rows.All(row => row.Length == States && IsDistribution(row))),
            $"{States} rows of {States} probabilities, each row adding up to 1",
            nameof(misclassification));
        Require(rateUncertainty is not { } spreads || (spreads.Length == Steps && spreads.All(spread => spread is >= 0 and <= 2)), $"{Steps} numbers from 0 to 2", nameof(rateUncertainty));
        scenarios = new(() => RateScenarios.From(rateUncertainty, Steps));
    }

    public ImmutableArray<GradeBranch> Branches { get; }

    public ImmutableArray<ImmutableArray<double>>? Misclassification { get; }

    public ImmutableArray<double>? RateUncertainty { get; }

    /// <summary>The number of steps from best to failed, which is also the failed grade.</summary>
    [JsonIgnore]
    public int Steps { get; }

    [JsonIgnore]
    public int States => Steps + 1;

    /// <summary>The length of an asset's state. A state of another length belongs to another chain and must be filtered anew.</summary>
    [JsonIgnore]
    public int StateLength => States * Branches.Length;

    public GradeChain WithMisclassification(IEnumerable<IEnumerable<double>>? misclassification) =>
        new(Branches, misclassification?.Select(row => row.ToImmutableArray()).ToImmutableArray(), RateUncertainty);

    /// <summary>The state after a first inspection, before which all grades were equally likely.</summary>
    public double[] Start(int observed)
    {
        var state = new double[StateLength];
        Restart(state, CheckGrade(observed));
        return state;
    }

    /// <summary>Moves a state on to the next inspection and weighs in the grade reported there. Allocates nothing.</summary>
    public GradeFinding Update(Span<double> state, double elapsed, int observed) => Update(state, elapsed, observed, out _);

    /// <param name="likelihood">The probability that the chain gave to the reported grade.</param>
    internal GradeFinding Update(Span<double> state, double elapsed, int observed, out double likelihood)
    {
        CheckState(state);
        CheckGrade(observed);
        Guard.NonNegative(elapsed);
        var improved = ShareWorseThan(state, observed) > 0.5;
        for (var b = 0; b < Branches.Length; b++)
        {
            GradeProgression.Advance(state.Slice(b * States, States), Branches[b].Rates.AsSpan(), elapsed);
        }

        likelihood = Weigh(state, observed);
        var restored = improved && likelihood < Impossible;
        if (restored || likelihood == 0)
        {
            Restart(state, observed);
        }

        return restored ? GradeFinding.SuspectedRestoration : GradeFinding.Ordinary;
    }

    internal void Restart(Span<double> state, int observed)
    {
        for (var b = 0; b < Branches.Length; b++)
        {
            state.Slice(b * States, States).Fill(Branches[b].Share);
        }

        if (Weigh(state, observed) == 0)
        {
            // The matrix says that this grade is never reported, so it is taken at its word.
            for (var b = 0; b < Branches.Length; b++)
            {
                state[(b * States) + observed] = Branches[b].Share;
            }
        }
    }

    internal int CheckGrade(int grade) => grade >= 0 && grade <= Steps ? grade : throw Guard.Refuse(nameof(grade), grade, $"from 0 to {Steps}");

    private static int CheckSteps(int steps) => steps is >= 1 and <= MostSteps ? steps : throw Guard.Refuse(nameof(steps), steps, $"from 1 to {MostSteps}");

    private static bool IsDistribution(ImmutableArray<double> values) => values.All(value => value >= 0) && Math.Abs(values.Sum() - 1) < Rounding;

    private static void Require(bool holds, string requirement, string name)
    {
        if (!holds)
        {
            throw new ArgumentException($"{name} must be {requirement}.", name);
        }
    }

    private void CheckState(ReadOnlySpan<double> state)
    {
        if (state.Length != StateLength)
        {
            throw Guard.Refuse("state length", state.Length, $"{StateLength}, as from this chain's Start");
        }
    }

    private double ShareWorseThan(ReadOnlySpan<double> state, int grade)
    {
        var share = 0.0;
        for (var first = 0; first < state.Length; first += States)
        {
            for (var worse = grade + 1; worse < States; worse++)
            {
                share += state[first + worse];
            }
        }

        return share;
    }

    private double Weigh(Span<double> state, int observed)
    {
        var total = 0.0;
        for (var grade = 0; grade < States; grade++)
        {
            var chance = Misclassification is { } rows ? rows[grade][observed] : grade == observed ? 1 : 0;
            for (var i = grade; i < state.Length; i += States)
            {
                total += state[i] *= chance;
            }
        }

        for (var i = 0; total > 0 && i < state.Length; i++)
        {
            state[i] /= total;
        }

        return total;
    }
}
