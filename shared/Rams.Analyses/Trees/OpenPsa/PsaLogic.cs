using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>The gates and event probabilities of a model in one phase, from which a fault tree is cut for any top.</summary>
internal sealed class PsaLogic
{
    private readonly PsaModel model;
    private readonly Dictionary<string, InputEvent> inputs = [];
    private readonly List<CommonCause> causes = [];
    private readonly List<string> constraints = [];
    private readonly List<PsaSubstitution> rewrites = [];

    public PsaLogic(PsaModel model, PsaPhase phase, PsaExpressions expressions)
    {
        this.model = model;
        Gates = new PsaGates(model.Events);
        foreach (var (id, _, element) in model.Events.All)
        {
            switch (element.Tag)
            {
                case "define-gate":
                    Gates.Define(id, element.Only("formula"));
                    break;
                case "define-basic-event":
                    inputs[id] = InputEvent.OnDemand(expressions.Probability(element));
                    break;
                case "define-house-event":
                    Gates.Add(Gate.House(id, phase.Houses.GetValueOrDefault(id, element.Children.Count > 0 && element.Only("constant").Truth())));
                    break;
                case "define-CCF-group":
                    Add(id, new PsaCommonCause(element, model.Events, expressions));
                    break;
            }
        }

        Tops = model.Events.All.FindAll(each => each.Kind == "gate" && !Gates.IsUsed(each.Id)).ConvertAll(gate => gate.Id);
        model.Substitutions.ForEach(element => Add(new PsaSubstitution(element, model.Events)));
    }

    public PsaGates Gates { get; }

    /// <summary>The gates that no other uses.</summary>
    public List<string> Tops { get; }

    public bool RewritesCutSets => rewrites.Count > 0;

    /// <summary>The gate that a user names.</summary>
    public string GateNamed(string name) => model.Events.Find(name, "", "gate")?.Id ?? throw new InvalidInputException(
        "top", $"There is no gate {Wording.Quote(name)}. The top gates are: {string.Join(", ", Tops.Take(20))}{(Tops.Count > 20 ? ", ..." : ".")}");

    /// <summary>The tree under a gate, with the model's substitutions applied, and the states of its events.</summary>
    public (FaultTree Tree, EventState[] States) Tree(string top, WorkLimits limits)
    {
        var tree = ModelFields.At("", () => new FaultTree(top, constraints.Count == 0 ? Gates.Under(top) : Constrained(top), causes));
        var states = tree.States(id => inputs[id]);
        if (!RewritesCutSets)
        {
            return (tree, states);
        }

        // The rewritten tree knows no common causes, so its events keep the shares that they had.
        var rewritten = ModelFields.At("", () => PsaSubstitution.Rewrite(tree, rewrites, limits));
        return (rewritten, [.. rewritten.Events.Select(id => tree.IndexOf(id) is >= 0 and var i ? states[i] : inputs[id].At())]);
    }

    // The tree keeps the top's name, so the top's own gate goes by another.
    private List<Gate> Constrained(string top)
    {
        var whole = Gates.Add(Gate.And(Gates.Inner(top), [top, .. constraints]));
        string Swapped(string name) => name == top ? whole : name == whole ? top : name;
        return Gates.Under(whole).ConvertAll(gate => gate with { Name = Swapped(gate.Name), Inputs = [.. gate.Inputs.Select(Swapped)] });
    }

    private void Add(PsaSubstitution substitution)
    {
        if (substitution.RewritesCutSets)
        {
            rewrites.Add(substitution);
        }
        else
        {
            constraints.Add(substitution.Constraint(Gates));
        }
    }

    private void Add(string id, PsaCommonCause group)
    {
        if (group.Beta is { } beta)
        {
            group.Members.ForEach(member => inputs[member] = InputEvent.OnDemand(group.Probability));
            causes.Add(new CommonCause(id, group.Members, beta));
            return;
        }

        var ways = group.Members.ToDictionary(member => member, _ => new List<string>());
        foreach (var (members, probability) in group.Combinations())
        {
            var name = $"[{string.Join(' ', members)}]";
            inputs[name] = model.Events.Find(name, "", null) is { } taken
                ? throw taken.Element.Refuse($"{Wording.Quote(name)} is also the name of a common cause event. Rename it.")
                : InputEvent.OnDemand(probability);
            Array.ForEach(members, member => ways[member].Add(name));
        }

        group.Members.ForEach(member => Gates.Add(Gate.Or(member, ways[member])));
    }
}
