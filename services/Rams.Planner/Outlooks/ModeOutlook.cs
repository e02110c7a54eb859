using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Planner.Renewals;
using Rams.Planner.Systems;
using Rams.Reliability.Policies;

namespace Rams.Planner.Outlooks;

/// <summary>The work that one failure mode of one asset will call for, if its plan is followed.</summary>
/// <param name="Draft">Null for an indicator that no failure mode names, and that needs no attention yet.</param>
internal sealed record ModeOutlook(FailureMode Mode, Draft? Draft, AssetFacts Facts, Horizon Horizon)
{
    /// <summary>The indicator that its preventive task restores; null where it has none, or another mode's task does that.</summary>
    public Indicator? Indicator { get; } =
        Facts.Class.FindIndicator(Mode.Indicator ?? "") is { } followed && ReferenceEquals(Wearing.ModeOf(followed, Facts.Class), Mode) ? followed : null;

    public Wearing? Wearing { get; init; }

    public LiveCondition? Condition => Indicator is null ? null : Facts.CurrentCondition(Indicator, Mode.Name);

    /// <summary>The long-run result of its plan as it is followed, per unit of its clock.</summary>
    public PolicyOutcome? Outcome => (Draft?.Policy is { IsShared: true } shared ? shared.Live?.Value?.Followed : null) ?? Draft?.Policy.Optimum?.Best;

    public double ClockPerDay => Draft?.Pace?.PerDay ?? 0;

    /// <summary>The day of a restoration that its plan already asks for.</summary>
    public double? PlannedDay => Draft?.Plan is { Task: PlanTask.Restore, NextDue: { } due } ? Horizon.DaysUntil(due) : null;

    /// <summary>True where its indicator's limit calls for a renewal, since no routine work restores it.</summary>
    public bool EndsLife => Indicator is not null && Facts.Class.Renewal is { } renewal
        && (renewal.Indicators?.Contains(Indicator.Name) ?? (Wearing?.Wear.RestoreAt is null && Mode.Costs?.Preventive is null && Indicator.HasFailureLimit()));

    /// <summary>True where it has failed, or is past its failure limit.</summary>
    public bool HasFailed => Draft?.Plan.Failure is { IsDown: true } || (Indicator is not null && Condition is { } condition && ConditionRisk.HasFailed(Indicator, condition));

    private double? IndicatorPace => Indicator is null ? null : Facts.PaceOf(AssetFacts.UsageUnitOf(Indicator))?.PerDay;

    /// <summary>Its inspections, tests or replacements, and a measurement to confirm a reading.</summary>
    public IEnumerable<RecurringTask> Routine()
    {
        if (Draft?.Plan is not { } plan)
        {
            yield break;
        }

        var (asked, routine, interval) = (plan.Task.AsWork(), Draft.Policy.Task.AsWork(), RoutineInterval(plan));
        var due = plan.NextDue is { } date ? Horizon.DaysUntil(date) : double.PositiveInfinity;
        if (asked is { } single && single != routine && single != WorkTask.Restore)
        {
            yield return RecurringTask.Of(Facts.Asset, Mode, single, due, intervalDays: null);
        }

        if (routine is { } task && (asked == routine || interval is not null))
        {
            var slack = RoutineSlack(interval);
            var first = asked == routine ? due : Math.Max(0, due) + interval.GetValueOrDefault();
            yield return RecurringTask.Of(Facts.Asset, Mode, task, first, interval) with { Slack = (RoutineSlack(Math.Max(Draft.WaitDays, interval ?? 0)), slack) };
        }
    }

    /// <summary>Its restorations at their median dates. Null where it has none that can be dated.</summary>
    public RecurringTask? Restorations()
    {
        if (Indicator is null && PlannedDay is null)
        {
            return null;
        }

        var task = RecurringTask.Of(Facts.Asset, Mode, WorkTask.Restore, PlannedDay ?? DayAtLimit(0.5) ?? double.PositiveInfinity, Indicator is null ? null : CycleDays());
        double? slack = HasRiskConstraint() ? 0 : null;
        return task with { Slack = (HasFailed ? 0 : slack, slack) };
    }

    /// <summary>The day by which its indicator calls for work with a probability; null where that is not in sight.</summary>
    public double? DayAtLimit(double probability)
    {
        if (Indicator is null || Facts.ModelOf(Indicator)?.Behaviour == Behaviour.Fluctuates)
        {
            return null;
        }

        if (Condition is not { Level: not null } condition)
        {
            // It is restored, and not yet read again.
            return Wearing is { Limit: { } limit, Wear: var wear } ? wear.DaysUntil(limit) - wear.DaysUnseen : null;
        }

        var upper = Indicator.Upper?.Maintenance ?? Draft?.Policy.UpperLimit ?? Indicator.Upper?.Last();
        var lower = Indicator.Lower?.Maintenance ?? Draft?.Policy.LowerLimit ?? Indicator.Lower?.Last();
        return Horizon.DaysUntil(condition.AsOf) + (condition.Until(Facts.ModelOf(Indicator), upper, lower, probability) / IndicatorPace);
    }

    /// <summary>The probability that its indicator has reached the failure limit by a day, if it is left alone. Null where nothing tells.</summary>
    public Func<double, double>? FailedBy()
    {
        if (Indicator is null || Condition is not { } condition || IndicatorPace is not { } pace || condition.FailedBy(Indicator, Facts.ModelOf(Indicator)) is not { } within)
        {
            return null;
        }

        var readOn = Horizon.DaysUntil(condition.AsOf);
        return day => within(Math.Max(0, day - readOn) * pace);
    }

    /// <summary>The days to expect from its next restoration until the failure limit; null where that is not known.</summary>
    public double? DaysFromRestorationToFailure() =>
        Wearing?.AsRestored() is { } wear && (wear.Model.WearSign() > 0 ? Indicator?.Upper : Indicator?.Lower)?.FailureLimit is { } limit
            ? wear.DaysFromRestorations(limit).First()
            : null;

    private double? CycleDays() =>
        Wearing?.AsRestored() is { RestoreAt: { } limit } wear ? Math.Max(wear.DaysFromRestorations(limit).First(), wear.LeastCycleDays())
        : Mode.IsPlannedAsPf() && Mode.InitiationRate is not null ? null
        : 1 / ((Outcome?.PreventiveRate + Outcome?.FailureRate) * ClockPerDay);

    private bool HasRiskConstraint() => Mode.Constraints is { } limits && (limits.FailureRate ?? limits.Pll ?? (object?)limits.Pfd) is not null;

    // Dates that follow the readings come further apart than the fixed interval, but a constraint is kept by that interval.
    // An asset that wears fast is still measured once in each cycle.
    private double? RoutineInterval(Plan plan) => plan.IntervalDays is null || Mode.Constraints is not null
        ? plan.IntervalDays
        : new[] { Outcome?.Interval / ClockPerDay, Wearing is null || EndsLife ? null : CycleDays() }.Min();

    private double? RoutineSlack(double? intervalDays)
    {
        var longest = Mode.Constraints?.LongestInterval is { } mandated && Facts.PaceOf(AssetFacts.UsageUnitOf(mandated)) is { } pace ? mandated.InDays(pace.PerDay) : (double?)null;
        return HasRiskConstraint() ? 0 : longest is null ? null : Math.Max(0, longest - intervalDays ?? 0);
    }
}
