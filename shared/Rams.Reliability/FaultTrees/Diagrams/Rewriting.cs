namespace Rams.Reliability.FaultTrees.Diagrams;

/// <summary>Rewrites a circuit into an equal one with smaller diagrams.</summary>
internal static class Rewriting
{
    // Each takes a pass over the gate's inputs.
    private const int MaxFactorsOfGate = 64;

    public static Circuit Simplify(Circuit circuit, WorkLimits limits) => Group(Group(Flatten(Factor(Flatten(circuit), limits))));

    /// <summary>Merges an and gate into the and gate that alone uses it. An or gate is a negated and gate, so the same goes for those.</summary>
    private static Circuit Flatten(Circuit old)
    {
        var uses = old.Uses();
        var merged = new bool[uses.Length];
        for (var element = old.Events + 1; element < uses.Length; element++)
        {
            if (uses[element] > 0 && old.Gates[element] is { IsAnd: true } gate)
            {
                foreach (var input in gate.Inputs)
                {
                    merged[input >> 1] = (input & 1) == 0 && uses[input >> 1] == 1 && old.Gates[input >> 1] is { IsAnd: true };
                }
            }
        }

        void Gather(Formula gate, int[] renamed, List<int> inputs)
        {
            foreach (var input in gate.Inputs)
            {
                if (merged[input >> 1])
                {
                    Gather(old.Gates[input >> 1]!, renamed, inputs);
                }
                else
                {
                    inputs.Add(Rename(input, renamed));
                }
            }
        }

        return Rebuild(old, uses, (circuit, element, gate, renamed) =>
        {
            if (merged[element])
            {
                return Module.True;
            }

            var inputs = new List<int>();
            Gather(gate, renamed, inputs);
            return circuit.Add(gate.IsAnd ? inputs.Count : gate.Least, inputs);
        });
    }

    /// <summary>Takes out what a gate's inputs have in common: (a or b) and (a or c) becomes a or (b and c).</summary>
    private static Circuit Factor(Circuit old, WorkLimits limits)
    {
        var uses = old.Uses();
        return Rebuild(old, uses, (circuit, _, gate, renamed) =>
        {
            var inputs = Rename(gate.Inputs, renamed);
            return gate.IsAnd ? FactorAnd(circuit, inputs, limits) : circuit.Add(gate.Least, inputs);
        });
    }

    private static int FactorAnd(Circuit circuit, List<int> inputs, WorkLimits limits)
    {
        for (var round = 0; round < MaxFactorsOfGate; round++)
        {
            limits.Check();
            var (counts, common, most) = (new Dictionary<int, int>(), 0, 1);
            foreach (var input in inputs)
            {
                foreach (var term in Terms(circuit, input))
                {
                    counts.TryGetValue(term, out var count);
                    counts[term] = ++count;
                    if (count > most)
                    {
                        (common, most) = (term, count);
                    }
                }
            }

            if (most == 1)
            {
                break;
            }

            var (others, remainders, shared, place) = (new List<int>(), new List<int>(), new Dictionary<int, int>(), -1);
            var sharing = new List<int[]>();
            foreach (var input in inputs)
            {
                var terms = Terms(circuit, input);
                if (Array.IndexOf(terms, common) < 0)
                {
                    others.Add(input);
                    continue;
                }

                place = place < 0 ? others.Count : place;
                sharing.Add(terms);
                foreach (var term in terms)
                {
                    shared.TryGetValue(term, out var count);
                    shared[term] = count + 1;
                }
            }

            var factors = new List<int>();
            foreach (var terms in sharing)
            {
                var remainder = new List<int>();
                factors.Clear();
                foreach (var term in terms)
                {
                    (shared[term] == most ? factors : remainder).Add(term);
                }

                remainders.Add(circuit.And(remainder) ^ 1);
            }

            factors.Add(circuit.And(remainders) ^ 1);
            others.Insert(place, circuit.And(factors) ^ 1);
            inputs = others;
        }

        return circuit.And(inputs);
    }

    /// <summary>The literals whose conjunction is an input's negation.</summary>
    private static int[] Terms(Circuit circuit, int input) => (input & 1) == 1 && circuit.Gates[input >> 1] is { IsAnd: true } gate ? gate.Inputs : [input ^ 1];

    /// <summary>Gives independent inputs that always appear together a gate of their own, which is then a module.</summary>
    private static Circuit Group(Circuit old)
    {
        var (uses, modules) = (old.Uses(), old.Modules());
        var users = new List<int>?[2 * uses.Length];
        for (var element = old.Events + 1; element < uses.Length; element++)
        {
            if (uses[element] > 0 && old.Gates[element] is { IsAnd: true } gate)
            {
                foreach (var input in gate.Inputs)
                {
                    (users[input] ??= []).Add(element);
                }
            }
        }

        var (groups, groupsByUsers) = (new List<int>?[users.Length], new Dictionary<int[], List<int>>(new SameNumbers()));
        for (var literal = 0; literal < users.Length; literal++)
        {
            if (modules[literal >> 1] && users[literal] is { } gates && gates.Count == uses[literal >> 1])
            {
                var key = gates.ToArray();
                if (!groupsByUsers.TryGetValue(key, out var group))
                {
                    groupsByUsers[key] = group = [];
                }

                group.Add(literal);
                groups[literal] = group;
            }
        }

        return Rebuild(old, uses, (circuit, _, gate, renamed) =>
        {
            var inputs = new List<int>();
            foreach (var input in gate.Inputs)
            {
                if (groups[input] is not { } group)
                {
                    inputs.Add(Rename(input, renamed));
                }
                else if (group[0] == input)
                {
                    inputs.Add(circuit.And(Rename(group.ToArray(), renamed)));
                }
            }

            return circuit.Add(gate.IsAnd ? inputs.Count : gate.Least, inputs);
        });
    }

    /// <param name="rewrite">From the new circuit, an old element, its gate and the new literals of earlier elements, the element's new literal.</param>
    private static Circuit Rebuild(Circuit old, int[] uses, Func<Circuit, int, Formula, int[], int> rewrite)
    {
        var (circuit, renamed) = (new Circuit(old.Events), new int[uses.Length]);
        for (var element = 0; element < uses.Length; element++)
        {
            if (uses[element] > 0)
            {
                renamed[element] = old.Gates[element] is { } gate ? rewrite(circuit, element, gate, renamed) : 2 * element;
            }
        }

        circuit.Root = Rename(old.Root, renamed);
        return circuit;
    }

    private static int Rename(int literal, int[] renamed) => renamed[literal >> 1] ^ (literal & 1);

    private static List<int> Rename(int[] literals, int[] renamed)
    {
        var result = new List<int>(literals.Length);
        foreach (var literal in literals)
        {
            result.Add(Rename(literal, renamed));
        }

        return result;
    }
}
