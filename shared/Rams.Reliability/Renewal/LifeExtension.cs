using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>An amount paid some years from now.</summary>
public sealed record Payment(double Years, double Amount);

/// <summary>The renewals of one component, and the years until the first.</summary>
public sealed record DueRenewals(RenewalSeries Series, double YearsToFirst);

/// <summary>How a system fares under one decision.</summary>
/// <param name="Years">How long its variable costs are counted: its residual life, or a fixed period.</param>
public sealed record Outlook(double Years, IReadOnlyList<DueRenewals> Portfolio)
{
    public YearlyCost Safety { get; init; } = YearlyCost.None;

    public YearlyCost Punctuality { get; init; } = YearlyCost.None;

    public YearlyCost Maintenance { get; init; } = YearlyCost.None;
}

/// <summary>The present values of an <see cref="Outlook"/>.</summary>
public sealed record CostParts(double Safety, double Punctuality, double Maintenance, double Renewals)
{
    public double Total => Safety + Punctuality + Maintenance + Renewals;
}

/// <summary>The life-cycle cost with and without a project, in present values (Vatn 2007, eq. 95 and 96, corrected to subtract the project and count maintenance).</summary>
public sealed record ProjectAppraisal(double ProjectCost, CostParts With, CostParts Without)
{
    /// <summary>Includes the project's own cost.</summary>
    public double WithProject => With.Total + ProjectCost;

    public double WithoutProject => Without.Total;

    /// <summary>All that the project saves, before its own cost.</summary>
    public double Benefit => Without.Total - With.Total;

    /// <summary>The project pays where this is above 1.</summary>
    public double BenefitCostRatio => Benefit / ProjectCost;
}

/// <summary>A project, such as rail grinding, that lowers variable costs and puts off renewals (Vatn 2007, section 12.2).</summary>
/// <param name="payments">What the project itself costs.</param>
public sealed class LifeExtension(IReadOnlyList<Payment> payments, Outlook withProject, Outlook withoutProject)
{
    public ProjectAppraisal Appraise(Discounting discounting)
    {
        ArgumentNullException.ThrowIfNull(discounting);
        var projectCost = payments.Sum(payment => Guard.NonNegative(payment.Amount) * discounting.Factor(payment.Years));
        return new ProjectAppraisal(Guard.Positive(projectCost), PresentValues(withProject), PresentValues(withoutProject));

        CostParts PresentValues(Outlook outlook) => new(
            discounting.PresentValue(outlook.Safety, outlook.Years),
            discounting.PresentValue(outlook.Punctuality, outlook.Years),
            discounting.PresentValue(outlook.Maintenance, outlook.Years),
            outlook.Portfolio.Sum(due => discounting.PresentValue(due.Series, due.YearsToFirst)));
    }
}
