using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using static System.FormattableString;
using Replacement = Rams.Contracts.Definitions.ReplacementPolicy;

namespace Rams.Planner.Plans;

/// <summary>Chooses one asset's next task for one failure mode: a recorded failure comes first, then its condition, then the calendar.</summary>
/// <param name="LongestDays">The mandated interval.</param>
/// <param name="Inputs">Gains the numbers that the date rests on, where they are wanted.</param>
internal sealed record TaskChoice(FailureMode Mode, AssetFacts Facts, ModePolicy Policy, double? IntervalDays, double? LongestDays, List<PlanInput>? Inputs)
{
    private AssetHistory History => Facts.History;

    /// <param name="condition">Of the mode's indicator, where it has one with readings.</param>
    public NextTask Choose(Indicator? indicator, LiveCondition? condition)
    {
        var next = indicator is not null && condition is not null ? new ConditionTask(this, indicator, condition).Choose() : ByCalendar();
        if (History.UnansweredFailure(Mode) is { } failure)
        {
            var since = next is { Task: PlanTask.Restore, Due: { } due } && due < failure.Time ? due : failure.Time;
            return new NextTask(PlanTask.Restore, since, Invariant($"Repair now: it failed on {failure.Time:yyyy-MM-dd}, and no repair is recorded."));
        }

        return next is { Due: null, Task: PlanTask.Inspect } && Policy.Optimum is null ? next with { Task = PlanTask.Undetermined } : next;
    }

    /// <summary>One interval after the task was last done.</summary>
    public NextTask ByCalendar()
    {
        var restored = History.LastRestored(Mode.Name, Mode.Indicator);
        switch (Policy.Task)
        {
            case PlanTask.RunToFailure:
                return new NextTask(PlanTask.RunToFailure, null, null);
            case PlanTask.Replace:
                var failed = Mode.Policy is null or Replacement.Age ? History.LastFailed(Mode.Name) : null;
                var replaced = AssetHistory.Later(AssetHistory.Later(restored, failed), History.LastReplaced(Mode, Facts.Class));
                return OneIntervalAfter(replaced).Remarking(UnplacedReplacement(since: replaced));
            case PlanTask.Inspect when Mode.Progression == Progression.Gradual:
                return OneIntervalAfter(restored).Remarking(UnmeasuredInspection(since: restored));
            default:
                return OneIntervalAfter(AssetHistory.Later(restored, History.LastInspected(Mode)));
        }
    }

    /// <summary>Says why an inspection that was recorded after a time has not moved the date.</summary>
    public string? UnmeasuredInspection(DateTimeOffset? since) => History.LastInspected(Mode) is { } inspected && !(inspected.UtcDateTime.Date <= since?.UtcDateTime.Date)
        ? Invariant($"The inspection of {inspected:yyyy-MM-dd} has no reading of {Mode.Indicator}, so it does not move the date.")
        : null;

    private string? UnplacedReplacement(DateTimeOffset? since) => History.Replaced?.GetValueOrDefault("") is { } replaced && replaced != default && !(replaced <= since)
        ? Invariant($"The replacement of {replaced:yyyy-MM-dd} does not say which part it was of. Amend it to name the failure mode in 'restores'.")
        : null;

    private NextTask OneIntervalAfter(DateTimeOffset? done)
    {
        var installed = Facts.Asset.Installed;
        var (start, reason) = done is { } last && !(last < installed) ? (last, "Due one interval after it was last done.")
            : installed is { } began ? (began, "Due one interval after installation, as no such work has been recorded since.")
            : (Facts.FirstDefined, "Due one interval after the asset was first defined, as no such work has been recorded.");
        return NextTask.After(Policy.Task, start, IntervalDays, IntervalDays is null ? null : reason);
    }
}
