using Rams.Reliability.FaultTrees.Diagrams;
using Rams.Reliability.Numerics;
using static System.FormattableString;

namespace Rams.Reliability.FaultTrees;

/// <summary>The logic that leads from independent basic events to a top event (Vatn 2007, chapter 17). An input that names no gate is a basic event.</summary>
public sealed class FaultTree
{
    /// <summary>The most gates and events, together, under one top event.</summary>
    public const int MostElements = 200_000;

    private readonly Dictionary<string, Gate> gatesByName = [];
    private readonly Dictionary<string, CommonCause> causesByMember = [];
    private readonly Dictionary<string, CommonCause> causesByName = [];
    private readonly Dictionary<string, int> eventIndexes = [];
    private readonly List<string> events = [];
    private readonly List<Gate> gatesBottomUp = [];

    /// <param name="top">A gate, or a basic event.</param>
    /// <param name="gates">Those that the top does not reach are left out.</param>
    /// <exception cref="ArgumentException">A gate or group is malformed, or gates form a loop.</exception>
    public FaultTree(string top, IEnumerable<Gate> gates, IEnumerable<CommonCause>? commonCauses = null)
    {
        ArgumentNullException.ThrowIfNull(top);
        ArgumentNullException.ThrowIfNull(gates);
        Top = top;
        foreach (var gate in gates)
        {
            Add(gate);
        }

        foreach (var cause in commonCauses ?? [])
        {
            Add(cause);
        }

        Walk();
        IsCoherent = gatesBottomUp.TrueForAll(gate => gate.Kind is not (GateKind.Not or GateKind.Xor));
    }

    public string Top { get; }

    /// <summary>The gates that the top reaches, each after its inputs.</summary>
    public IReadOnlyList<Gate> Gates => gatesBottomUp;

    /// <summary>The basic events that the top reaches, with one for each common cause. Every list by event has this order.</summary>
    public IReadOnlyList<string> Events => events;

    /// <summary>Whether the tree is free of not and xor, so that no repair can cause the top event.</summary>
    public bool IsCoherent { get; }

    /// <summary>The place of a basic event in <see cref="Events"/>, or −1.</summary>
    public int IndexOf(string name) => eventIndexes.TryGetValue(name, out var index) ? index : -1;

    /// <summary>
    /// The state of each of <see cref="Events"/>. A member of a common cause keeps the share 1 − β of its rate or probability.
    /// The common event gets the share β, as the geometric mean over members that differ.
    /// </summary>
    /// <param name="inputs">The failure data of a basic event, all causes included. It is not asked about a common cause's own name.</param>
    /// <param name="time">Infinity gives the long run.</param>
    public EventState[] States(Func<string, InputEvent> inputs, double time = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        var states = new EventState[events.Count];
        for (var i = 0; i < states.Length; i++)
        {
            states[i] = causesByName.TryGetValue(events[i], out var cause)
                ? CommonState(cause, inputs, time)
                : inputs(events[i]).At(time, 1 - (CauseOf(events[i])?.Beta ?? 0));
        }

        return states;
    }

    /// <summary>Builds the tree's binary decision diagrams: the costly step, which needs no failure data.</summary>
    /// <exception cref="WorkLimitException">The diagrams outgrow the limits.</exception>
    public CompiledFaultTree Compile(WorkLimits? limits = null)
    {
        // Small trees end before the compiler looks at the clock, and one analysis may hold very many.
        limits?.Check();
        return new(this, DeepStack.Run(events.Count + gatesBottomUp.Count, () => Compiler.Compile(this, limits ?? new WorkLimits())));
    }

    internal CommonCause? CauseOf(string member) => causesByMember.GetValueOrDefault(member);

    private static EventState CommonState(CommonCause cause, Func<string, InputEvent> inputs, double time)
    {
        var shares = cause.Members.Select(member => inputs(member).At(time, cause.Beta)).ToList();
        double Mean(Func<EventState, double> figure) => Math.Exp(shares.Average(share => Math.Log(figure(share))));
        return shares.TrueForAll(share => share == shares[0])
            ? shares[0]
            : new(Mean(share => share.Probability), Mean(share => share.Frequency), Mean(share => share.Restorations));
    }

