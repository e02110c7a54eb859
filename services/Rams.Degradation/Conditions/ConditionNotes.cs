using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Calibration;
using Rams.Formats.Text;

namespace Rams.Degradation.Conditions;

/// <summary>Says why a condition's figures are missing or weak.</summary>
internal static class ConditionNotes
{
    public static string? On(Condition condition, SeriesState state, SeriesRules rules, bool hasEstimate)
    {
        var notes = OnEstimate(condition, state, rules, hasEstimate)
            .Append(OnConfirmation(condition, rules.Indicator))
            .Concat(OnClocks(condition.ClockFault, state.RestoredAhead));
        return string.Join(' ', notes.OfType<string>()) is { Length: > 0 } note ? note : null;
    }

    private static string?[] OnEstimate(Condition condition, SeriesState state, SeriesRules rules, bool hasEstimate)
    {
        var model = rules.Model;
        if (state.Readings == 0)
        {
            return ["No reading since the restoration."];
        }

        if (!hasEstimate)
        {
            return [model.Parameters is null ? model.Note : "No reading can be used for an estimate: each lacks the usage that the clock needs, or is absurdly large."];
        }

        if (model.Behaviour == Behaviour.Fluctuates)
        {
            return [model.Note, condition.Anomaly is null ? null : "The forecast takes its departure to stay as it is, though a fault may grow."];
        }

        var life = condition.RemainingLife;
        var isLikelyRestored = condition is { Unconfirmed: UnconfirmedReading.Better, SuspectedRestorationAt: { } suspected } && suspected == condition.AsOf;
        return
        [
            model.Note,
            state.Readings > 1 ? null
                : condition.RestoredTo is null ? "With one reading, the drift is the fleet's."
                : "With one reading, the drift is carried over from before the restoration.",
            state.Clock.Time != state.LastTime ? "The last reading is left out of the estimate: it lacks usage, or is absurdly large." : null,
            isLikelyRestored ? "The last reading fits a restoration, and is weighed as one until the next bears it out." : null,
            condition.Unconfirmed is not null && !isLikelyRestored ? "The last reading is far from the expected, and is set aside unless the next ones bear it out." : null,
            condition.Unconfirmed == UnconfirmedReading.Worse ? "Until then the remaining life is the one that follows if it is true. Measure again." : null,
            condition.SuspectedRestorationAt is not null ? "The condition improved with no record of maintenance, so the estimate restarted there. Record the work, if there was any." : null,
            condition.FastProgressionSince is not null ? "Wear has become much faster than it was." : null,
            state.OdometerFalls > 0 ? "The usage fell between readings; such a step is taken at the asset's usual pace." : null,
            condition.ConfirmedZone() == Zone.Failure && life.P50 != 0 ? "The last reading is at or past the failure limit, though the estimated level is not." : null,
            condition.ConsumedBy is { } work ? $"The remaining life is by wear alone, and {string.Join(" or ", work)} shortens it. The asset's end of life allows for that." : null,
            !rules.Indicator.HasFailureLimit() ? "The indicator has no failure limit, so there is no remaining life."
                : life.P95 is null ? "The level may never reach the failure limit; a quantile that is never reached is null."
                : null,
        ];
    }

    private static string? OnConfirmation(Condition condition, Indicator indicator) => condition.AwaitsConfirmation()
        ? $"The last reading passed a limit. That counts as a breach once {indicator.Confirm?.Readings} of the latest {indicator.Confirm?.Of} have."
        : null;

    private static string?[] OnClocks(ClockFault? fault, bool isRestoredAhead) =>
    [
        fault is null ? null : $"The sender's clock {(fault.Ongoing ? "is" : "was")} {Wording.Span(fault.DatedAt - fault.ReceivedAt)} ahead; readings so dated count from their arrival.",
        isRestoredAhead ? "The restoration was dated after its arrival, and counts from that. Check the recorder's clock and time zone." : null,
    ];
}
