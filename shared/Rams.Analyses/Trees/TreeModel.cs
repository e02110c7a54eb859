using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees;

/// <summary>A model's logic and failure data, checked. Times are in years.</summary>
/// <param name="Gates">With the house events.</param>
/// <param name="Time">The mission time, or infinity for the long run.</param>
internal sealed record TreeLogic(IReadOnlyList<Gate> Gates, IReadOnlyList<CommonCause> CommonCauses, IReadOnlyDictionary<string, InputEvent> Inputs, double Time);

/// <summary>The fields that fault trees and event trees share.</summary>
internal abstract record TreeModel
{
    public IReadOnlyList<TreeGate> Gates { get; init; } = [];

    public IReadOnlyList<TreeEvent> Events { get; init; } = [];

    public IReadOnlyList<CommonCause> CommonCauses { get; init; } = [];

    /// <summary>The time since all was new, at which the tree is worked out. Without it, the long run.</summary>
    public Quantity? MissionTime { get; init; }

    /// <exception cref="InvalidInputException">A gate or event is faulty, or a name is unknown or used twice.</exception>
    public TreeLogic Logic()
    {
        var names = new HashSet<string>();
        ModelFields.Refuse(Named("gates", Gates.Select(gate => gate.Name))
            .Concat(Named("events", Events.Select(each => each.Name)))
            .Concat(Named("commonCauses", CommonCauses.Select(cause => cause.Name)))
            .Where(entry => !names.Add(entry.Name))
            .Select(entry => new InputProblem($"{entry.Path}.name", $"{Wording.Quote(entry.Name)} already names a gate, event or common cause. Give each its own name.")));
        names.ExceptWith(CommonCauses.Select(cause => cause.Name));

        var gates = Gates.Select((gate, i) => gate.Build(Invariant($"gates[{i}]"))).ToList();
        ModelFields.Refuse(gates.SelectMany((gate, i) => gate.Inputs.Select(input => (Path: Invariant($"gates[{i}]"), Name: input)))
            .Concat(CommonCauses.SelectMany((cause, i) => cause.Members.Select(member => (Path: Invariant($"commonCauses[{i}].members"), Name: member))))
            .Where(use => !names.Contains(use.Name))
            .Take(20)
            .Select(use => Unknown(use.Path, use.Name)));

        var inputs = new Dictionary<string, InputEvent>();
        foreach (var (i, each) in Events.Index())
        {
            if (each.Build(Invariant($"events[{i}]"), MissionTime is not null) is { } input)
            {
                inputs[each.Name] = input;
            }
            else
            {
                gates.Add(Gate.House(each.Name, each.House == true));
            }
        }

        return new TreeLogic(gates, CommonCauses, inputs, MissionTime?.Years("missionTime") ?? double.PositiveInfinity);
    }

    protected IEnumerable<string> Names() => Gates.Select(gate => gate.Name).Concat(Events.Select(each => each.Name));

    protected InputProblem Unknown(string field, string name) =>
        new(field, $"There is no gate or event {Wording.Quote(name)}. {(Wording.Nearest(name, Names()) is { } nearest ? $"Did you mean {Wording.Quote(nearest)}?" : "Define it under 'gates' or 'events'.")}");

    /// <summary>Warns of what is defined and has no effect, which is often an input left out by mistake.</summary>
    protected IEnumerable<string> UnusedNote(IEnumerable<string> used) => Names().Except(used).ToList() is { Count: > 0 } unused
        ? [$"Defined but not used: {string.Join(", ", unused.Take(20))}{(unused.Count > 20 ? ", ..." : ".")}"]
        : [];

    protected static IEnumerable<(string Path, string Name)> Named(string field, IEnumerable<string> names) => names.Select((name, i) => (Invariant($"{field}[{i}]"), name));
}
