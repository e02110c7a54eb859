using Rams.Analyses.Risk;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Systems;
using Rams.Reliability.Inspection;
using Rams.Reliability.Policies;

using Replacement = Rams.Contracts.Definitions.ReplacementPolicy;

namespace Rams.Planner.Plans;

/// <summary>All that the fixed policy of a failure mode depends on, put to the model that fits its progression.</summary>
/// <param name="RateUpdate">What recorded failures multiply the rate by.</param>
internal sealed record PolicyQuestion(AssetClass Class, FailureMode Mode, Indicator? Indicator, FleetModel? Model, ModeClock Clock, LocalFactors Factors, double RateUpdate)
{
    // A sensor is priced as free inspections, this many in each interval of the inspector that it replaces.
    private const double ReadingsPerInterval = 10;

    public SystemCost Systems { get; init; }

    /// <summary>True where a sensor takes the place of inspections.</summary>
    public bool IsMonitored { get; init; }

    private HiddenFunction? Hidden => Mode.Hidden is true ? new((Clock.ConvertIfGiven(Mode.DemandRate) ?? 0) * Factors.DemandRate, Clock.ConvertIfGiven(Mode.TestInterval)) : null;

    public ModePolicy Solve()
    {
        if (Model?.Behaviour == Behaviour.Fluctuates)
        {
            return ModePolicy.Unknown(WearCourse.NoWear);
        }

        if (Mode.Costs?.Failure is null)
        {
            return ModePolicy.Unknown("give the class a failure mode with the costs of its task and of a failure.");
        }

        try
        {
            return Optimise();
        }
        catch (UnplannableException lacking)
        {
            return ModePolicy.Unknown(lacking.Message);
        }
        catch (Exception extreme) when (extreme is ArgumentException or ArithmeticException)
        {
            // One class's extreme numbers must not hold up the events of all others.
            return ModePolicy.Unknown($"the inputs are beyond what the model can work with. {extreme.Message}");
        }
    }

    private ModePolicy Optimise()
    {
        var risk = LocalRisk();
        List<PlanInput> inputs = [.. ModeInputs.Of(Mode, Factors), .. risk.Inputs];
        var (inspection, preventive) = ((Mode.Costs?.Inspection ?? 0) * Factors.InspectionCost, (Mode.Costs?.Preventive ?? 0) * Factors.PreventiveCost);
        var costs = Mode.Hidden is true
            ? new PolicyCosts(inspection, preventive, failure: preventive + Systems.PerFailure, risk.Cost) { WhileHidden = Systems.WhileHidden }
            : new PolicyCosts(inspection, preventive, risk.Cost + Systems.PerFailure);

        var tolerableRate = Clock.ConvertIfGiven(Mode.Constraints?.FailureRate);
        var rateForPll = risk.Pll > 0 ? Clock.ConvertIfGiven(Mode.Constraints?.Pll) / risk.Pll : null;
        var isPllTighter = rateForPll is not null && !(tolerableRate <= rateForPll);
        var constraints = new PolicyConstraints
        {
            TolerableFailureRate = isPllTighter ? rateForPll : tolerableRate,
            TolerablePfd = Mode.Constraints?.Pfd,
            LongestInterval = Clock.ConvertIfGiven(Mode.Constraints?.LongestInterval),
        };

        var course = Mode.Progression == Progression.Gradual && !Mode.IsPlannedAsPf() ? WearCourse.Of(Indicator, Model, inputs) : null;
        var fast = Mode.FastProgression is { } given ? new FastProgression(Clock.Convert(given.Rate), Clock.Convert(given.PfInterval, 1)) : null;
        var terms = new GradualTerms(costs, constraints, Hidden, fast, Mode.Detection ?? 1, Mode.Coverage ?? 1);
        var gradual = course?.Optimise(terms);
        var policy = gradual?.Policy ?? PeriodicPolicy(inputs);
        var optimum = gradual?.Optimum ?? policy.Optimise(costs, constraints);
        if (Mode is { Progression: Progression.Random, Hidden: not true, Constraints.LongestInterval: null })
        {
            // Where the risk is too high, the search still offers an interval, which would buy nothing.
            optimum = optimum with { Best = optimum.RunToFailure ?? optimum.Best, Curve = [] };
        }

        var watched = IsMonitored ? Monitoring(policy, optimum, costs, constraints) : null;
        optimum = watched ?? optimum;
        if (!optimum.Curve.Append(optimum.Best).All(outcome => outcome.CostRate < 1e100 && outcome.FailureRate < 1e100))
        {
            throw new UnplannableException("the inputs are out of all proportion to each other. Check their units.");
        }

        PlanConstraint? binding = optimum.Binding switch
        {
            BindingConstraint.FailureRate => isPllTighter ? PlanConstraint.Pll : PlanConstraint.FailureRate,
            BindingConstraint.Pfd => PlanConstraint.Pfd,
            BindingConstraint.LongestInterval => PlanConstraint.LongestInterval,
            _ => null,
        };
        var limit = course?.LimitOf(optimum.Best);
        var followed = new Lazy<MaintenancePolicy>(() => course is null || limit is null ? policy : course.PolicyAt(limit, terms));
        var remark = course is GradeCourse && fast is not null ? " fastProgression plays no part for grades: give the indicator's model a fast branch instead." : "";
        inputs.AddRange(course is null ? [] : ModeInputs.OfInspection(Mode));
        return new ModePolicy(Verdict(optimum, binding, isWatched: watched is not null) + remark, inputs)
        {
            Optimum = optimum,
            Risk = risk,
            Task = watched is null ? TaskOf(optimum) : PlanTask.Monitor,
            MaintenanceLimit = limit,
            Rises = course?.Rises ?? true,
            Live = watched is null && course is not null && gradual is not null ? new(() => Follow(course, gradual, terms)) : null,
            IsShared = Factors == LocalFactors.None && Clock.Paces.Count == 0 && Systems == default,
            Curve = new(() => watched is null ? followed.Value.CurveAround(optimum, costs, constraints) : []),
            Binding = binding,
            ModelVersion = Model?.Version,
            Rule = gradual?.Rule,
            Systems = Systems,
            OutcomeAt = interval => followed.Value.Evaluate(interval, costs, constraints),
        };
    }

