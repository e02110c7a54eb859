using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Rams.Analyses.Renewals;
using Rams.Contracts.Definitions;
using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Planner.Renewals;
using Rams.Reliability.Cycles;

namespace Rams.Planner.Outlooks;

/// <summary>All the work that one asset will call for. The workload, the schedule's repeats and programmes are all made from it.</summary>
internal sealed class AssetOutlook
{
    private static readonly ConditionalWeakTable<RenewalDefinition, ConcurrentDictionary<double, double>> EconomicLives = [];

    private readonly Planning planning;
    private readonly Horizon horizon;

    public AssetOutlook(AssetFacts facts, Planning planning, Horizon horizon)
    {
        (Facts, this.planning, this.horizon) = (facts, planning, horizon);
        var drafts = planning.TryDraft(facts, indicators: null, mayOptimise: true) ?? [];
        var wearing = Wearing.Of(facts, drafts, horizon.Start);
        Modes =
        [
            .. from mode in Planning.ModesOf(facts.Class)
               let outlook = new ModeOutlook(mode, drafts.Find(draft => draft.Plan.FailureMode == mode.Name), facts, horizon)
               select outlook with { Wearing = wearing.Find(each => ReferenceEquals(each.Definition, outlook.Indicator)) },
        ];
    }

    public AssetFacts Facts { get; }

    public List<ModeOutlook> Modes { get; }

    /// <summary>Its restorations, each with the failure mode that first calls for it. Work that restores several indicators comes once.</summary>
    public IEnumerable<(RecurringTask Task, ModeOutlook Mode)> Restorations() =>
        from mode in Modes
        where !mode.EndsLife
        let task = mode.Restorations()
        where task is not null
        let activity = mode.Wearing?.Wear is { RestoreAt: not null, Restoration.Activity: not WorkEffect.Unrecorded and var name } ? name : null
        orderby task.DueDay
        group (Task: task, Mode: mode) by (Activity: activity, Own: activity is null ? mode.Mode.Name : null) into together
        select (Joined([.. together]) with { Work = together.Key.Activity ?? together.Key.Own }, together.First().Mode);

    /// <summary>The age at which a new asset is renewed if its wear does not decide. Infinite without a renewal section.</summary>
    public double EconomicLifeDays()
    {
        if (Facts.Class.Renewal is not { } renewal || Facts.ServiceLifeYears() is not { } years)
        {
            return double.PositiveInfinity;
        }

        double Best(double serviceLife) => (RenewalStudy.Of(renewal, usagePerDay: 1, []) with { ServiceLifeYears = serviceLife }).Timing().EconomicLifeYears;
        var best = renewal.RunningCost is null ? years : renewal.ServiceLife.IsTime ? EconomicLives.GetOrCreateValue(renewal).GetOrAdd(years, Best) : Best(years);
        return best * Quantity.DaysPerYear;
    }

    /// <summary>The day of its renewal where neither its cycles nor a simulated indicator brings that forward.</summary>
    public double PlainRenewalDay()
    {
        var byAge = DayOfAge();
        var graded = Modes.Where(mode => mode is { EndsLife: true, Wearing: null }).Min(mode => mode.PlannedDay ?? mode.DayAtLimit(0.5));

        // As in the renewal's own plan, a live life takes the place of the service life.
        var hasLiveLife = Modes.Exists(mode => mode is { EndsLife: true, Condition.Life.P05: not null });
        var day = Math.Min(graded ?? double.PositiveInfinity, hasLiveLife && Facts.Class.Renewal?.RunningCost is null ? double.PositiveInfinity : byAge);
        return Math.Max(0, IsRestricted() ? Math.Min(day, Math.Max(horizon.RenewalLeadDays, BestDay() ?? day)) : day);
    }

    /// <summary>Its next renewal, as its own plan times it; null where none can fall within the horizon.</summary>
    public RecurringTask? Renewal()
    {
        if (Facts.Class.Renewal is not { } renewal)
        {
            return null;
        }

        // Timing a renewal takes a simulation, so that is done only where one may be near.
        var near = horizon.Days + Quantity.DaysPerYear;
        var ending = Modes.FindAll(mode => mode.EndsLife);
        var isWearingOut = ending.Exists(mode => (mode.PlannedDay ?? mode.DayAtLimit(0.05)) < near || IsConsumed(mode));
        var mayPayEarly = horizon.RenewalLeadDays < horizon.Days && (IsRestricted() || Modes.Exists(mode => mode.Wearing?.Wear.RestoreAt is not null));
        if (!(isWearingOut || mayPayEarly || DayOfAge() < near) || BestDay() is not { } best)
        {
            return null;
        }

        var earliest = isWearingOut ? 0 : Math.Min(horizon.RenewalLeadDays, DayOfAge());
        var due = Math.Min(Math.Max(best, earliest), ending.Min(mode => mode.PlannedDay ?? mode.DayAtLimit(0.5)) ?? double.PositiveInfinity);
        return new RecurringTask(Facts.Asset, Mode: null, WorkTask.Renew, due, IntervalDays: null, renewal.Cost)
        {
            Slack = (ending.Exists(mode => mode.HasFailed) ? 0 : null, null),
            SetupCost = renewal.SetupCost ?? 0,
            SetupGroup = "renewal",
        };
    }

    /// <param name="together">The earliest first.</param>
    private static RecurringTask Joined(List<(RecurringTask Task, ModeOutlook Mode)> together)
    {
        var (first, tasks) = (together[0].Task, together.ConvertAll(each => each.Task));
        var deadline = tasks.Where(task => double.IsFinite(task.DueDay)).Min(task => task.DueDay + task.Slack.First);
        return (tasks.Find(task => task.Cost is not null) ?? first) with
        {
            Mode = first.Mode,
            DueDay = first.DueDay,
            IntervalDays = tasks.Min(task => task.IntervalDays),
            Slack = (deadline - first.DueDay, tasks.Min(task => task.Slack.Repeat)),
            AlsoRestores = [.. together.Skip(1).Select(each => each.Mode.Mode.Name)],
        };
    }

    private static bool IsConsumed(ModeOutlook mode) => mode.Wearing?.Wear.Model.Effects.Any(effect => effect.Step != 0) is true;

    private double DayOfAge() => horizon.DaysUntil(Facts.InService() ?? Facts.FirstDefined) + EconomicLifeDays();

    private bool IsRestricted() => Facts.Class.Renewal is not null && RestrictionRow.YearlyCostOf(Facts, horizon.Start) > 0;

    private double? BestDay() => RenewalPlanning.For(Facts, planning, horizon.Start) is { AsOf: { } asOf, BestYear: { } year }
        ? horizon.DaysUntil(asOf.AddYears(year - asOf.Year))
        : null;
}
