using Rams.Contracts.Definitions;

namespace Rams.Planner.Needs;

/// <summary>The parts that lie under some assets.</summary>
internal sealed class PartTree(IEnumerable<(string Tag, string Parent)> parts)
{
    private readonly ILookup<string, string> partsOf = parts.ToLookup(part => part.Parent, part => part.Tag);

    /// <summary>These assets and all that lies under them, each once.</summary>
    public List<string> WithParts(IEnumerable<string> tags)
    {
        var seen = new HashSet<string>();
        var all = tags.Where(seen.Add).ToList();
        for (var i = 0; i < all.Count; i++)
        {
            all.AddRange(partsOf[all[i]].Where(seen.Add));
        }

        return all;
    }

    /// <summary>Adds to an asset's own value those of its parts. A part without a value is left out, with all under it.</summary>
    public T Sum<T>(string tag, Dictionary<string, T> own, Func<T, T, T> add)
    {
        return SumFrom(tag, depth: 0);

        // Definitions arrive in any order, so for a moment the parents may form a loop.
        T SumFrom(string parent, int depth) => depth > AssetTimeline.MaxDepth
            ? own[parent]
            : partsOf[parent].Where(own.ContainsKey).Aggregate(own[parent], (sum, part) => add(sum, SumFrom(part, depth + 1)));
    }
}