    private static LiveCosts? Follow(WearCourse course, GradualOptimum gradual, GradualTerms terms)
    {
        try
        {
            return course.Follow(gradual, terms) is { Followed.CostRate: < 1e100 } live ? live : null;
        }
        catch (Exception extreme) when (extreme is ArgumentException or ArithmeticException or UnplannableException)
        {
            // The plan stands without this figure.
            return null;
        }
    }

    /// <returns>Null where running to failure is cheaper even so.</returns>
    private static PolicyOptimum? Monitoring(MaintenancePolicy policy, PolicyOptimum inspecting, PolicyCosts costs, PolicyConstraints constraints)
    {
        var free = new PolicyCosts(inspection: 0, costs.Preventive, costs.Failure);
        var interval = (inspecting.Best.Interval ?? inspecting.Curve[0].Interval).GetValueOrDefault();
        var outcome = policy.Evaluate(inspecting.Verdict == PolicyVerdict.Continuous ? interval : interval / ReadingsPerInterval, free, constraints);
        var (verdict, binding) = constraints.AreMetBy(outcome) ? (PolicyVerdict.Continuous, BindingConstraint.None) : (PolicyVerdict.NoSafeInterval, BindingConstraint.FailureRate);
        return inspecting.Verdict == PolicyVerdict.RunToFailure && inspecting.Best.CostRate <= outcome.CostRate
            ? null
            : new PolicyOptimum(outcome, verdict, binding, [], inspecting.RunToFailure);
    }

    private FailureRisk LocalRisk()
    {
        var risk = FailureRisk.Of(Mode, Class);
        return risk with
        {
            DirectCost = risk.DirectCost * Factors.FailureCost,
            SafetyCost = risk.SafetyCost * Factors.Safety,
            Pll = risk.Pll * Factors.Safety,
            PunctualityCost = risk.PunctualityCost * Factors.Punctuality,
        };
    }

