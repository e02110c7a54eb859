using Rams.Analyses.Renewals;
using Rams.Analyses.Risk;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Formats.Definitions;
using Rams.Reliability.Renewal;

namespace Rams.Analyses.Kinds;

/// <param name="BestYear">Counted from now, as all years here: 0 is at once.</param>
internal sealed record RenewalResult(
    int BestYear, double LifeCycleCost, IReadOnlyList<RenewalAlternative> Alternatives, IReadOnlyList<RenewalSensitivity> Sensitivity, IReadOnlyList<PlanInput> Inputs);

internal sealed record LifeQuantiles(Quantity P05, Quantity P50, Quantity P95);

/// <summary>The renewal year of least life-cycle cost for one asset.</summary>
internal sealed record RenewalModel : IAnalysisModel<RenewalResult>
{
    /// <summary>As in a class.</summary>
    public required RenewalDefinition Renewal { get; init; }

    public required Quantity Age { get; init; }

    public LifeQuantiles? RemainingLife { get; init; }

    public RenewalResult Run()
    {
        Renewal.ServiceLife.Years("renewal.serviceLife");
        ModelFields.Refuse(RenewalRules.Check(new AssetClass { Renewal = Renewal }));
        var inputs = new List<PlanInput>();
        var study = RenewalStudy.Of(Renewal, usagePerDay: null, inputs) with { AgeYears = inputs.Take("age", Age.Years("age"), 0, "y") };
        if (RemainingLife is { } life)
        {
            var (early, median, late) = (life.P05.Years("remainingLife.p05"), life.P50.Years("remainingLife.p50"), life.P95.Years("remainingLife.p95"));
            study = study with
            {
                WornOutBy = ModelFields.At("remainingLife", () => ResidualLife.FromQuantiles(early, median, late)),
                FailureCost = inputs.Take("failureCost", Renewal.FailureCost, 0),
            };
        }
        else if (Renewal.FailureCost is not null)
        {
            throw new InvalidInputException("renewal.failureCost", "It counts only where the asset may wear out first. Give 'remainingLife', or remove it.");
        }

        var costs = study.Alternatives();
        var best = costs.MinBy(cost => cost.Total)!;
        return new RenewalResult(best.Years, best.Total, [.. costs.Select(cost => RenewalStudy.Alternative(0, cost))], study.Sensitivity(0, best.Years), inputs);
    }

    public Report Describe(RenewalResult result) => new("Renewal year")
    {
        Figures = [new("Renew in", result.BestYear, "years"), new("Life-cycle cost", result.LifeCycleCost)],
        Tables =
        [
            ReportTable.Of(
                "Sensitivity",
                result.Sensitivity,
                ("Input", row => row.Input),
                ("Times", row => row.Factor),
                ("Renew in (years)", row => row.BestYear),
                ("Life-cycle cost", row => row.LifeCycleCost),
                ("Loss by keeping the plan", row => row.Regret)),
        ],
        Plots = [new("Alternatives", new("Renew in", "years"), new("present value"), [PlotLine.Of("Life-cycle cost", result.Alternatives, row => row.Year, row => row.LifeCycleCost)])],
    };
}
