using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>One optimisation: a scan over intervals, since a cost curve may dip more than once, then a golden section about the best.</summary>
internal sealed class PolicySearch(MaintenancePolicy policy, PolicyCosts costs, PolicyConstraints constraints)
{
    private const double Stride = 1.5;
    private const int StepsAround = 4;
    private const int StepsShown = 8;
    private const int MaxDips = 2;
    private const int MostSteps = 40;
    private const double NearlySafest = 1.05;

    // A dip of the scan within this factor of the best may yet prove deeper.
    private const double Rival = 1.3;

    // Ranks every unsafe policy after every safe one, and unsafe ones by their risk.
    private const double Unsafe = 1e200;

    private readonly List<PolicyOutcome> seen = [];

    public PolicyOutcome Try(double interval, double? limit, EventRates rates)
    {
        var outcome = policy.Price(interval, limit, rates, costs);
        seen.Add(outcome);
        return outcome;
    }

    /// <summary>The best of evenly spaced candidates from 0 to 1, refined between its neighbours.</summary>
    public PolicyOutcome BestOf(Func<double, PolicyOutcome> candidate, int count, double tolerance)
    {
        var scan = Enumerable.Range(0, count).Select(i => candidate((i + 0.5) / count)).ToArray();
        var at = Enumerable.Range(0, count).MinBy(i => Rank(scan[i]));
        return Refine(scan[at], candidate, Math.Max(0, at - 0.5) / count, Math.Min(count, at + 1.5) / count, tolerance);
    }

    public PolicyOptimum Run()
    {
        var curve = Scan();
        var atShortest = BestIndex(curve) == 0;
        var best = Dips(curve).Select(at => RefineAbout(curve, at)).MinBy(Rank)!;
        var idle = policy.RunToFailure(costs);
        var (verdict, binding) = (atShortest ? PolicyVerdict.Continuous : PolicyVerdict.Periodic, BindingConstraint.None);
        if (idle is not null && constraints.AreMetBy(idle) && Rank(idle) <= Rank(best) * (1 + policy.Accuracy))
        {
            (best, verdict) = (idle, PolicyVerdict.RunToFailure);
        }
        else if (!constraints.AreMetBy(best))
        {
            var least = constraints.RiskShare(best);
            best = seen.Where(other => constraints.Allows(other.Interval) && constraints.RiskShare(other) <= NearlySafest * least).MinBy(other => other.CostRate)!;
            (verdict, binding) = (PolicyVerdict.NoSafeInterval, constraints.TighterRisk(best));
        }
        else
        {
            binding = Binding(best, idle);
        }

        var shown = curve.Where(point => point.Interval != best.Interval).Append(best).Where(point => point.Interval is not null).OrderBy(Interval);
        return new PolicyOptimum(best, verdict, binding, [.. shown], idle);
    }

    private static double Interval(PolicyOutcome outcome) => outcome.Interval!.Value;

    private BindingConstraint Binding(PolicyOutcome best, PolicyOutcome? idle)
    {
        if (best.Interval >= constraints.LongestInterval * (1 - policy.Tolerance))
        {
            return BindingConstraint.LongestInterval;
        }

        var cheaper = seen.Append(idle).OfType<PolicyOutcome>().Where(other => other.CostRate < best.CostRate && !constraints.AreMetBy(other)).ToList();
        return cheaper.Count == 0 ? BindingConstraint.None
            : cheaper.Exists(other => constraints.Allows(other.Interval) && constraints.RiskShare(other) > 1) ? constraints.TighterRisk(best)
            : BindingConstraint.LongestInterval;
    }

    private List<PolicyOutcome> Scan()
    {
        var intervals = Enumerable.Range(-StepsAround, (2 * StepsAround) + 1).Select(step => policy.Scale * Math.Pow(Stride, step));
        List<PolicyOutcome> curve = [.. intervals.Append(constraints.LongestInterval ?? policy.Scale).Distinct().Order().Select(interval => policy.At(interval, this))];
        for (var step = 0; step < MostSteps && (BestIndex(curve) == 0 || (step < StepsShown && Rank(curve[0]) < Rival * Rank(curve[BestIndex(curve)]))); step++)
        {
            curve.Insert(0, policy.At(Interval(curve[0]) / Stride, this));
        }

        // A failure that is cheap, or a task that is dear, may put the best interval far beyond the scale.
        var idleRank = policy.RunToFailure(costs) is { } idle ? Rank(idle) : double.PositiveInfinity;
        for (var step = 0; step < MostSteps && BestIndex(curve) == curve.Count - 1 && Rank(curve[^1]) * (1 + policy.Accuracy) < idleRank; step++)
        {
            curve.Add(policy.At(Interval(curve[^1]) * Stride, this));
        }

        return curve;
    }

    private IEnumerable<int> Dips(List<PolicyOutcome> curve)
    {
        var best = BestIndex(curve);
        var others = Enumerable.Range(1, curve.Count - 2).Where(i =>
            i != best && constraints.AreMetBy(curve[i]) && Rank(curve[i]) < Math.Min(Rival * Rank(curve[best]), Math.Min(Rank(curve[i - 1]), Rank(curve[i + 1]))));
        return others.OrderBy(i => Rank(curve[i])).Prepend(best).Take(MaxDips);
    }

    private PolicyOutcome RefineAbout(List<PolicyOutcome> curve, int at)
    {
        var (low, high) = (Interval(curve[Math.Max(0, at - 1)]), Interval(curve[Math.Min(curve.Count - 1, at + 1)]));
        return Refine(curve[at], log => policy.At(Math.Exp(log), this), Math.Log(low), Math.Log(Math.Min(high, constraints.LongestInterval ?? high)), policy.Tolerance);
    }

    // Among equals the longest interval wins.
    private int BestIndex(List<PolicyOutcome> curve) =>
        Enumerable.Range(0, curve.Count).Reverse().Where(i => constraints.Allows(curve[i].Interval)).MinBy(i => Rank(curve[i]));

    private PolicyOutcome Refine(PolicyOutcome best, Func<double, PolicyOutcome> candidate, double low, double high, double tolerance)
    {
        if (high - low > tolerance)
        {
            GoldenSection.Minimum(Probe, low, high, tolerance);
        }

        return best;

        double Probe(double x)
        {
            var outcome = candidate(x);
            best = Rank(outcome) < Rank(best) ? outcome : best;
            return Rank(outcome);
        }
    }

    private double Rank(PolicyOutcome outcome) => constraints.RiskShare(outcome) is > 1 and var share ? Unsafe * share : outcome.CostRate;
}
