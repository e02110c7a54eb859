using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>Follows every path of a model's event trees to the sequence in which it ends.</summary>
internal sealed class PsaEventTrees(PsaModel model, PsaGates gates, PsaExpressions expressions)
{
    private const int MostSteps = 1_000_000;
    private const int MostPaths = 20_000;
    private const int MaxDepth = 500;
    private const string Instructions = "collect-formula, collect-expression, set-house-event, if, block, rule, and event-tree in a sequence";

    private readonly Dictionary<PsaElement, TreeParts> partsByTree = [];
    private readonly Dictionary<(PsaElement Formula, object Houses), string> formulas = [];
    private readonly HashSet<PsaElement> reached = [];
    private readonly List<(string Sequence, PsaPath Path)> ends = [];
    private int steps;

    /// <summary>The paths from each initiating event, and from each tree that neither one of those nor a link leads to.</summary>
    public IEnumerable<(string? InitiatingEvent, string EventTree, ILookup<string, PsaPath> Sequences)> Follow()
    {
        foreach (var (id, _, element) in model.InitiatingEvents.All.Where(each => each.Element.Attribute("event-tree") is not null))
        {
            var tree = model.EventTrees.Find(element, attribute: "event-tree");
            yield return (id, tree.Id, Follow(tree.Element, Start(id, element)));
        }

        var linked = model.Sequences.All.Concat(model.Rules.All).SelectMany(each => Links(each.Element)).ToHashSet();
        foreach (var tree in model.EventTrees.All.Where(tree => !linked.Contains(tree.Id) && !reached.Contains(tree.Element)))
        {
            yield return (null, tree.Id, Follow(tree.Element, new PsaPath(InitiatingEvent: null)));
        }
    }

    private static IEnumerable<string> Links(PsaElement element) => element.Tag == "event-tree" ? [element.Name] : element.Children.SelectMany(Links);

    private PsaPath Start(string id, PsaElement initiatingEvent) => initiatingEvent.Children switch
    {
        [] => new(id),
        [{ Tag: "parameter" } frequency] => Multiply(frequency, new(id)),
        [{ Tag: "gate" or "basic-event" } cause] => Collect(cause, new(id)),
        [.., var other] => throw other.Unsupported("one parameter, gate or basic-event"),
    };

    private ILookup<string, PsaPath> Follow(PsaElement tree, PsaPath path)
    {
        var first = ends.Count;
        Enter(tree, path, 0);
        return ends[first..].ToLookup(end => end.Sequence, end => end.Path);
    }

    private void Enter(PsaElement tree, PsaPath path, int depth)
    {
        reached.Add(tree);
        var start = tree.Children.FindAll(child => child.Tag == "initial-state") is [var only]
            ? only
            : throw tree.Refuse($"Event tree {Wording.Quote(tree.Name)} needs one <initial-state>.");
        Walk(start, PartsOf(tree), path with { States = [], Link = null }, depth + 1);
    }

    private TreeParts PartsOf(PsaElement tree)
    {
        if (!partsByTree.TryGetValue(tree, out var parts))
        {
            partsByTree[tree] = parts = new(new(), new());
            foreach (var child in tree.Children.Where(child => child.Tag is not ("define-sequence" or "initial-state")))
            {
                var names = child.Tag switch
                {
                    "define-functional-event" => parts.Functions,
                    "define-branch" => parts.Branches,
                    _ => throw child.Unsupported("define-functional-event, define-sequence, define-branch, initial-state"),
                };
                names.Add(child);
            }
        }

        return parts;
    }

    private void Walk(PsaElement branch, TreeParts parts, PsaPath path, int depth)
    {
        Count(branch, depth);
        if (branch.Children is not [.. var instructions, { Tag: "fork" or "branch" or "sequence" } next])
        {
            throw branch.Refuse($"<{branch.Tag}> must end in a <fork>, a <branch> or a <sequence>.");
        }

        path = Run(instructions, path, depth);
        if (path.Link is not null)
        {
            throw branch.Refuse("Only a sequence can link to an event tree. Move the link to a <define-sequence>.");
        }

        switch (next.Tag)
        {
            case "fork":
                Fork(next, parts, path, depth);
                break;
            case "branch":
                Walk(parts.Branches.Find(next).Element, parts, path, depth + 1);
                break;
            default:
                End(model.Sequences.Find(next), path, depth);
                break;
        }
    }

