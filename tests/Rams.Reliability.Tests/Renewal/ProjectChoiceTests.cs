using CsCheck;
using Rams.Reliability.Renewal;
using Rams.Testing;

namespace Rams.Reliability.Tests.Renewal;

public sealed class ProjectChoiceTests
{
    [Fact]
    public void The_choice_is_as_good_as_the_best_of_all_subsets()
    {
        var candidate = Gen.Select(Gen.Int[0, 40], Gen.Double[0, 90], Gen.Int[0, 5], (cost, benefit, group) => new Candidate(cost * 1.25, benefit, group < 2 ? $"{group}" : null));
        foreach (var (candidates, budget) in Gen.Select(candidate.Array[0, 10], Gen.Int[0, 150]).Cases(300))
        {
            var best = Enumerable.Range(0, 1 << candidates.Length)
                .Select(subset => candidates.Where((_, i) => (subset >> i & 1) == 1).ToList())
                .Where(subset => IsAllowed(subset, budget))
                .Max(Gain);

            List<Candidate> chosen = [.. ProjectChoice.Within(budget, candidates).Select(i => candidates[i])];

            Assert.True(IsAllowed(chosen, budget));
            Assert.Equal(best, Gain(chosen), 1e-9);
        }
    }

    [Fact]
    public void Decimal_costs_that_sum_to_the_budget_fit() => Assert.Equal([0, 1], ProjectChoice.Within(0.3, [new(0.1, 1), new(0.2, 1)]));

    [Fact]
    public void A_choice_too_hard_to_make_exactly_is_refused()
    {
        var random = new Random(1);
        var alike = Enumerable.Range(0, 60).Select(_ => random.NextDouble()).Select(cost => new Candidate(cost, 2 * cost));

        Assert.Contains("Round the costs", Assert.Throws<ArgumentException>(() => ProjectChoice.Within(15, [.. alike])).Message, StringComparison.Ordinal);
    }

    private static double Gain(List<Candidate> projects) => projects.Sum(project => project.Benefit - project.Cost);

    private static bool IsAllowed(List<Candidate> projects, double budget) =>
        projects.Sum(project => project.Cost) <= budget && projects.Where(project => project.Group is not null).CountBy(project => project.Group!).All(group => group.Value == 1);
}
