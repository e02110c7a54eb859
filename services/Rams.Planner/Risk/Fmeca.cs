using Rams.Analyses.Risk;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Planner.Assets;
using Rams.Planner.Plans;

namespace Rams.Planner.Risk;

/// <summary>Grades each failure mode of a class and chooses its kind of task (Vatn 2007, sections 10.7 and 15.4).</summary>
internal static class Fmeca
{
    // Vatn names the colours but gives no limits.
    private static readonly CriticalityLimits UsualPll = new(Green: 1e-6, Yellow: 1e-4, Red: 1e-3);
    private static readonly CriticalityLimits UsualDelayCost = new(Green: 100, Yellow: 1000, Red: 10_000);

    /// <summary>For a class that nothing has been learned about.</summary>
    public static List<FmecaRow> Of(string name, AssetClass definition) =>
        Of(new AssetFacts(new Asset { Tag = "", Class = name }, DateTimeOffset.UnixEpoch, definition, new Dictionary<string, FleetModel>(), new AssetHistory()), new Planning());

    /// <param name="facts">Those of a new asset of the class.</param>
    public static List<FmecaRow> Of(AssetFacts facts, Planning planning)
    {
        var modes = facts.Class.FailureModes;
        var neglected = facts with { Class = facts.Class with { FailureModes = [.. modes.Select(NotWorthPreventing)] } };
        return [.. modes.Zip(planning.Drafts(facts), planning.Drafts(neglected)).Select(each => Row(each.First, facts.Class, each.Second.Plan, each.Third))];
    }

    // Such a mode needs no costs of its own, and its policy gives the rate without maintenance from the same model and records.
    private static FailureMode NotWorthPreventing(FailureMode mode) =>
        mode with { Consequences = null, Constraints = null, Costs = new Costs { Inspection = 1, Preventive = 1, Failure = 0 } };

    private static FmecaRow Row(FailureMode mode, AssetClass definition, Plan plan, Draft neglected)
    {
        var risk = FailureRisk.Of(mode, definition);
        var rate = neglected.Policy.Optimum?.RunToFailure?.HazardRate * neglected.Pace?.PerYear;
        var safety = Colour(rate, risk.Pll, definition.Risk?.SafetyCriticality ?? UsualPll);
        var task = TaskOf(mode, plan);
        var warning = task == RcmTask.RunToFailure && safety == Criticality.Red ? " Its safety risk is red: set a constraint, add a barrier or redesign the item." : "";
        return new FmecaRow
        {
            Class = plan.Class,
            FailureMode = mode.Name,
            Function = mode.Function,
            Cause = mode.Cause,
            Effects = mode.Effects,
            Progression = mode.Progression,
            Hidden = mode.Hidden ?? false,
            Consequences = mode.Consequences,
            CostPerFailure = risk.Cost,
            PllPerFailure = risk.Pll,
            UnmaintainedFailuresPerYear = rate,
            UnmaintainedPllPerYear = rate * risk.Pll,
            UnmaintainedDelayCostPerYear = rate * risk.PunctualityCost,
            SafetyCriticality = safety,
            PunctualityCriticality = Colour(rate, risk.PunctualityCost, definition.Risk?.PunctualityCriticality ?? UsualDelayCost),
            Task = task,
            IntervalDays = plan.IntervalDays,
            FailuresPerYear = plan.FailuresPerYear,
            CostPerYear = plan.CostPerYear,
            Reason = Why(task, mode) + warning,
            Inputs = plan.Inputs,
        };
    }

    private static Criticality? Colour(double? failuresPerYear, double harmOfOne, CriticalityLimits limits) => (harmOfOne == 0 ? 0 : failuresPerYear * harmOfOne) switch
    {
        null => null,
        var harm when harm >= limits.Red => Criticality.Red,
        var harm when harm >= limits.Yellow => Criticality.Yellow,
        var harm when harm >= limits.Green => Criticality.Green,
        _ => Criticality.White,
    };

    private static RcmTask TaskOf(FailureMode mode, Plan plan) => (plan.Task, mode.Progression) switch
    {
        (PlanTask.RunToFailure, _) => RcmTask.RunToFailure,
        (PlanTask.FunctionTest, _) => RcmTask.ScheduledFunctionTest,
        (_, Progression.Gradual or Progression.Pf) => mode.Costs?.Inspection == 0 ? RcmTask.ContinuousOnCondition : RcmTask.ScheduledOnCondition,
        (_, Progression.Ageing) => mode.Overhaul is true ? RcmTask.ScheduledOverhaul : RcmTask.ScheduledReplacement,
        _ => mode.Hidden is true ? RcmTask.ScheduledFunctionTest : RcmTask.RunToFailure,
    };

    private static string Why(RcmTask task, FailureMode mode) => task switch
    {
        RcmTask.ContinuousOnCondition => "The failure gives warning, and a measurement costs nothing.",
        RcmTask.ScheduledOnCondition => "The failure gives a warning that an inspection can find.",
        RcmTask.ScheduledOverhaul => "The item ages without warning, and can be reworked.",
        RcmTask.ScheduledReplacement => "The item ages without warning.",
        RcmTask.ScheduledFunctionTest => "The failure stays hidden until the function is tested or called on.",
        _ when mode is { Progression: Progression.Random, Hidden: not true } => "The failure is evident, gives no warning and does not come with age.",
        _ => "No task saves as much as it costs.",
    };
}