    private void Add(Gate gate)
    {
        if (!gatesByName.TryAdd(gate.Name, gate))
        {
            throw new ArgumentException($"Two gates are named '{gate.Name}'. Give each its own name.");
        }

        if (gate.Kind == GateKind.Not && gate.Inputs.Count != 1)
        {
            throw new ArgumentException(Invariant($"The not gate '{gate.Name}' has {gate.Inputs.Count} inputs. Give it one."));
        }

        if (gate.Kind == GateKind.AtLeast && (gate.K < 1 || gate.K > gate.Inputs.Count))
        {
            throw new ArgumentException(Invariant($"Gate '{gate.Name}' asks for at least {gate.K} of {gate.Inputs.Count} inputs. Give a number from 1 to {gate.Inputs.Count}."));
        }

        if (gate.Kind is GateKind.AtLeast or GateKind.Xor && gate.Inputs.Distinct().Count() < gate.Inputs.Count)
        {
            throw new ArgumentException($"Gate '{gate.Name}' counts '{gate.Inputs.GroupBy(input => input).First(same => same.Count() > 1).Key}' twice. List each input once.");
        }
    }

    private void Add(CommonCause cause)
    {
        Guard.Probability(cause.Beta, $"The beta of '{cause.Name}'");
        if (gatesByName.ContainsKey(cause.Name) || causesByMember.ContainsKey(cause.Name) || !causesByName.TryAdd(cause.Name, cause))
        {
            throw new ArgumentException($"The name of common cause '{cause.Name}' is taken. Give it its own.");
        }

        if (cause.Members.Count < 2)
        {
            throw new ArgumentException($"Common cause '{cause.Name}' needs two or more members.");
        }

        foreach (var member in cause.Members)
        {
            if (gatesByName.ContainsKey(member) || causesByName.ContainsKey(member))
            {
                throw new ArgumentException($"'{member}' in common cause '{cause.Name}' is not a basic event. List basic events only.");
            }

            if (!causesByMember.TryAdd(member, cause))
            {
                throw new ArgumentException($"'{member}' is listed twice as a member of a common cause. Keep it in one group, once.");
            }
        }
    }

    // Depth first, on a stack of our own: a tree may be a chain of any length.
    private void Walk()
    {
        var (path, positions) = (new List<Gate>(), new List<int>());
        var (entered, finished) = (new HashSet<string>(), new HashSet<string>());
        void Visit(string name)
        {
            if (!gatesByName.TryGetValue(name, out var gate))
            {
                AddEvent(name);
            }
            else if (entered.Add(name))
            {
                path.Add(gate);
                positions.Add(0);
            }
            else if (!finished.Contains(name))
            {
                var loop = path.SkipWhile(each => each.Name != name).Select(each => each.Name).ToList();
                throw new ArgumentException($"Gate '{name}' is an input to itself: {string.Join(" > ", loop.Take(10))}{(loop.Count > 10 ? " > ..." : "")} > {name}. Break the loop.");
            }
        }

        Visit(Top);
        while (path.Count > 0)
        {
            var gate = path[^1];
            if (positions[^1] < gate.Inputs.Count)
            {
                Visit(gate.Inputs[positions[^1]++]);
                continue;
            }

            finished.Add(gate.Name);
            gatesBottomUp.Add(gate);
            path.RemoveAt(path.Count - 1);
            positions.RemoveAt(path.Count);
        }

        if (events.Count + gatesBottomUp.Count > MostElements)
        {
            throw new ArgumentException(Invariant($"The tree has {events.Count + gatesBottomUp.Count:N0} gates and events, and the limit is {MostElements:N0}. Analyse it in parts."));
        }
    }

    private void AddEvent(string name)
    {
        if (eventIndexes.TryAdd(name, events.Count))
        {
            events.Add(name);
            if (CauseOf(name) is { } cause)
            {
                AddEvent(cause.Name);
            }
        }
    }
}