    private MaintenancePolicy PeriodicPolicy(List<PlanInput> inputs)
    {
        if (Mode.Mttf is null)
        {
            return Defects(inputs);
        }

        var mttf = Clock.Convert(Mode.Mttf);
        if (Mode.Progression == Progression.Random)
        {
            return new FunctionTestPolicy(Factors.FailureRate * RateUpdate / mttf) { Hidden = Hidden };
        }

        var shape = Mode.SafeTimeToFailure is { } safe ? WeibullLife.FromSafeTime(mttf, Clock.Convert(safe)).Shape : Mode.Ageing ?? 1;
        inputs.Add(new PlanInput("ageing", shape, null, Origin.Configured));

        // Failures scale the hazard, which is the life to the power of minus the shape.
        var life = new WeibullLife(mttf / Factors.FailureRate / Math.Pow(RateUpdate, 1 / shape), shape);
        return Mode.Policy == Replacement.MinimalRepair
            ? new MinimalRepairPolicy(FailureIntensity.PowerLaw(life.Scale, shape)) { Hidden = Hidden }
            : new Reliability.Policies.ReplacementPolicy(life, Mode.Policy == Replacement.Block ? ReplacementRule.Block : ReplacementRule.Age) { Hidden = Hidden };
    }

    // What the failure mode states stands; the fleet model gives the rest.
    private PfPolicy Defects(List<PlanInput> inputs)
    {
        var course = new Lazy<WearCourse>(() => WearCourse.Of(Indicator, Model, inputs));
        var length = Mode.PfInterval is { } given ? Clock.Convert(given, Factors.PfInterval) : course.Value.PfInterval(Factors.PfInterval, inputs);
        var rate = Clock.ConvertIfGiven(Mode.InitiationRate) ?? (course.Value.InitiationRate(inputs) / Clock.UnitsPer(AssetFacts.UsageUnitOf(course.Value.Indicator)));
        var inspection = new PfInspection(length, inputs.Take("detection", Mode.Detection, 1), inputs.Take("coverage", Mode.Coverage, 1));
        return new PfPolicy(inspection, rate * Factors.FailureRate * RateUpdate) { Hidden = Hidden };
    }

    private PlanTask TaskOf(PolicyOptimum optimum) => Mode.Progression switch
    {
        _ when optimum.Best.Interval is null => PlanTask.RunToFailure,
        Progression.Ageing => PlanTask.Replace,
        Progression.Random when Mode.Hidden is true => PlanTask.FunctionTest,
        _ => PlanTask.Inspect,
    };

    private string Verdict(PolicyOptimum optimum, PlanConstraint? binding, bool isWatched)
    {
        var field = binding is { } constraint ? $"constraints.{RamsJson.Name(constraint)}" : null;
        var isUnavoidable = Mode is { Progression: Progression.Random, Hidden: not true };
        return optimum.Verdict switch
        {
            PolicyVerdict.NoSafeInterval when isUnavoidable => $"No task prevents a random failure, so {field} cannot be met. Change the design, or add a barrier.",
            PolicyVerdict.NoSafeInterval => $"No interval is safe enough: {field} cannot be met. This plan comes closest; change the method or the design, or add a barrier.",
            PolicyVerdict.RunToFailure when isUnavoidable => "Running to failure is best: no task prevents a random failure that shows itself.",
            PolicyVerdict.RunToFailure => "Running to failure is best: at every interval the task costs more than the failures it prevents.",
            PolicyVerdict.Continuous when isWatched => "The costs are those of acting on the sensor's readings, with no inspections.",
            PolicyVerdict.Continuous => "The task costs next to nothing, so there is no interval to weigh: monitor continuously.",
            _ when field is not null => $"The interval is the cheapest that meets {field}.",
            _ when Mode.Progression == Progression.Gradual && !Mode.IsPlannedAsPf() => "The fixed interval, which applies until there are readings, is the cheapest for the maintenance limit.",
            _ => "The interval has the least yearly cost of tasks and failures.",
        };
    }
}

/// <summary>The data gives no policy. The message ends a sentence that says so, and gives the remedy.</summary>
#pragma warning disable CA1032, CA1064 // It never leaves PolicyQuestion.Solve.
internal sealed class UnplannableException(string message) : Exception(message);
#pragma warning restore CA1032, CA1064
