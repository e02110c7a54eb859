using MathNet.Numerics.LinearAlgebra;
using Rams.Reliability.Grades;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>
/// Periodic grading, with restoration to grade 0 once the reported grade reaches a limit (Vatn 2007, section 7.3.1).
/// A failed asset is renewed at once, and inspections keep their dates.
/// </summary>
public sealed class GradePolicy : MaintenancePolicy
{
    private const int MaxLimitsScanned = 12;

    /// <param name="failureGrade">Null for the chain's last.</param>
    /// <param name="maintenanceLimit">Null to have it optimised.</param>
    public GradePolicy(GradeChain chain, int? failureGrade = null, int? maintenanceLimit = null)
    {
        ArgumentNullException.ThrowIfNull(chain);
        (Chain, FailureGrade, MaintenanceLimit) = (chain, failureGrade ?? chain.Steps, maintenanceLimit);
        if (FailureGrade < 1 || FailureGrade > chain.Steps)
        {
            throw Guard.Refuse(nameof(failureGrade), FailureGrade, $"from 1 to {chain.Steps}");
        }

        if (maintenanceLimit < 1 || maintenanceLimit > FailureGrade)
        {
            throw Guard.Refuse(nameof(maintenanceLimit), maintenanceLimit.Value, $"from 1 to {FailureGrade}");
        }

        Scale = chain.Branches.Sum(branch => branch.Share * branch.Rates.Take(FailureGrade).Sum(rate => 1 / rate));
    }

    public GradeChain Chain { get; }

    public int FailureGrade { get; }

    public int? MaintenanceLimit { get; }

    /// <summary>Probability that an inspection notices a condition that calls for restoration.</summary>
    public double Detection { get; init => field = Guard.Probability(value, nameof(Detection)); } = 1;

    /// <summary>Share of lives whose wear the inspection method can see at all. The others run to failure.</summary>
    public double Coverage { get; init => field = Guard.Probability(value, nameof(Coverage)); } = 1;

    internal override double Scale { get; }

    internal override double Tolerance => 1e-4;

    private protected override double? UnmaintainedRate => 1 / Scale;

    private int Working => FailureGrade * Chain.Branches.Length;

    /// <summary>The rule that dates each asset's inspections from its own state, and restores it at the optimum's limit.</summary>
    /// <param name="optimum">From <see cref="MaintenancePolicy.Optimise"/> with the same costs and constraints.</param>
    public GradeRule LiveRule(PolicyOptimum optimum, PolicyCosts costs, PolicyConstraints? constraints = null)
    {
        ArgumentNullException.ThrowIfNull(optimum);
        var best = optimum.Best;
        var limit = (int?)best.MaintenanceLimit ?? MaintenanceLimit ?? FailureGrade;
        var foreseeable = Detection * Coverage < 1 && best.Interval is { } interval
            ? new GradePolicy(Chain, FailureGrade, limit) { Hidden = Hidden }.Evaluate(interval, costs)
            : best;
        return new(this, limit, new RiskBudget(this, best, costs, constraints ?? PolicyConstraints.None, foreseeable.FailureRate, Detection));
    }

    /// <summary>What the <see cref="LiveRule"/> costs in the long run, by simulation. Its interval is the mean wait. Null unless the optimum is periodic.</summary>
    /// <param name="keepsLimit">True where no task falls after the forecast reaches the maintenance limit, and a restoration that near needs no inspection.</param>
    public PolicyOutcome? EvaluateLive(PolicyOptimum optimum, PolicyCosts costs, PolicyConstraints? constraints = null, bool keepsLimit = false) =>
        optimum is { Verdict: PolicyVerdict.Periodic or PolicyVerdict.NoSafeInterval, Best: { Interval: not null, MaintenanceLimit: { } limit } best }
            ? new LiveGradeCycles(this, LiveRule(optimum, costs, constraints), (int)limit).Simulate(best, costs, keepsLimit, UnmaintainedRate.GetValueOrDefault())
            : null;

    internal override PolicyOutcome At(double interval, PolicySearch search)
    {
        var moves = MatrixExponential.Of(Generator() * interval);
        var outcomes = new PolicyOutcome?[FailureGrade + 1];
        PolicyOutcome With(int limit) => outcomes[limit] ??= search.Try(interval, limit, Rates(moves, interval, limit).Covering(Coverage, 1 / Scale, interval));

        var limits = Math.Max(1, FailureGrade - 1);
        return MaintenanceLimit is { } given ? With(given) : search.BestOf(share => With(1 + (int)(share * limits)), Math.Min(limits, MaxLimitsScanned), 0.5 / limits);
    }

    // The working grades of each branch, and a last column that counts failures.
    private Matrix<double> Generator()
    {
        var generator = Matrix<double>.Build.Dense(Working + 1, Working + 1);
        for (var i = 0; i < Working; i++)
        {
            var rate = Chain.Branches[i / FailureGrade].Rates[i % FailureGrade];
            generator[i, i] -= rate;
            if ((i + 1) % FailureGrade > 0)
            {
                generator[i, i + 1] = rate;
                continue;
            }

            generator[i, Working] = rate;
            for (var b = 0; b < Chain.Branches.Length; b++)
            {
                generator[i, b * FailureGrade] += rate * Chain.Branches[b].Share;
            }
        }

        return generator;
    }

    // Solves for the long-run distribution just after an inspection.
    private EventRates Rates(Matrix<double> moves, double interval, int limit)
    {
        var called = Enumerable.Range(0, FailureGrade)
            .Select(grade => Detection * (Chain.Misclassification?[grade].Skip(limit).Sum() ?? (grade >= limit ? 1 : 0)))
            .ToArray();
        var balance = Matrix<double>.Build.Dense(Working, Working);
        var restored = Vector<double>.Build.Dense(Working);
        for (var from = 0; from < Working; from++)
        {
            for (var to = 0; to < Working; to++)
            {
                restored[from] += moves[from, to] * called[to % FailureGrade];
                balance[to, from] = (moves[from, to] * (1 - called[to % FailureGrade])) - (to == from ? 1 : 0);
            }

            for (var b = 0; b < Chain.Branches.Length; b++)
            {
                balance[b * FailureGrade, from] += restored[from] * Chain.Branches[b].Share;
            }

            balance[0, from] = 1;
        }

        var after = balance.Solve(Vector<double>.Build.Dense(Working, i => i == 0 ? 1 : 0));
        return new EventRates(Math.Max(0, after * moves.Column(Working, 0, Working)) / interval, Math.Max(0, after * restored) / interval, 1 / interval);
    }
}
