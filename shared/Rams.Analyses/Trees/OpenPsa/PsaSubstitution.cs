using Rams.Contracts.Api;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>A deleted term, recovery rule or exchange of events. Without a source it is a constraint on the logic; with one it rewrites cut sets.</summary>
internal sealed class PsaSubstitution
{
    private const int MostCutSets = 10_000;

    private readonly PsaElement hypothesis;
    private readonly PsaElement target;
    private readonly List<PsaElement> source;
    private readonly PsaNames events;

    public PsaSubstitution(PsaElement definition, PsaNames events)
    {
        if (definition.Children is not ([{ Tag: "hypothesis" }, { Tag: "target" }] or [{ Tag: "hypothesis" }, { Tag: "source" }, { Tag: "target" }]))
        {
            throw definition.Refuse("<define-substitution> needs <hypothesis>, perhaps <source>, and <target>, in that order.");
        }

        this.events = events;
        hypothesis = definition.Children[0].Only("formula");
        target = definition.Children[^1].Only("basic event or constant");
        source = definition.Children.Count == 3 ? definition.Children[1].Children : [];
    }

    public bool RewritesCutSets => source.Count > 0;

    /// <summary>The tree that the cut sets make once each has been through the substitutions.</summary>
    public static FaultTree Rewrite(FaultTree tree, List<PsaSubstitution> substitutions, WorkLimits limits)
    {
        var cuts = tree.Compile(limits).CutSets(limits);
        if (cuts.Count > MostCutSets)
        {
            throw new InvalidInputException("", Invariant($"A substitution with a <source> works on up to {MostCutSets:N0} cut sets, and there are {cuts.Count:N0}. Write it as gates."));
        }

        var terms = new List<Gate>();
        foreach (var set in cuts.MostProbable([.. tree.Events.Select(_ => 0.5)], MostCutSets))
        {
            var applied = substitutions.FindAll(each => each.Holds(each.hypothesis, set.Events));
            if (applied.TrueForAll(each => each.target.Tag != "constant" || each.target.Truth()))
            {
                var removed = applied.SelectMany(each => each.source.Select(each.EventOf));
                var added = applied.Where(each => each.target.Tag != "constant").Select(each => each.EventOf(each.target));
                terms.Add(Gate.And(Invariant($"cut set {terms.Count} "), [.. set.Events.Except(removed).Union(added)]));
            }
        }

        return new FaultTree(tree.Top, [Gate.Or(tree.Top, [.. terms.Select(term => term.Name)]), .. terms]);
    }

    /// <summary>The gate for "the hypothesis implies the target".</summary>
    public string Constraint(PsaGates gates)
    {
        const string Owner = "substitution";
        var unmet = gates.Add(Gate.Not(gates.Inner(Owner), gates.Input(Owner, hypothesis)));
        return gates.Add(Gate.Or(gates.Inner(Owner), unmet, gates.Input(Owner, target)));
    }

    private bool Holds(PsaElement formula, IReadOnlyList<string> cutSet) => formula.Tag switch
    {
        "and" => formula.Children.TrueForAll(child => Holds(child, cutSet)),
        "or" => formula.Children.Exists(child => Holds(child, cutSet)),
        _ => cutSet.Contains(EventOf(formula)),
    };

    private string EventOf(PsaElement reference)
    {
        var found = reference.Tag is "basic-event" or "event" ? events.Find(reference, "basic-event") : throw reference.Unsupported("basic-event");
        return found.Element.Tag == "define-basic-event"
            ? found.Id
            : throw reference.Refuse("A substitution with a <source> cannot name a member of a common cause group. Write it as gates.");
    }
}
