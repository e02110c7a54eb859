using Rams.Contracts.Api;
using Rams.Reliability.Renewal;
using static System.FormattableString;

namespace Rams.Analyses.Kinds;

internal sealed record BudgetResult(IReadOnlyList<string> Chosen, double Cost, double NetBenefit, double Unspent, IReadOnlyList<RankedProject> Projects);

internal sealed record RankedProject(string Name, bool Chosen, double Cost, double Benefit, double? BenefitCostRatio);

/// <param name="Appraisal">Gives the cost and the benefit, where they are not stated.</param>
/// <param name="Group">At most one project of a group is chosen.</param>
internal sealed record ProposedProject(string Name, double? Cost = null, double? Benefit = null, ProjectModel? Appraisal = null, string? Group = null);

/// <summary>The projects of greatest net benefit that a budget pays for.</summary>
internal sealed record BudgetModel : IAnalysisModel<BudgetResult>
{
    public required double Budget { get; init; }

    public required IReadOnlyList<ProposedProject> Projects { get; init; }

    public BudgetResult Run()
    {
        ModelFields.DistinctNames(Projects.Select(project => project.Name), "projects");
        var budget = ModelFields.Amount(Budget, "budget");
        List<Candidate> candidates = [.. Projects.Select((project, i) => CandidateOf(project, Invariant($"projects[{i}]")))];
        var chosen = ModelFields.At("projects", () => ProjectChoice.Within(budget, candidates)).ToHashSet();
        List<RankedProject> ranked = [.. candidates
            .Select((one, i) => new RankedProject(Projects[i].Name, chosen.Contains(i), one.Cost, one.Benefit, one.Cost > 0 ? one.Benefit / one.Cost : null))
            .OrderByDescending(project => project.BenefitCostRatio ?? double.PositiveInfinity)];
        var taken = ranked.FindAll(project => project.Chosen);
        var cost = taken.Sum(project => project.Cost);
        return new BudgetResult([.. taken.Select(project => project.Name)], cost, taken.Sum(project => project.Benefit) - cost, Math.Max(0, budget - cost), ranked);
    }

    public Report Describe(BudgetResult result) => new("Projects within the budget")
    {
        Figures = [new("Cost", result.Cost), new("Net benefit", result.NetBenefit), new("Unspent", result.Unspent)],
        Tables =
        [
            ReportTable.Of(
                "Projects",
                result.Projects,
                ("Project", project => project.Name),
                ("Chosen", project => project.Chosen ? "yes" : "no"),
                ("Cost", project => project.Cost),
                ("Benefit", project => project.Benefit),
                ("Benefit over cost", project => project.BenefitCostRatio)),
        ],
    };

    private static Candidate CandidateOf(ProposedProject project, string path)
    {
        if (project is { Cost: { } cost, Benefit: { } benefit, Appraisal: null })
        {
            return new Candidate(ModelFields.Amount(cost, $"{path}.cost"), ModelFields.Amount(benefit, $"{path}.benefit"), project.Group);
        }

        if (project is not { Cost: null, Benefit: null, Appraisal: { } model })
        {
            throw new InvalidInputException(path, "Give either 'cost' and 'benefit', or 'appraisal'.");
        }

        var appraisal = ModelFields.Under($"{path}.appraisal", () => model.Appraise());
        return new Candidate(appraisal.ProjectCost, appraisal.Benefit, project.Group);
    }
}
