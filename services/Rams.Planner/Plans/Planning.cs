using System.Diagnostics;
using System.Runtime.CompilerServices;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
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
    private static readonly ConditionalWeakTable<AssetClass, FailureMode[]> Modes = [];

    private readonly ModePolicies policies = new();

    /// <summary>The failure modes that get a plan. An indicator that none names stands for one of its own.</summary>
    public static IEnumerable<FailureMode> ModesOf(AssetClass definition) => Modes.GetValue(definition, _ =>
    {
        var unnamed = definition.Indicators.Where(indicator => !definition.FailureModes.Any(mode => mode.Indicator == indicator.Name));
        return [.. definition.FailureModes, .. unnamed.Select(indicator => WearOf(indicator, definition))];
    });

    /// <summary>Those of them that follow one of these indicators.</summary>
    public static IEnumerable<FailureMode> ModesOf(AssetClass definition, IReadOnlyCollection<string> indicators) =>
        ModesOf(definition).Where(mode => mode.Indicator is { } name && indicators.Contains(name));

    /// <param name="now">Left out, no plan is marked overdue.</param>
    /// <param name="inDetail">True for the plans of one asset, which may take longer: they get a cost curve, and live costs even where local factors apply.</param>
    public List<Plan> For(AssetFacts facts, DateTimeOffset? now = null, bool inDetail = false) => Drafts(facts).ConvertAll(draft =>
    {
        var plan = inDetail || draft.Policy.IsShared ? LiveFigures.AddTo(draft, facts.Class) : draft.Plan;
        return plan with { Overdue = plan.NextDue <= now, CostCurve = inDetail ? CurveOf(draft) : null };
    });

    public List<Draft> Drafts(AssetFacts facts) =>
        [.. from mode in ModesOf(facts.Class) let draft = DraftOf(mode, facts) where IsPlanned(mode, draft, facts) select draft];

    /// <summary>Drafts without their explanations, which are built only for a plan that someone reads.</summary>
    /// <param name="indicators">Those whose failure modes to draft; null for all.</param>
    /// <returns>Null where it may not optimise, and a policy is not known yet.</returns>
    public List<Draft>? TryDraft(AssetFacts facts, IReadOnlyCollection<string>? indicators, bool mayOptimise)
    {
        var drafts = new List<Draft>();
        foreach (var mode in indicators is null ? ModesOf(facts.Class) : ModesOf(facts.Class, indicators))
        {
            if (Decide(mode, facts, inputs: null, mayOptimise) is not { } draft)
            {
                return null;
            }

            if (IsPlanned(mode, draft, facts))
            {
                drafts.Add(draft);
            }
        }

        return drafts;
    }

    public Draft DraftOf(FailureMode mode, AssetFacts facts)
    {
        var inputs = new List<PlanInput>();
        var draft = Decide(mode, facts, inputs, mayOptimise: true) ?? throw new UnreachableException();
        return draft with { Plan = PlanExplanation.AddTo(draft, mode, facts, inputs) };
    }

    // In a class with failure modes, an indicator that none names has a plan only while it calls for attention.
    private static bool IsPlanned(FailureMode mode, Draft draft, AssetFacts facts) =>
        facts.Class.FailureModes.Count == 0
        || draft.IsWatched
        || draft.Plan.Task is PlanTask.Restore or PlanTask.Confirm
        || facts.Class.FailureModes.Any(named => ReferenceEquals(named, mode));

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
        return condition.IsInBreach() || condition.IsFast || condition.AnomalySince is not null
            || ForecastHorizon.IsNear(indicator, condition.Readings, life.P05 / pace, life.P50 / pace, wasNear: true);
    }

    private static List<CostPoint>? CurveOf(Draft draft) => draft is { Policy.Curve: { } curve, Pace: { } pace }
        ? [.. curve.Value.Select(point => new CostPoint(point.Interval.GetValueOrDefault() / pace.PerDay, point.CostRate * pace.PerYear, point.FailureRate * pace.PerYear))]
        : null;

    /// <param name="inputs">Gains the numbers that the plan rests on, where they are wanted.</param>
    private Draft? Decide(FailureMode mode, AssetFacts facts, List<PlanInput>? inputs, bool mayOptimise)
    {
        var indicator = mode.Indicator is null ? null : facts.Class.FindIndicator(mode.Indicator);
        var condition = indicator is null ? null : facts.CurrentCondition(indicator, mode.Name);
        if (policies.For(mode, indicator, facts, ConditionTask.IsMonitored(mode, condition, facts.History), inputs, mayOptimise) is not { } policy)
        {
            return null;
        }

        var usageUnit = ModeClock.UnitOf(mode, indicator);
        var pace = facts.PaceOf(usageUnit);
        pace?.Explain(inputs);

        // The policy was made for a rounded pace; the mandated interval holds at the exact one.
        var longestDays = mode.Constraints?.LongestInterval is { } longest && facts.PaceOf(AssetFacts.UsageUnitOf(longest)) is { } own ? longest.InDays(own.PerDay) : (double?)null;
        var interval = policy.Interval > longestDays * pace?.PerDay ? longestDays * pace?.PerDay : policy.Interval;
        var intervalDays = interval / pace?.PerDay;
        var next = new TaskChoice(mode, facts, policy, intervalDays, longestDays, inputs).Choose(indicator, condition);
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
            CostPerYear = policy.Optimum?.Best.CostRate * pace?.PerYear,
            Reason = next.Reason ?? "",
        };
        return new Draft(plan, next.WaitDays, policy, pace) { IsWatched = indicator is not null && condition is not null && IsWatched(indicator, condition, facts) };
    }
}
