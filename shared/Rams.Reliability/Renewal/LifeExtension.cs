using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>How an asset fares until its next renewal.</summary>
public sealed record Outlook(double ResidualLifeYears, YearlyCost RunningCost);

/// <summary>The life-cycle cost with and without a project. The former includes the project's own cost.</summary>
/// <param name="BenefitCostRatio">All that the project saves over what it costs; it pays above 1.</param>
public sealed record ProjectAppraisal(double WithProject, double WithoutProject, double BenefitCostRatio);

/// <summary>A project, such as rail grinding, that lowers running costs and puts off renewal (Vatn 2007, section 12.2).</summary>
public sealed class LifeExtension(double projectCost, Outlook withProject, Outlook withoutProject)
{
    public double ProjectCost { get; } = Guard.Positive(projectCost);

    /// <summary>Running costs after the next renewal are left out, as in Vatn's exercise 45.</summary>
    public ProjectAppraisal Appraise(RenewalSeries renewals, Discounting discounting)
    {
        ArgumentNullException.ThrowIfNull(discounting);
        var (costWith, costWithout) = (LifeCycleCost(withProject), LifeCycleCost(withoutProject));
        return new ProjectAppraisal(costWith + ProjectCost, costWithout, (costWithout - costWith) / ProjectCost);

        double LifeCycleCost(Outlook outlook) =>
            discounting.PresentValue(outlook.RunningCost, outlook.ResidualLifeYears) + discounting.PresentValue(renewals, outlook.ResidualLifeYears);
    }
}
