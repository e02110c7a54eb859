using Rams.Analyses.Risk;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Formats.Definitions;

namespace Rams.Analyses.Kinds;

internal sealed record RiskResult(
    double CostPerFailure,
    double PllPerFailure,
    double PassengerMinutesPerFailure,
    double FailuresPerYear,
    double AccidentsPerYear,
    double PllPerYear,
    double SafetyCostPerYear,
    double PunctualityCostPerYear,
    double CostPerYear,
    IReadOnlyList<PlanInput> Inputs);

/// <summary>What failures at a known rate cost in accidents and delays.</summary>
internal sealed record RiskModel : IAnalysisModel<RiskResult>
{
    /// <summary>For a hidden function, the rate of demands that find it failed.</summary>
    public required Quantity FailureRate { get; init; }

    public double FailureCost { get; init; }

    public required Consequences Consequences { get; init; }

    public RiskTables? Risk { get; init; }

    public RiskResult Run()
    {
        ModelFields.Refuse([.. RiskRules.Check(Consequences, "consequences"), .. RiskRules.Check(Risk, "risk")]);
        var rate = FailureRate.PerYear("failureRate");
        var one = FailureRisk.Of(ModelFields.Amount(FailureCost, "failureCost"), Consequences, Risk);
        return new RiskResult(
            one.Cost, one.Pll, one.PassengerMinutes, rate, rate * one.AccidentProbability, rate * one.Pll, rate * one.SafetyCost, rate * one.PunctualityCost, rate * one.Cost, one.Inputs);
    }

    public Report Describe(RiskResult result) => new("Cost of risk")
    {
        Figures =
        [
            new("Cost of one failure", result.CostPerFailure),
            new("Passenger delay of one failure", result.PassengerMinutesPerFailure, "min"),
            new("Accidents", result.AccidentsPerYear, "a year"),
            new("Potential loss of life", result.PllPerYear, "a year"),
            new("Safety cost", result.SafetyCostPerYear, "a year"),
            new("Punctuality cost", result.PunctualityCostPerYear, "a year"),
            new("Total cost", result.CostPerYear, "a year"),
        ],
        Tables = [ReportTable.Of("Inputs", result.Inputs, ("Name", input => input.Name), ("Value", input => input.Value), ("Origin", input => RamsJson.Name(input.Origin)))],
    };
}
