using Rams.Analyses.Renewals;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;
using Rams.Reliability.Renewal;
using static System.FormattableString;

namespace Rams.Analyses.Kinds;

internal sealed record ProjectResult(
    double WithProject,
    double WithoutProject,
    double ProjectCost,
    double Benefit,
    double NetBenefit,
    double BenefitCostRatio,
    double SafetySaving,
    double PunctualitySaving,
    double MaintenanceSaving,
    double RenewalSaving,
    IReadOnlyList<ProjectSensitivity> Sensitivity);

internal sealed record ProjectSensitivity(string Input, double Factor, double BenefitCostRatio);

/// <param name="After">How long from now it is paid; at once by default.</param>
internal sealed record ProjectPayment(double Amount, Quantity? After = null);

internal sealed record ProjectOutlook(Quantity ResidualLife, RunningCost? Safety = null, RunningCost? Punctuality = null, RunningCost? Maintenance = null);

/// <param name="Count">How many renewals are counted; for ever by default.</param>
/// <param name="DueWith">The time to its first renewal with the project; that outlook's residual life by default.</param>
internal sealed record RenewedComponent(string Name, double Cost, Quantity Interval, int? Count = null, Quantity? DueWith = null, Quantity? DueWithout = null);

/// <summary>Whether a project that lowers variable costs and extends life pays.</summary>
internal sealed record ProjectModel : IAnalysisModel<ProjectResult>
{
    public required IReadOnlyList<ProjectPayment> Payments { get; init; }

    public required ProjectOutlook With { get; init; }

    public required ProjectOutlook Without { get; init; }

    public IReadOnlyList<RenewedComponent> Renewals { get; init; } = [];

    public Quantity? DiscountRate { get; init; }

    /// <summary>How long variable costs are counted; each outlook's residual life by default.</summary>
    public Quantity? Period { get; init; }

    public ProjectResult Run()
    {
        var appraisal = Appraise();
        var (with, without) = (appraisal.With, appraisal.Without);
        return new ProjectResult(
            appraisal.WithProject,
            appraisal.WithoutProject,
            appraisal.ProjectCost,
            appraisal.Benefit,
            appraisal.Benefit - appraisal.ProjectCost,
            appraisal.BenefitCostRatio,
            without.Safety - with.Safety,
            without.Punctuality - with.Punctuality,
            without.Maintenance - with.Maintenance,
            without.Renewals - with.Renewals,
            [.. RenewalStudy.Factors.SelectMany(factor => Sensitivity(appraisal, factor)).OrderBy(row => row.Input, StringComparer.Ordinal)]);
    }

    public Report Describe(ProjectResult result) => new("Project appraisal, in present values")
    {
        Figures =
        [
            new("Life-cycle cost without the project", result.WithoutProject),
            new("Life-cycle cost with it", result.WithProject),
            new("Project cost", result.ProjectCost),
            new("Saved on safety", result.SafetySaving),
            new("Saved on punctuality", result.PunctualitySaving),
            new("Saved on maintenance", result.MaintenanceSaving),
            new("Saved on renewals", result.RenewalSaving),
            new("Benefit over cost", result.BenefitCostRatio),
        ],
        Tables = [ReportTable.Of("Sensitivity", result.Sensitivity, ("Input", row => row.Input), ("Times", row => row.Factor), ("Benefit over cost", row => row.BenefitCostRatio))],
        Notes = [result.NetBenefit > 0 ? "The project pays." : "The project does not pay."],
    };

    /// <param name="rateFactor">Multiplies the discount rate.</param>
    /// <param name="extensionFactor">Multiplies the life that the project adds.</param>
    public ProjectAppraisal Appraise(double rateFactor = 1, double extensionFactor = 1)
    {
        ModelFields.Refuse(RenewalRules.CheckDiscountRate(DiscountRate, ""));
        List<Payment> payments = [.. Payments.Select((payment, i) =>
            new Payment(payment.After?.Years(Invariant($"payments[{i}].after")) ?? 0, ModelFields.Amount(payment.Amount, Invariant($"payments[{i}].amount"))))];
        if (!payments.Any(payment => payment.Amount > 0))
        {
            throw new InvalidInputException("payments", "The project costs nothing. Give its payments, such as [{amount: 500000}].");
        }

        var (lifeWith, lifeWithout) = (With.ResidualLife.Years("with.residualLife"), Without.ResidualLife.Years("without.residualLife"));
        List<DueRenewals> early = [], late = [];
        foreach (var (i, component) in Renewals.Index())
        {
            var path = Invariant($"renewals[{i}]");
            var series = ModelFields.At(path, () => new RenewalSeries(component.Cost, component.Interval.Years($"{path}.interval"), component.Count));
            early.Add(new DueRenewals(series, component.DueWithout?.Years($"{path}.dueWithout") ?? lifeWithout));
            late.Add(new DueRenewals(series, Extended(early[i].YearsToFirst, component.DueWith?.Years($"{path}.dueWith") ?? lifeWith)));
        }

        var project = new LifeExtension(payments, OutlookOf(With, "with", Extended(lifeWithout, lifeWith), late), OutlookOf(Without, "without", lifeWithout, early));
        return project.Appraise(new Discounting((DiscountRate?.Value ?? RenewalStudy.DefaultDiscountRate) * rateFactor));

        double Extended(double from, double to) => Math.Max(0, to + ((to - from) * (extensionFactor - 1)));
    }

    private static YearlyCost Trend(RunningCost? cost, string path)
    {
        ModelFields.Refuse(RenewalRules.Check(cost, path));
        return new YearlyCost(cost?.FirstYear ?? 0, cost?.Growth?.Value ?? 0, cost?.Increase?.Value ?? 0);
    }

    private Outlook OutlookOf(ProjectOutlook outlook, string path, double life, List<DueRenewals> portfolio) => new(Period?.Years("period") ?? life, portfolio)
    {
        Safety = Trend(outlook.Safety, $"{path}.safety"),
        Punctuality = Trend(outlook.Punctuality, $"{path}.punctuality"),
        Maintenance = Trend(outlook.Maintenance, $"{path}.maintenance"),
    };

    private IEnumerable<ProjectSensitivity> Sensitivity(ProjectAppraisal appraisal, double factor)
    {
        var onRenewals = appraisal.Without.Renewals - appraisal.With.Renewals;
        var onVariableCosts = appraisal.Benefit - onRenewals;
        return
        [
            new("projectCost", factor, appraisal.BenefitCostRatio / factor),
            new("renewalCost", factor, (onVariableCosts + (onRenewals * factor)) / appraisal.ProjectCost),
            new("variableCosts", factor, ((onVariableCosts * factor) + onRenewals) / appraisal.ProjectCost),
            new("discountRate", factor, Appraise(rateFactor: factor).BenefitCostRatio),
            new("lifeExtension", factor, Appraise(extensionFactor: factor).BenefitCostRatio),
        ];
    }
}
