using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Reliability.Grades;
using Rams.Reliability.Inspection;
using Rams.Reliability.Policies;
using Rams.Reliability.Signals;

namespace Rams.Planner.Plans;

/// <summary>What to do with one asset, in units of its indicator's clock. Null where its condition does not tell.</summary>
internal delegate LiveDecision? LiveRule(LiveCondition condition);

/// <summary>What a policy for gradual wear is weighed under, besides the wear itself.</summary>
internal sealed record GradualTerms(PolicyCosts Costs, PolicyConstraints Constraints, HiddenFunction? Hidden, FastProgression? Fast, double Detection, double Coverage);

/// <param name="Policy">With the configured limit, or with none so that it is chosen.</param>
internal sealed record GradualOptimum(MaintenancePolicy Policy, PolicyOptimum Optimum, LiveRule Rule);

/// <summary>What a policy costs where each date follows the asset's readings.</summary>
/// <param name="Cheaper">The same with another limit configured, where that saves.</param>
internal sealed record LiveCosts(PolicyOutcome Followed, (double Limit, PolicyOutcome Outcome)? Cheaper);

/// <summary>An indicator's way from new to its failure limit under the fleet model, whatever the model's kind.</summary>
/// <param name="limits">On the side that it wears towards.</param>
internal abstract class WearCourse(Indicator indicator, FleetModel fleet, Limits limits, double start)
{
    public const string NoWear = "the indicator has no lasting trend, so there is no wear to plan for. To plan inspections for defects, give the failure mode a pfInterval and an initiationRate.";

    /// <summary>Stands in for whichever of the warning limit and the start level is unknown.</summary>
    protected const double ShareWornAtWarning = 0.7;

    // Paths that need more typical times than this count as never arriving.
    private const double Horizon = 1e6;

    // A smaller share of the cost is within the error of the simulation.
    private const double LeastSaving = 0.02;

    public Indicator Indicator => indicator;

    public bool Rises => limits.Failure > start;

    protected FleetModel Fleet => fleet;

    protected Limits Limits => limits;

    protected double Start => start;

    /// <summary>The level at which a defect is taken to arise.</summary>
    private double Warning => OnTheWay(limits.Alert) ?? OnTheWay(limits.Maintenance) ?? start + (ShareWornAtWarning * (limits.Failure - start));

    /// <param name="inputs">Gains the model's numbers.</param>
    /// <exception cref="UnplannableException">Where the model shows no way to the limit.</exception>
    public static WearCourse Of(Indicator? indicator, FleetModel? fleet, List<PlanInput> inputs)
    {
        if (fleet?.Behaviour == Behaviour.Fluctuates)
        {
            throw new UnplannableException(NoWear);
        }

        if (indicator is null || fleet?.Parsed() is not { } model)
        {
            throw new UnplannableException("there is too little data to learn how the fleet wears. Send more readings, or set the indicator's model.");
        }

        WearCourse course = fleet is { Kind: ModelKind.Markov, Grades: { } grades }
            ? GradeCourse.Of(indicator, fleet, grades, (GradeChain)model, inputs)
            : MeasuredCourse.Of(indicator, fleet, (SignalModel)model, inputs);
        inputs.Add(new PlanInput("failureLimit", course.Limits.Failure, indicator.Unit, Origin.Configured));
        return course;
    }

    /// <summary>The best interval for the configured maintenance limit, which is the owner's rule. Without one, the interval and limit that are best together.</summary>
    public GradualOptimum Optimise(GradualTerms terms)
    {
        var (policy, optimum) = Optimise(OnTheWay(limits.Maintenance), terms);
        return new GradualOptimum(policy, optimum, RuleOf(policy, optimum, terms));
    }

