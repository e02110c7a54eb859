using Rams.Contracts.Api;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees;

/// <summary>Works out all that is reported of a fault tree. Plain loops here keep a short run from being mostly compilation.</summary>
internal static class FaultTreeStudy
{
    public const int DefaultListed = 10;

    private const int MaxListed = 1000;
    private const double HoursPerYear = 8760;

    /// <param name="states">With frequencies per year.</param>
    public static FaultTreeResult Run(FaultTree tree, EventState[] states, int listed, bool withPathSets, WorkLimits limits)
    {
        if (listed is < 0 or > MaxListed)
        {
            throw new InvalidInputException("listedSets", Invariant($"{listed} is out of range. Give a number from 0 to {MaxListed}."));
        }

        var compiled = tree.Compile(limits);
        var top = compiled.Evaluate(states, limits);
        var result = new FaultTreeResult(compiled, top);
        var probabilities = new double[states.Length];
        for (var i = 0; i < states.Length; i++)
        {
            probabilities[i] = states[i].Probability;
            result.HasFrequency |= states[i].Frequency > 0;
        }

        var cuts = Within(() => compiled.CutSets(limits), "cut", result);
        var shares = top.Probability > 0 ? cuts?.VeselyFussell(probabilities, top.Probability, limits) : null;
        (result.CutSetCount, result.IsVeselyFussellExact) = (cuts?.Count, shares?.IsExact);
        if (cuts is not null)
        {
            ListCutSets(result, cuts, states, listed);
        }

        var (orders, structural) = (cuts?.SmallestOrders(), compiled.StructuralImportance());
        for (var i = 0; i < states.Length; i++)
        {
            result.Events.Add(new EventRow(top.Events[i], shares?.Values[i], structural[i], orders?[i] > 0 ? orders[i] : null));
        }

        result.Events.Sort((first, second) => Weight(second, top).CompareTo(Weight(first, top)) is not 0 and var order ? order : string.CompareOrdinal(first.Importance.Name, second.Importance.Name));
        if (withPathSets && Within(() => compiled.PathSets(limits), "path", result) is { } paths)
        {
            result.PathSetCount = paths.Count;
            result.PathSets.AddRange(paths.MostProbable(probabilities, listed));
        }

        if (!tree.IsCoherent)
        {
            result.Notes.Add("The tree has not or xor gates. A cut set causes the top event when no other event occurs, and an event that prevents the top event has a negative importance.");
        }

        return result;
    }

    // Single precision, so that rounding does not shuffle events of equal standing.
    private static float Weight(EventRow row, TopEvent top) =>
        (float)Math.Abs(row.Importance.Criticality ?? (row.Importance.Birnbaum * row.Importance.State.Frequency / Math.Max(top.Frequency, double.Epsilon)));

    /// <summary>Sets that outgrow the limits are left out, because the probability stands without them.</summary>
    private static MinimalSets? Within(Func<MinimalSets> find, string kind, FaultTreeResult result)
    {
        try
        {
            return find();
        }
        catch (WorkLimitException limit)
        {
            result.Notes.Add($"The minimal {kind} sets are left out. {limit.Message}");
            return null;
        }
    }

    private static void ListCutSets(FaultTreeResult result, MinimalSets cuts, EventState[] states, int listed)
    {
        // An event without duration is ranked as if it lasted an hour; otherwise all its cut sets would tie at 0.
        var ranks = new double[states.Length];
        for (var i = 0; i < ranks.Length; i++)
        {
            ranks[i] = states[i].Probability > 0 ? states[i].Probability : states[i].Frequency / (HoursPerYear + states[i].Frequency);
        }

        foreach (var set in cuts.MostProbable(ranks, listed))
        {
            var (probability, frequency) = (1.0, 0.0);
            foreach (var name in set.Events)
            {
                var state = states[result.Tree.IndexOf(name)];
                (probability, frequency) = (probability * state.Probability, (frequency * state.Probability) + (probability * state.Frequency));
            }

            result.CutSets.Add(new CutSetRow(set.Events, probability, frequency, result.Top.Probability > 0 ? probability / result.Top.Probability : null));
        }
    }
}
