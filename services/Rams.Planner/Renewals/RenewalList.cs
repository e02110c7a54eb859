using Rams.Analyses.Renewals;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Work;
using Rams.Planner.Assets;
using Rams.Reliability.Renewal;

namespace Rams.Planner.Renewals;

/// <summary>Gathers assets' renewals into projects and years.</summary>
internal sealed class RenewalList
{
    private readonly List<Candidate> candidates = [];

    public void Add(AssetFacts facts, RenewalPlan plan)
    {
        if (facts.Class.Renewal is { } renewal && plan.Alternatives is [var first, ..])
        {
            candidates.Add(new Candidate(facts.Asset, renewal, first.Year, [.. plan.Alternatives.Select(alternative => alternative.LifeCycleCost)]));
        }
    }

    public List<RenewalYear> ByYear() =>
    [
        .. Segments.Rows(candidates, each => each.Asset, each => each.FirstYear)
            .SelectMany(ProjectsOf)
            .GroupBy(each => each.Year, each => each.Project)
            .OrderBy(year => year.Key)
            .Select(year => new RenewalYear(year.Key, year.Sum(project => project.Assets.Count), year.Sum(project => project.Cost), [.. year])),
    ];

    private static IEnumerable<(int Year, RenewalProject Project)> ProjectsOf(List<Candidate> row)
    {
        var renewal = row[0].Renewal;
        var (setup, discounting) = (renewal.SetupCost ?? 0, new Discounting(renewal.DiscountRate?.Value ?? RenewalStudy.DefaultDiscountRate));
        foreach (var (first, count, year) in RenewalProjects.Group(row.ConvertAll(each => each.Costs), setup, discounting))
        {
            var (members, shared) = (row.GetRange(first, count), (count - 1) * setup);
            var saving = (shared * discounting.Factor(year)) - members.Sum(each => each.Costs[year] - each.Costs.Min());
            var (start, end) = (members[0].Asset.Location, members[^1].Asset.Location);
            yield return (row[0].FirstYear + year, new RenewalProject(
                row[0].Asset.Class, members.ConvertAll(each => each.Asset.Tag), start?.Line, start?.Track, start?.FromKm, end?.ToKm, (count * renewal.Cost) - shared, saving));
        }
    }

    /// <param name="Costs">Its life-cycle cost for each year from the first.</param>
    private sealed record Candidate(Asset Asset, RenewalDefinition Renewal, int FirstYear, IReadOnlyList<double> Costs);
}
