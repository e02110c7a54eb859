using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Reliability.Grades;
using Rams.Reliability.Policies;

namespace Rams.Planner.Plans;

/// <summary>The course of condition grades, under a Markov chain.</summary>
/// <param name="grades">The value of each state, from the best to the failed one.</param>
internal sealed class GradeCourse(Indicator indicator, FleetModel fleet, Limits limits, IReadOnlyList<double> grades, GradeChain chain)
    : WearCourse(indicator, fleet, limits, grades[0])
{
    private const int MaxLimitsTried = 5;

    private GradeChain Exact { get; } = chain.WithMisclassification(null);

    public static GradeCourse Of(Indicator indicator, FleetModel fleet, IReadOnlyList<double> grades, GradeChain chain, List<PlanInput> inputs)
    {
        var limits = (grades[^1] > grades[0] ? indicator.Upper : indicator.Lower) ?? throw new UnplannableException("the grades lead away from the failure limit.");
        inputs.Add(new PlanInput("model.mttf", chain.Mttf, fleet.ClockUnit, fleet.Rates?[0].Origin ?? (indicator.Model?.Branches is null ? Origin.Learned : Origin.Configured)));
        inputs.AddRange((fleet.Rates ?? []).Select((rate, i) => new PlanInput($"model.rates[{i}]", rate.Value, $"/{fleet.ClockUnit}", rate.Origin)));
        return new GradeCourse(indicator, fleet, limits, grades, chain);
    }

    public override double? FailureWithin(LiveCondition condition, double clock) => StateOf(condition) is { } odds ? chain.ReachProbability(odds, StateAt(Limits.Failure), clock) : null;

    public override MaintenancePolicy PolicyAt(double? limit, GradualTerms terms) =>
        new GradePolicy(chain, StateAt(Limits.Failure), limit is { } level ? StateAt(level) : null) { Hidden = terms.Hidden, Detection = terms.Detection, Coverage = terms.Coverage };

    public override double? LimitOf(PolicyOutcome outcome) => outcome.MaintenanceLimit is { } state ? grades[(int)state] : null;

    protected override LiveRule RuleOf(MaintenancePolicy policy, PolicyOptimum optimum, GradualTerms terms)
    {
        var rule = ((GradePolicy)policy).LiveRule(optimum, terms.Costs, terms.Constraints);
        return condition => StateOf(condition) is { } odds ? rule.Decide(odds) : null;
    }

    protected override PolicyOutcome? EvaluateLive(MaintenancePolicy policy, PolicyOptimum optimum, GradualTerms terms, bool keepsLimit) =>
        ((GradePolicy)policy).EvaluateLive(optimum, terms.Costs, terms.Constraints, keepsLimit);

    protected override IEnumerable<double> OtherLimits() => grades.Take(StateAt(Limits.Failure)).Skip(1).TakeLast(MaxLimitsTried);

    protected override double TimeBetween(double from, double to) => StateAt(from) < StateAt(to)
        ? Exact.MeanLife(Exact.Start(StateAt(from)), StateAt(to))
        : throw new UnplannableException("no grade lies between the best one and failure that could give warning. Set an alert limit at such a grade.");

    protected override Func<double, double> FailureFrom(double level)
    {
        var (state, failed) = (Exact.Start(StateAt(level)), StateAt(Limits.Failure));
        return elapsed => Exact.ReachProbability(state, failed, elapsed);
    }

    private double[]? StateOf(LiveCondition condition) => condition.State is { } odds && odds.Count == chain.StateLength && odds.All(odd => odd is >= 0 and <= 1.001) ? [.. odds] : null;

    // The first state at or past a level.
    private int StateAt(double level) => Enumerable.Range(0, grades.Count).FirstOrDefault(state => (grades[state] - level) * (grades[^1] - grades[0]) >= 0, grades.Count - 1);
}
