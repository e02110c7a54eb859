using System.Diagnostics.CodeAnalysis;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Reliability.Inspection;

namespace Rams.Planner.Plans;

/// <summary>All that the fixed inspection interval depends on. Assets of a class share it, so it is worked out once for them all.</summary>
/// <param name="RateScale">Turns the initiation rate to the PF interval's clock; 1 where they share one.</param>
internal sealed record InspectionQuestion(FailureMode Mode, Indicator? Indicator, FleetModel? Model, double RateScale);

/// <summary>The cheapest fixed inspection interval of a failure mode, per unit of its PF interval's clock.</summary>
/// <param name="Best">Null where none can be worked out.</param>
internal sealed record InspectionPolicy(InspectionOutcome? Best, string Reason, IReadOnlyList<PlanInput> Inputs)
{
    public static InspectionPolicy Unknown(string why) => new(null, $"No interval is computed: {why}", []);

    public static InspectionPolicy For(InspectionQuestion question)
    {
        var mode = question.Mode;
        if (mode.Costs is not { Inspection: { } inspectionCost, Preventive: { } preventiveCost, Failure: { } failureCost })
        {
            return Unknown("give the class a failure mode with the costs of an inspection, a preventive repair and a failure.");
        }

        if (!TryDescribeDefects(question, out var defects, out var lacking))
        {
            return Unknown(lacking);
        }

        PlanInput[] inputs =
        [
            .. defects.Inputs,
            ProbabilityOrCertain("detection", mode.Detection),
            ProbabilityOrCertain("coverage", mode.Coverage),
            new("costs.inspection", inspectionCost, null, Origin.Configured),
            new("costs.preventive", preventiveCost, null, Origin.Configured),
            new("costs.failure", failureCost, null, Origin.Configured),
        ];

        var inspection = new PfInspection(defects.PfInterval, mode.Detection ?? 1, mode.Coverage ?? 1);
        var best = inspection.OptimalInterval(defects.Rate * question.RateScale, new InspectionCosts(inspectionCost, preventiveCost, failureCost));
        var verdict = best.Interval switch
        {
            null => "Inspecting never pays: at every interval it costs more than the failures it prevents.",
            0 => "Inspection costs nothing, so there is no interval to weigh: monitor continuously.",
            _ => "The interval has the least yearly cost of inspections, repairs and failures.",
        };
        return new InspectionPolicy(best, $"{verdict} {defects.Assumption}".TrimEnd(), inputs);
    }

    // What the failure mode states stands; the fleet model gives the rest.
    private static bool TryDescribeDefects(InspectionQuestion question, [NotNullWhen(true)] out Defects? defects, out string lacking)
    {
        (defects, lacking) = (null, "");
        var (length, rate) = (question.Mode.PfInterval, question.Mode.InitiationRate);
        PlanInput[] lengthInputs = length is null ? [] : [Configured("pfInterval.mean", length.Mean), Configured("pfInterval.sd", length.Sd)];
        if (length is not null && rate is not null)
        {
            defects = new Defects(Gamma(length), OnItsClock(rate), [.. lengthInputs, Configured("initiationRate", rate)], Assumption: "");
        }
        else if (WearOut.TryFrom(question.Indicator, question.Model, out var wear, out lacking))
        {
            var rateInput = rate is null ? wear.InitiationRate : Configured("initiationRate", rate);
            defects = new Defects(
                length is null ? wear.PfInterval : Gamma(length),
                rate is null ? wear.InitiationRate.Value : OnItsClock(rate),
                [.. wear.Inputs, .. length is null ? [wear.TypicalPfInterval] : lengthInputs, rateInput],
                wear.Assumption);
        }

        return defects is not null;
    }

    private static PfInterval Gamma(PfIntervalDefinition length) => PfInterval.Gamma(OnItsClock(length.Mean), OnItsClock(length.Sd));

    // In days or its unit of usage, or per one of those.
    private static double OnItsClock(Quantity quantity) => quantity.IsTime ? quantity.InDays() : quantity.Value;

    private static PlanInput Configured(string name, Quantity quantity) =>
        new(name, quantity.Value, quantity.IsRate ? $"/{quantity.Unit}" : quantity.Unit, Origin.Configured);

    private static PlanInput ProbabilityOrCertain(string name, double? value) =>
        new(name, value ?? 1, null, value is null ? Origin.Default : Origin.Configured);

    private sealed record Defects(PfInterval PfInterval, double Rate, IReadOnlyList<PlanInput> Inputs, string Assumption);
}
