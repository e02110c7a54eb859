using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Systems;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using static System.FormattableString;

namespace Rams.Planner.Systems;

/// <summary>An event's odds, and what they rest on.</summary>
/// <param name="Present">Null where it is not known.</param>
internal sealed record Standing(EventBasis Basis, string Reason, Odds? Present = null, Odds? Planned = null, double? IntervalDays = null);

/// <summary>An event that is bound to a failure mode which its asset has.</summary>
internal sealed class Member(SystemEvent given, FailureMode mode, AssetFacts facts, Planning planning)
{
    public SystemEvent Event => given;

    public bool IsHidden => mode.Hidden is true;

    /// <summary>Its plan in no system.</summary>
    public Draft Alone => field ??= DraftWith([]);

    /// <param name="missing">What is wrong where there is no such member, with the remedy.</param>
    public static Member? Find(SystemEvent given, string tag, Catalog catalog, Fleet fleet, Planning planning, out string missing)
    {
        var facts = fleet.FactsOf(tag);
        List<FailureMode> modes = facts is null ? [] : [.. Planning.ModesOf(facts.Class)];
        var mode = modes.Find(mode => mode.Name == given.FailureMode);
        missing = catalog.FindAsset(tag) switch
        {
            null => $"No asset has the tag {Wording.Quote(tag)}. Define it, or correct the tag; letter case counts.",
            { Retired: not null } => $"{tag} is retired. Bind the event to its successor, or take it out of the system.",
            { Class: var name } => $"The class {name} of {tag} has no failure mode {Wording.Quote(given.FailureMode ?? "")}. "
                + (modes.Count == 0 ? "Give it one." : Wording.Choices(given.FailureMode ?? "", modes.ConvertAll(mode => mode.Name))),
        };
        return facts is null || mode is null ? null : new Member(given, mode, facts, planning);
    }

    /// <summary>In the long run, were this the only stake in it. Null where its plan has no figures.</summary>
    public Odds? OddsWith(Stake stake) => OddsOf(DraftWith([stake]));

    /// <summary>Under its real plan, which weighs the stakes of other systems too. Time counts in whole days, so the outcome holds for a day.</summary>
    public Standing Assess(Stake stake, DateTimeOffset today, double horizonDays)
    {
        var draft = DraftWith([.. (facts.Stakes ?? []).Where(other => other.System != stake.System), stake]);
        var (planned, interval) = (OddsOf(draft), draft.Plan.IntervalDays);
        var indicator = mode.Indicator is null ? null : facts.Class.FindIndicator(mode.Indicator);
        var condition = indicator is null ? null : facts.CurrentCondition(indicator, mode.Name);
        if (draft.Plan.Failure is { IsDown: true } failure)
        {
            var until = failure.DownUntil is { } end ? Invariant($"its repair is recorded, or its down time ends on {end:yyyy-MM-dd HH:mm} UTC") : "its repair is recorded";
            return new Standing(EventBasis.Failed, Invariant($"{given.Asset} failed on {failure.Time:yyyy-MM-dd}, and counts as failed until {until}."), Odds.Failed, planned, interval);
        }

        if (indicator is not null && condition is not null && ConditionRisk.HasFailed(indicator, condition))
        {
            return new Standing(EventBasis.Failed, $"{given.Asset} is at or past the failure limit of {indicator.Name}, and counts as failed until it is restored.", Odds.Failed, planned, interval);
        }

        if (planned is null || draft.Pace is not { } pace)
        {
            return new Standing(EventBasis.Unknown, $"The plan of {given.Asset} has no failure rate. {draft.Plan.Reason}");
        }

        var standing = new Standing(EventBasis.Plan, planned == Odds.Failed ? "The failure is hidden and never tested for, so in the long run it is there." : "The long-run rate under its plan.", planned, planned, interval);
        var lateDays = Math.Floor((today - draft.Plan.NextDue)?.TotalDays ?? 0);
        if (lateDays > 0 && (condition is null || IsHidden || mode.Progression != Progression.Gradual || mode.IsPlannedAsPf()) && draft.Plan.Task != PlanTask.Restore
            && interval + lateDays is { } kept && draft.Policy.OutcomeAt?.Invoke(kept * pace.PerDay) is { } outcome)
        {
            Consider(EventBasis.Overdue, Odds.Of(outcome, pace.PerYear, given.MeanDownTime), Invariant($"Its task is {lateDays:N0} days overdue, which stretches the interval to {kept:N0} days."));
        }

        if (indicator is not null && condition is not null && ConditionRisk.Within(indicator, condition, facts, today, horizonDays) is { } chance)
        {
            var failing = Odds.Repaired(chance / horizonDays * Quantity.DaysPerYear, given.MeanDownTime);
            Consider(
                EventBasis.Condition,
                IsHidden ? planned with { Rate = Math.Max(planned.Rate, failing.Rate), Down = Math.Max(planned.Down, chance) } : failing,
                Invariant($"By its condition of {condition.AsOf:yyyy-MM-dd}, {indicator.Name} reaches the failure limit within {horizonDays:0.#} days with probability {chance:G2}."));
        }
        else if (indicator is not null)
        {
            standing = standing with { Reason = $"{standing.Reason} There is no estimate of {indicator.Name} yet." };
        }

        return standing;

        // No sign of trouble is no proof of a lower risk than the plan's, so only the worse counts.
        void Consider(EventBasis basis, Odds odds, string reason) =>
            standing = odds.Figures.Probability > standing.Present?.Figures.Probability ? standing with { Basis = basis, Reason = reason, Present = odds } : standing;
    }

    private Draft DraftWith(List<Stake> stakes) => planning.DraftOf(mode, facts with { Stakes = stakes });

    private Odds? OddsOf(Draft draft) => draft is { Policy.Optimum.Best: { } best, Pace: { } pace } ? Odds.Of(best, pace.PerYear, given.MeanDownTime) : null;
}
