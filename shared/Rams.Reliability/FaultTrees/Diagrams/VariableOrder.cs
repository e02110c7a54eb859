using System.Runtime.CompilerServices;

namespace Rams.Reliability.FaultTrees.Diagrams;

/// <summary>Rules that order a module's leaves. The size of a diagram depends on little else, and no rule is best for every tree.</summary>
internal static class VariableOrder
{
    // Weighing takes a pass over the part for each leaf.
    private const long MaxWeighingWork = 200_000_000;
    private const double PullOfBegunGate = 3;

    /// <summary>
    /// Takes the leaf that most weight reaches from the top, removes it and weighs again (Minato's dynamic weights).
    /// Gates with few inputs left, and gates already begun, pull harder, so that few are left open at a time.
    /// </summary>
    [MethodImpl(NodeTable.Hot)]
    public static List<int> ByWeight(Part part)
    {
        var count = part.Gates.Count;
        var (inputs, open, edges) = (new int[count][], new int[count], 0L);
        for (var i = 0; i < count; i++)
        {
            inputs[i] = part.Gates[i]?.Inputs ?? [];
            open[i] = Math.Max(1, inputs[i].Length);
            edges += open[i];
        }

        if (edges * count > MaxWeighingWork)
        {
            return DepthFirst(part, largestFirst: false);
        }

        var (order, weights, begun) = (new List<int>(), new double[count], new bool[count]);
        while (open[^1] > 0)
        {
            Array.Clear(weights);
            weights[^1] = 1;
            var best = -1;
            for (var i = count - 1; i >= 0; i--)
            {
                if (open[i] > 0)
                {
                    var share = weights[i] * (begun[i] ? PullOfBegunGate : 1) / ((double)open[i] * open[i]);
                    foreach (var input in inputs[i])
                    {
                        weights[input >> 1] += share;
                    }

                    best = inputs[i].Length == 0 && (best < 0 || weights[i] >= weights[best]) ? i : best;
                }
            }

            order.Add(best);
            (open[best], begun[best]) = (0, true);
            for (var i = best + 1; i < count; i++)
            {
                if (open[i] > 0 && inputs[i].Length > 0)
                {
                    open[i] = 0;
                    foreach (var input in inputs[i])
                    {
                        open[i] += open[input >> 1] > 0 ? 1 : 0;
                        begun[i] |= begun[input >> 1];
                    }
                }
            }
        }

        return order;
    }

    /// <summary>As a walk from the top meets them, taking a gate's inputs by their size as trees. A leaf that only this gate uses comes first.</summary>
    public static List<int> DepthFirst(Part part, bool largestFirst)
    {
        var sizes = new double[part.Gates.Count];
        for (var i = 0; i < sizes.Length; i++)
        {
            sizes[i] = part.Gates[i] is null ? 1 : 0;
            foreach (var input in part.Gates[i]?.Inputs ?? [])
            {
                sizes[i] = Math.Min(sizes[i] + sizes[input >> 1], double.MaxValue);
            }
        }

        var (order, seen) = (new List<int>(), new bool[sizes.Length]);
        void Visit(int element)
        {
            seen[element] = true;
            if (part.Gates[element] is not { } gate)
            {
                order.Add(element);
                return;
            }

            var keys = new int[gate.Inputs.Length];
            for (var i = 0; i < keys.Length; i++)
            {
                var input = gate.Inputs[i] >> 1;
                keys[i] = part.Gates[input] is null && part.Uses[input] == 1 ? int.MinValue : (int)((largestFirst ? -1000 : 1000) * Math.Log(sizes[input]));
            }

            foreach (var input in Sorted(gate.Inputs, keys))
            {
                if (!seen[input >> 1])
                {
                    Visit(input >> 1);
                }
            }
        }

        Visit(sizes.Length - 1);
        return order;
    }

    /// <summary>By rising key, with equals in their given order.</summary>
    public static int[] Sorted(int[] items, int[] keys)
    {
        var places = new List<int>(items.Length);
        for (var i = 0; i < items.Length; i++)
        {
            places.Add(i);
        }

        places.Sort((first, second) => keys[first] == keys[second] ? first - second : keys[first].CompareTo(keys[second]));
        var sorted = new int[items.Length];
        for (var i = 0; i < sorted.Length; i++)
        {
            sorted[i] = items[places[i]];
        }

        return sorted;
    }
}
