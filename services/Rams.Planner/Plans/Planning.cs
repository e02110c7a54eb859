using Rams.Analyses.Risk;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Systems;
using Rams.Reliability.Policies;

namespace Rams.Planner.Plans;

/// <summary>A plan with what lies behind it.</summary>
/// <param name="WaitDays">The wait that led to its date.</param>
/// <param name="Pace">Of the policy's clock.</param>
internal sealed record Draft(Plan Plan, double WaitDays, ModePolicy Policy, Pace? Pace)
{
    /// <summary>True where its indicator may have an alert, which quotes the plan's task and date.</summary>
    public bool IsWatched { get; init; }
}

/// <summary>Makes an asset's plans. They depend on its facts alone; the present time tells which are overdue.</summary>
internal sealed class Planning
{
    private const string NoPace = " The asset's usage per day is not known, so there are no figures in days or years: set its usageRate, or send readings with usage.";

    // No model's tail is known this far out, so the digits of a smaller rate would mean nothing.
    private const double LeastFailuresPerYear = 1e-15;

    private readonly ModePolicies policies = new();

    /// <summary>The failure modes that get a plan. An indicator that none names stands for one of its own.</summary>
    public static IEnumerable<FailureMode> ModesOf(AssetClass definition) =>
        definition.FailureModes.Concat(definition.Indicators
            .Where(indicator => !definition.FailureModes.Any(mode => mode.Indicator == indicator.Name))
            .Select(indicator => WearOf(indicator, definition)));

    /// <param name="now">Left out, no plan is marked overdue.</param>
    /// <param name="inDetail">True for the plans of one asset, which may take longer: they get a cost curve, and live costs even where local factors apply.</param>
    public List<Plan> For(AssetFacts facts, DateTimeOffset? now = null, bool inDetail = false) => Drafts(facts).ConvertAll(draft =>
    {
        var plan = inDetail || draft.Policy.IsShared ? LiveFigures.AddTo(draft, facts.Class) : draft.Plan;
        return plan with { Overdue = plan.NextDue <= now, CostCurve = inDetail ? CurveOf(draft) : null };
    });

    /// <summary>In a class with failure modes, an indicator that none names has a plan only while it calls for attention.</summary>
    public List<Draft> Drafts(AssetFacts facts)
    {
        var named = facts.Class.FailureModes.Count;
        var drafts = ModesOf(facts.Class).Select(mode => DraftOf(mode, facts));
        return [.. drafts.Where((draft, index) => named == 0 || index < named || draft.IsWatched || draft.Plan.Task is PlanTask.Restore or PlanTask.Confirm)];
    }

    private static FailureMode WearOf(Indicator indicator, AssetClass definition)
    {
        var name = indicator.Name;
        while (definition.FailureModes.Any(mode => mode.Name == name) || (name != indicator.Name && definition.FindIndicator(name) is not null))
        {
            name += " limit";
        }

        return new FailureMode { Name = name, Progression = Progression.Gradual, Indicator = indicator.Name };
    }

    private static bool IsWatched(Indicator indicator, LiveCondition condition, AssetFacts facts)
    {
        var (life, pace) = (condition.Life, facts.PaceOf(AssetFacts.UsageUnitOf(indicator))?.PerDay);
        return condition.IsInBreach() || condition.IsFast || ForecastHorizon.IsNear(indicator, condition.Readings, life.P05 / pace, life.P50 / pace, wasNear: true);
    }

    private static List<CostPoint>? CurveOf(Draft draft) => draft is { Policy.Curve: { } curve, Pace: { } pace }
        ? [.. curve.Value.Select(point => new CostPoint(point.Interval.GetValueOrDefault() / pace.PerDay, point.CostRate * pace.PerYear, point.FailureRate * pace.PerYear))]
        : null;

    private static CostBreakdown Breakdown(PolicyOutcome best, FailureRisk risk, SystemCost systems, double perYear)
    {
        var (safety, punctuality) = (best.HazardRate * risk.SafetyCost, best.HazardRate * risk.PunctualityCost);
        var inSystems = (best.FailureRate * systems.PerFailure) + (best.Pfd * systems.WhileHidden ?? 0);
        var direct = Math.Max(0, best.FailureCostRate - safety - punctuality - inSystems);
        return new CostBreakdown(best.InspectionCostRate * perYear, best.PreventiveCostRate * perYear, direct * perYear, safety * perYear, punctuality * perYear)
        {
            SystemsPerYear = systems == default ? null : inSystems * perYear,
        };
    }

    public Draft DraftOf(FailureMode mode, AssetFacts facts)
    {
        var indicator = mode.Indicator is null ? null : facts.Class.FindIndicator(mode.Indicator);
        var inputs = new List<PlanInput>();
        var condition = indicator is null ? null : facts.CurrentCondition(indicator, mode.Name);
        var policy = policies.For(mode, indicator, facts, ConditionTask.IsMonitored(mode, condition, facts.History), inputs);
        var usageUnit = ModeClock.UnitOf(mode, indicator);
        var (best, pace) = (policy.Optimum?.Best, facts.PaceOf(usageUnit));
        pace?.Explain(inputs);

        // The policy was made for a rounded pace; the mandated interval holds at the exact one.
        var longestDays = mode.Constraints?.LongestInterval is { } longest && facts.PaceOf(AssetFacts.UsageUnitOf(longest)) is { } own ? longest.InDays(own.PerDay) : (double?)null;
        var interval = policy.Interval;
        interval = interval > longestDays * pace?.PerDay ? longestDays * pace?.PerDay : interval;
        var intervalDays = interval / pace?.PerDay;
        var next = new TaskChoice(mode, facts, policy, intervalDays, longestDays, inputs).Choose(indicator, condition);
        var remarks = best is not null && pace is null ? NoPace : "";
        if (best is not null && facts.Stakes is not null)
        {
            remarks += Stake.Explain(facts.Stakes, mode.Name, inputs);
        }

        var failuresPerYear = best?.FailureRate * pace?.PerYear;
        var plan = new Plan
        {
            Asset = facts.Asset.Tag,
            Class = facts.Asset.Class,
            FailureMode = mode.Name,
            Indicator = mode.Indicator,
            Task = next.Task,
            IntervalDays = intervalDays,
            IntervalUsage = usageUnit is null ? null : interval,
            UsageUnit = usageUnit,
            NextDue = next.Due,
            MaintenanceLimit = policy.MaintenanceLimit ?? indicator?.SoleMaintenanceLimit(),
            Failure = facts.History.UnansweredFailure(mode),
            BindingConstraint = policy.Binding,
            RiskAboveTolerance = policy.Optimum?.Verdict == PolicyVerdict.NoSafeInterval,
            CostPerYear = best?.CostRate * pace?.PerYear,
            FailuresPerYear = failuresPerYear < LeastFailuresPerYear ? 0 : failuresPerYear,
            PllPerYear = mode.Consequences?.Safety is null ? null : best?.HazardRate * policy.Risk?.Pll * pace?.PerYear,
            Pfd = best?.Pfd,
            CostBreakdown = best is null || pace is null || policy.Risk is null ? null : Breakdown(best, policy.Risk, policy.Systems, pace.PerYear),
            Reason = next.Reason is null ? policy.Reason + remarks : $"{next.Reason} {policy.Reason}{remarks}",
            Inputs = inputs,
            ModelVersion = policy.ModelVersion,
        };
        return new Draft(plan, next.WaitDays, policy, pace) { IsWatched = indicator is not null && condition is not null && IsWatched(indicator, condition, facts) };
    }
}