    /// <summary>Simulates the policy as it is followed, and as it would be with other limits configured. Null where it has no inspections.</summary>
    public LiveCosts? Follow(GradualOptimum gradual, GradualTerms terms)
    {
        if (EvaluateLive(gradual.Policy, gradual.Optimum, terms, keepsLimit: OnTheWay(limits.Maintenance) is not null) is not { } followed)
        {
            return null;
        }

        var cheaper =
            from limit in OtherLimits()
            let rival = Optimise(limit, terms)
            where rival.Optimum.Verdict == PolicyVerdict.Periodic
            let outcome = EvaluateLive(rival.Policy, rival.Optimum, terms, keepsLimit: true)
            where outcome?.CostRate < (1 - LeastSaving) * followed.CostRate
            orderby outcome.CostRate
            select ((double, PolicyOutcome)?)(limit, outcome);
        return new LiveCosts(followed, cheaper.FirstOrDefault());
    }

    /// <param name="limit">In the indicator's unit; null to have it optimised.</param>
    public abstract MaintenancePolicy PolicyAt(double? limit, GradualTerms terms);

    /// <summary>An outcome's maintenance limit in the indicator's unit.</summary>
    public abstract double? LimitOf(PolicyOutcome outcome);

    /// <summary>The time from the warning limit to failure. Paths that never arrive are left out, since the initiation rate counts defects that would fail.</summary>
    public PfInterval PfInterval(double factor, List<PlanInput> inputs)
    {
        var (typical, reached) = (TimeBetween(Warning, limits.Failure), FailureFrom(Warning));
        inputs.Add(new PlanInput("warningLimit", Warning, indicator.Unit, Warning == limits.Alert || Warning == limits.Maintenance ? Origin.Configured : Origin.Default));
        inputs.Add(new PlanInput("pfInterval.typical", typical, fleet.ClockUnit, Origin.Learned));
        var arriving = reached(typical * Horizon);
        return Reliability.Inspection.PfInterval.FromCdf(elapsed => reached(Math.Min(elapsed / factor, typical * Horizon)) / arriving, typical * factor);
    }

    /// <summary>How often an asset wears from new to the warning limit.</summary>
    public double InitiationRate(List<PlanInput> inputs)
    {
        inputs.Add(new PlanInput("initiationRate", 1 / TimeBetween(start, Warning), $"/{fleet.ClockUnit}", Origin.Learned));
        return inputs[^1].Value;
    }

    /// <summary>The probability of failing within a clock from an asset's last reading. Null where its estimate was not made under this model.</summary>
    public abstract double? FailureWithin(LiveCondition condition, double clock);

    /// <param name="policy">From <see cref="PolicyAt"/>.</param>
    protected abstract LiveRule RuleOf(MaintenancePolicy policy, PolicyOptimum optimum, GradualTerms terms);

    /// <param name="policy">From <see cref="PolicyAt"/>.</param>
    protected abstract PolicyOutcome? EvaluateLive(MaintenancePolicy policy, PolicyOptimum optimum, GradualTerms terms, bool keepsLimit);

    /// <summary>The few maintenance limits that are tried in place of the plan's.</summary>
    protected abstract IEnumerable<double> OtherLimits();

    protected abstract double TimeBetween(double from, double to);

    /// <summary>The probability of failing within a time, from a level.</summary>
    protected abstract Func<double, double> FailureFrom(double level);

    private (MaintenancePolicy Policy, PolicyOptimum Optimum) Optimise(double? limit, GradualTerms terms)
    {
        var policy = PolicyAt(limit, terms);
        var optimum = policy.Optimise(terms.Costs, terms.Constraints);

        // A policy that looks for the first time after its given limit is passed, or never, does not keep that limit.
        if (limit is { } given && TimeBetween(start, given) is var untilLimit && !(optimum.Best.Interval <= untilLimit))
        {
            optimum = policy.Optimise(terms.Costs, terms.Constraints with { LongestInterval = untilLimit });
            optimum = optimum.Binding == BindingConstraint.LongestInterval ? optimum with { Binding = BindingConstraint.None } : optimum;
        }

        return (policy, optimum);
    }

    protected double? OnTheWay(double? level) => (level - start) / (limits.Failure - start) is > 0 and < 1 ? level : null;
}