    private void Fork(PsaElement fork, TreeParts parts, PsaPath path, int depth)
    {
        var function = parts.Functions.Find(fork, attribute: "functional-event").Id;
        if (path.States.ContainsKey(function))
        {
            throw fork.Refuse($"A path forks on {Wording.Quote(function)} twice. Check it for a loop of branches.");
        }

        var states = new HashSet<string>();
        foreach (var way in fork.Children.Count > 0 ? fork.Children : throw fork.Miscounted("paths"))
        {
            var state = way.Tag == "path" ? way.Required("state") : throw way.Unsupported("path");
            if (!states.Add(state))
            {
                throw way.Refuse($"Two paths have the state {Wording.Quote(state)}. Give each its own.");
            }

            Walk(way, parts, path with { States = path.States.Add(function, state) }, depth + 1);
        }
    }

    private void End(PsaDefinition sequence, PsaPath path, int depth)
    {
        path = Run(sequence.Element.Children, path, depth);
        if (path.Link is { } tree)
        {
            Enter(tree, path, depth);
        }
        else
        {
            ends.Add((sequence.Id, path));
        }
    }

    private PsaPath Run(List<PsaElement> instructions, PsaPath path, int depth) => instructions.Aggregate(path, (sofar, next) => Run(next, sofar, depth + 1));

    private PsaPath Run(PsaElement instruction, PsaPath path, int depth)
    {
        Count(instruction, depth);
        return instruction.Tag switch
        {
            "collect-formula" => Collect(instruction.Only("formula"), path),
            "collect-expression" => Multiply(instruction.Only("expression"), path),
            "set-house-event" when PsaPhase.Setting(instruction, model.Events) is var (house, occurs) => path with { Houses = path.Houses.SetItem(house, occurs) },
            "block" => Run(instruction.Children, path, depth),
            "rule" => Run(model.Rules.Find(instruction).Element.Children, path, depth),
            "event-tree" when path.Link is null => path with { Link = model.EventTrees.Find(instruction).Element },
            "event-tree" => throw instruction.Refuse("The sequence links to two event trees. Keep one link."),
            "if" => Run(Chosen(instruction, path), path, depth),
            _ => throw instruction.Unsupported(Instructions),
        };
    }

    private List<PsaElement> Chosen(PsaElement choice, PsaPath path) => choice.Children is [var condition, var then, .. { Count: <= 1 } otherwise]
        ? expressions.OnPath(condition, path).Number != 0 ? [then] : otherwise
        : throw choice.Miscounted("a condition and one or two instructions");

    private PsaPath Collect(PsaElement formula, PsaPath path)
    {
        if (!formulas.TryGetValue((formula, path.Houses), out var gate))
        {
            formulas[(formula, path.Houses)] = gate = gates.WithHouses(gates.Input("path", formula), path.Houses);
        }

        return path with { Formulas = path.Formulas.Add(gate) };
    }

    private PsaPath Multiply(PsaElement expression, PsaPath path)
    {
        var amount = expressions.OnPath(expression, path);
        if (amount.Number < 0 || !double.IsFinite(amount.Number))
        {
            throw expression.Refuse(Invariant($"The collected expression comes to {amount.Number}. Give a probability or a frequency."));
        }

        // A rate is the frequency of the initiating event, and is kept per year.
        var frequency = amount is { Power: -1, MayBeConverted: false } ? amount.In(PsaAmount.Year) : null;
        amount = frequency ?? new PsaAmount(amount.Expect(0, expression).Number);
        var before = path.Factor ?? new PsaAmount(1);
        return before.HasUnit && amount.HasUnit
            ? throw expression.Refuse("The path collects two frequencies. Keep one, and give probabilities for the rest.")
            : path with { Factor = new(before.Number * amount.Number, before.Power + amount.Power, PsaAmount.Year) };
    }

    private void Count(PsaElement element, int depth)
    {
        if (depth > MaxDepth)
        {
            throw element.Refuse(Invariant($"Branches, rules or event trees lead to each other in a loop, or over {MaxDepth} deep. Break the chain."));
        }

        if (++steps > MostSteps || ends.Count >= MostPaths)
        {
            throw element.Refuse(Invariant($"The event trees have over {MostPaths:N0} paths or {MostSteps:N0} steps. Analyse them in parts."));
        }
    }

    /// <summary>A tree's functional events and named branches, which may share a name.</summary>
    private sealed record TreeParts(PsaNames Functions, PsaNames Branches);
}
