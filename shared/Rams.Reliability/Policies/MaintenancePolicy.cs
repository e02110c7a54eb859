using Rams.Reliability.Numerics;

namespace Rams.Reliability.Policies;

/// <summary>A failure model with the periodic task that counters it. Any one unit of time or usage will do.</summary>
public abstract class MaintenancePolicy
{
    // Closest just after the best interval, where steady wear has a cliff.
    private static readonly double[] CurveFactors =
        [0.25, 0.3, 0.36, 0.43, 0.5, 0.58, 0.66, 0.75, 0.83, 0.9, 0.95, 1.03, 1.06, 1.1, 1.15, 1.2, 1.26, 1.33, 1.41, 1.5, 1.62, 1.8, 2, 2.3, 2.6, 3, 3.5, 4];

    private protected MaintenancePolicy()
    {
    }

    /// <summary>Null where a failure is evident.</summary>
    public HiddenFunction? Hidden { get; init; }

    /// <summary>The order of size of the time in which a failure develops.</summary>
    internal abstract double Scale { get; }

    /// <summary>The relative precision to which the interval is searched.</summary>
    internal virtual double Tolerance => 1e-6;

    /// <summary>A saving smaller than this share of the cost may be numerical error.</summary>
    internal virtual double Accuracy => 1e-7;

    /// <summary>Null where the failure rate would grow without bound.</summary>
    private protected abstract double? UnmaintainedRate { get; }

    /// <summary>The outcome of one interval. A maintenance limit that is left open is the best one for that interval.</summary>
    public PolicyOutcome Evaluate(double interval, PolicyCosts costs, PolicyConstraints? constraints = null)
    {
        ArgumentNullException.ThrowIfNull(costs);
        return At(Guard.Positive(interval), new PolicySearch(this, costs, constraints ?? PolicyConstraints.None));
    }

    /// <summary>The outcome of no task at all. Null where the failure rate would grow without bound.</summary>
    public PolicyOutcome? RunToFailure(PolicyCosts costs)
    {
        ArgumentNullException.ThrowIfNull(costs);
        return UnmaintainedRate is { } rate ? Price(null, null, new EventRates(rate, 0, 0), costs) : null;
    }

    public PolicyOptimum Optimise(PolicyCosts costs, PolicyConstraints? constraints = null)
    {
        ArgumentNullException.ThrowIfNull(costs);
        return new PolicySearch(this, costs, constraints ?? PolicyConstraints.None).Run();
    }

    /// <summary>Outcomes from a quarter of the best interval to four times it, close enough to show what being late costs. The search's own where there is no interval.</summary>
    /// <param name="optimum">From <see cref="Optimise"/> with the same costs and constraints.</param>
    public IReadOnlyList<PolicyOutcome> CurveAround(PolicyOptimum optimum, PolicyCosts costs, PolicyConstraints? constraints = null)
    {
        ArgumentNullException.ThrowIfNull(optimum);
        return optimum.Best.Interval is { } interval
            ? [.. CurveFactors.Select(factor => Evaluate(factor * interval, costs, constraints)).Append(optimum.Best).OrderBy(outcome => outcome.Interval)]
            : optimum.Curve;
    }

    internal abstract PolicyOutcome At(double interval, PolicySearch search);

    // Vatn 2007, eq. 87. An item that lies in a hidden failure cannot fail again.
    internal PolicyOutcome Price(double? interval, double? limit, EventRates rates, PolicyCosts costs)
    {
        var (failures, inspections, hazards, pfd) = (rates.Failure, rates.Inspection, rates.Failure, (double?)null);
        if (Hidden is { } hidden)
        {
            var revealedWithin = Math.Min(interval ?? double.PositiveInfinity, hidden.TestInterval ?? double.PositiveInfinity);
            var down = double.IsFinite(revealedWithin) ? HiddenFunction.Pfd(failures, revealedWithin) : failures > 0 ? 1 : 0;
            (failures, inspections, hazards, pfd) = (failures * (1 - down), inspections + (1 / hidden.TestInterval ?? 0), hidden.DemandRate * down, down);
        }

        var failureCost = (failures * costs.Failure) + (pfd is { } hiddenShare ? (hazards * costs.FailedDemand) + (hiddenShare * costs.WhileHidden) : 0);
        return new PolicyOutcome(interval, limit, failures, rates.Preventive, inspections, pfd, hazards, inspections * costs.Inspection, rates.Preventive * costs.Preventive, failureCost);
    }
}

/// <summary>How often things happen under a policy, were its failures evident.</summary>
internal readonly record struct EventRates(double Failure, double Preventive, double Inspection)
{
    /// <summary>The rates where only a share of lives can be seen to wear. The others are inspected in vain, and run to failure.</summary>
    public EventRates Covering(double coverage, double unmaintainedRate, double interval)
    {
        if (coverage == 1)
        {
            return this;
        }

        // Each kind of life counts by its share of the time.
        var seenTime = coverage * unmaintainedRate;
        var seen = seenTime / (seenTime + ((1 - coverage) * (Failure + Preventive)));
        return new EventRates((seen * Failure) + ((1 - seen) * unmaintainedRate), seen * Preventive, (seen * Inspection) + ((1 - seen) / interval));
    }
}
