using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Planner.Plans;

/// <summary>Tells what a plan for gradual wear costs as it is followed, and which limit would cost less.</summary>
internal static class LiveFigures
{
    public static Plan AddTo(Draft draft, AssetClass definition)
    {
        var plan = draft.Plan;
        if (draft.Pace is not { } pace || draft.Policy.Live?.Value is not { Followed: var followed } live)
        {
            return plan;
        }

        var result = new LiveResult(
            followed.Interval.GetValueOrDefault() / pace.PerDay, followed.CostRate * pace.PerYear, followed.InspectionRate * pace.PerYear, followed.PreventiveRate * pace.PerYear);
        var advice = live.Cheaper is var (limit, outcome) ? new LimitAdvice(limit, (followed.CostRate - outcome.CostRate) * pace.PerYear) : null;
        var cost = $"Dates that follow the readings come {Wording.Rounded(result.MeanWaitDays)} days apart on average, and cost about {Wording.Rounded(result.CostPerYear)} a year.";
        return plan with { Live = result, CheaperLimit = advice, Reason = $"{plan.Reason} {cost} {Words(advice, definition.FindIndicator(plan.Indicator ?? "")?.Unit)}" };
    }

    private static string Words(LimitAdvice? advice, string? unit) => advice is null
        ? "No other maintenance limit would save much."
        : $"Configuring a maintenance limit of {Invariant($"{advice.MaintenanceLimit} {unit}").TrimEnd()} would save about {Wording.Rounded(advice.SavingPerYear)} a year.";
}
