using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>A project that competes for a budget.</summary>
/// <param name="Benefit">All that it saves, before its own cost.</param>
/// <param name="Group">At most one project of a group is chosen, as among alternatives for one stretch of line.</param>
public sealed record Candidate(double Cost, double Benefit, string? Group = null);

/// <summary>The set of projects of greatest net benefit within a budget, found exactly by the method of Nemhauser and Ullmann (1969).</summary>
public static class ProjectChoice
{
    // Decimal amounts that sum to the budget may pass it by rounding.
    private const double Rounding = 1e-12;
    private const int MaxSets = 500_000;
    private const long MostSteps = 50_000_000;

    /// <returns>The positions of the chosen candidates, rising.</returns>
    public static IReadOnlyList<int> Within(double budget, IReadOnlyList<Candidate> candidates)
    {
        ArgumentNullException.ThrowIfNull(candidates);
        var limit = Guard.NonNegative(budget) * (1 + Rounding);
        var groups = candidates.Index()
            .Where(entry => Guard.NonNegative(entry.Item.Cost, "cost") < Guard.Finite(entry.Item.Benefit, "benefit"))
            .GroupBy(entry => (entry.Item.Group, Alone: entry.Item.Group is null ? entry.Index : -1));

        // Every set that no cheaper set beats, by rising cost.
        List<Choice> frontier = [new(0, 0, -1, null)];
        var steps = 0L;
        foreach (var group in groups)
        {
            var before = frontier;
            foreach (var (index, candidate) in group)
            {
                frontier = Merge(frontier, before, index, candidate, limit);
                steps += frontier.Count;
                if (frontier.Count > MaxSets || steps > MostSteps)
                {
                    throw new ArgumentException("Too many sets of projects are nearly as good to compare them all. Round the costs, such as to thousands.", nameof(candidates));
                }
            }
        }

        var chosen = new List<int>();
        for (var choice = frontier[^1]; choice.Rest is { } rest; choice = rest)
        {
            chosen.Add(choice.Last);
        }

        return [.. chosen.Order()];
    }

    /// <summary>The unbeaten sets among those kept so far and those that the candidate extends.</summary>
    private static List<Choice> Merge(List<Choice> kept, List<Choice> extensible, int index, Candidate candidate, double limit)
    {
        var merged = new List<Choice>(kept.Count);
        var next = 0;
        foreach (var rest in extensible.TakeWhile(rest => rest.Cost + candidate.Cost <= limit))
        {
            var extended = new Choice(rest.Cost + candidate.Cost, rest.Gain + (candidate.Benefit - candidate.Cost), index, rest);
            while (next < kept.Count && kept[next].Cost <= extended.Cost)
            {
                Offer(kept[next++]);
            }

            Offer(extended);
        }

        while (next < kept.Count)
        {
            Offer(kept[next++]);
        }

        return merged;

        void Offer(Choice choice)
        {
            if (merged.Count > 0 && choice.Gain <= merged[^1].Gain)
            {
                return;
            }

            if (merged.Count > 0 && choice.Cost == merged[^1].Cost)
            {
                merged.RemoveAt(merged.Count - 1);
            }

            merged.Add(choice);
        }
    }

    private sealed record Choice(double Cost, double Gain, int Last, Choice? Rest);
}
