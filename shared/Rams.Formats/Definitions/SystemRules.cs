using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Systems;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What a system must satisfy before it is stored. Whether its assets exist can change at any time, so that shows in its state instead.</summary>
public sealed class SystemRules
{
    private const int MaxEvents = 200;
    private const int MaxGates = 200;

    private readonly SystemDefinition system;
    private readonly IReadOnlyList<SystemGate> gates;
    private readonly HashSet<string> events;
    private readonly Dictionary<string, string> places = [];
    private readonly List<InputProblem> problems = [];

    private SystemRules(SystemDefinition system) => (this.system, gates, events) = (system, system.Gates ?? [], [.. system.Events.Select(given => given.Name)]);

    public static IReadOnlyList<InputProblem> Problems(string name, SystemDefinition system)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(system);
        var rules = new SystemRules(system);
        if (system.Events.Count is 0 or > MaxEvents || rules.gates.Count > MaxGates)
        {
            return [new("events", $"There are {system.Events.Count} events and {rules.gates.Count} gates. Give 1 to {MaxEvents} events and at most {MaxGates} gates.")];
        }

        rules.CheckHead(name);
        rules.CheckEvents();
        rules.CheckCommonCauses();
        rules.CheckStructure();
        return rules.problems.Count > 0 ? rules.problems : [.. SystemSense.Problems(system)];
    }

    /// <summary>The gates that could be the top: the one named, or else those that no other uses.</summary>
    public static IReadOnlyList<string> Tops(SystemDefinition system)
    {
        ArgumentNullException.ThrowIfNull(system);
        return system.Top is { } top ? [top] : system.Gates is { } all ? [.. all.Select(gate => gate.Name).Except(all.SelectMany(gate => gate.Inputs()))] : [];
    }

    private void CheckHead(string name)
    {
        Refuse("name", Names.Fault(name));
        RefuseIf(name.Contains('/', StringComparison.Ordinal) || name.Contains("%2F", StringComparison.OrdinalIgnoreCase) || name is "." or "..", "name", $"{Wording.Quote(name)} cannot stand in an address. Use a name without a slash that is more than dots.");
        RefuseIf((system.Name ?? name) != name, "name", $"{Wording.Quote(system.Name ?? "")} differs from the name it is sent under, {Wording.Quote(name)}. Make them agree, or leave the field out.");
        Refuse("description", Names.FreeTextFault(system.Description));
        Number("costs.failure", system.Costs?.Failure, 1e15);
        Number("costs.downTimePerHour", system.Costs?.DownTimePerHour, 1e15);
        Number("target.probability", system.Target?.Probability, 1);
        Time("target.failureRate", system.Target?.FailureRate, isRate: true);
        RefuseIf(system.Target is { FailureRate: null, Probability: null }, "target", "It is empty. Give failureRate, probability or both, or leave it out.");
        RefuseIf(system.Horizon is { } horizon && !(horizon is { IsTime: true, IsRate: false } && horizon.InDays() is >= 1 and <= 3650), "horizon", $"'{system.Horizon}' is not a time from '1 d' to '10 y'. Give one, such as '30 d'.");
    }

    private void CheckEvents()
    {
        var bound = new Dictionary<(string, string), string>();
        foreach (var (index, given) in system.Events.Index())
        {
            var (name, path) = (given.Name, Declare($"events[{index}]", given.Name, given.Description));
            Time($"{path}.frequency", given.Frequency, isRate: true);
            Time($"{path}.failureRate", given.FailureRate, isRate: true);
            Time($"{path}.meanDownTime", given.MeanDownTime, isRate: false);
            Time($"{path}.testInterval", given.TestInterval, isRate: false);
            Number($"{path}.probability", given.Probability, 1);
            RefuseIf(given.TestInterval?.Value == 0, $"{path}.testInterval", "An interval cannot be 0. Leave it out for a failure that shows at once.");
            switch (given)
            {
                case { Asset: { } asset, FailureMode: { } mode, FailureRate: null, Frequency: null, Probability: null }:
                    Refuse($"{path}.asset", Names.Fault(asset));
                    Refuse($"{path}.failureMode", Names.Fault(mode));
                    RefuseIf(!(given.MeanDownTime?.Value > 0), $"{path}.meanDownTime", "Missing or 0. Say how long a failure lasts once it is noticed, such as '8 h'.");
                    RefuseIf(given.TestInterval is not null, $"{path}.testInterval", "The asset's plan sets its tests. Remove this, and give the failure mode 'hidden: true'.");
                    RefuseIf(!bound.TryAdd((asset, mode), name), path, $"It is the same failure as the event {Wording.Quote(bound[(asset, mode)])}. Keep one, and name it in as many gates as need it.");
                    break;
                case { Asset: null, FailureMode: null, FailureRate: not null, Frequency: null, Probability: null }:
                    RefuseIf(!(given.MeanDownTime?.Value > 0) && given.TestInterval is null, $"{path}.meanDownTime", "Missing or 0. Give a meanDownTime, a testInterval or both. An event that takes no time has a frequency instead.");
                    break;
                case { Asset: null, FailureMode: null, FailureRate: null, MeanDownTime: null, TestInterval: null } when (given.Frequency is null) != (given.Probability is null):
                    break;
                default:
                    Refuse(path, "These fields describe no event. Give asset, failureMode and meanDownTime; or failureRate with meanDownTime or testInterval; or a frequency or a probability alone.");
                    break;
            }
        }
    }

    private void CheckCommonCauses()
    {
        var struck = new HashSet<string>();
        foreach (var (index, cause) in (system.CommonCauses ?? []).Index())
        {
            var path = Declare($"commonCauses[{index}]", cause.Name, description: null);
            Number($"{path}.beta", cause.Beta, 1);
            RefuseIf(cause.Members.Count < 2, $"{path}.members", "A common cause strikes at least two events. Name them.");
            foreach (var member in cause.Members)
            {
                Refuse($"{path}.members", !events.Contains(member) ? Unknown("event", member, events)
                    : !struck.Add(member) ? $"{Wording.Quote(member)} has a common cause already. Name each event once."
                    : null);
            }
        }
    }

    private void CheckStructure()
    {
        if (system.Needed is { } needed)
        {
            RefuseIf(needed < 1 || needed > system.Events.Count, "needed", $"{needed} of {system.Events.Count} units is not possible. Give 1 to {system.Events.Count}.");
            RefuseIf(system.Gates is not null || system.Top is not null, "needed", "A redundancy group has no gates and no top. Keep either 'needed' or those.");
            return;
        }

        RefuseIf(gates.Count == 0, "gates", "Missing. Give 'gates' for a fault tree, or 'needed' for a redundancy group.");
        foreach (var (index, gate) in gates.Index())
        {
            CheckGate(Declare($"gates[{index}]", gate.Name, gate.Description), gate);
        }

        if (problems.Count == 0)
        {
            CheckTree(gates.ToDictionary(gate => gate.Name));
        }
    }

    private void CheckGate(string path, SystemGate gate)
    {
        var inputs = gate.Inputs();
        if (inputs.Count == 0 || new[] { gate.And, gate.Or, gate.Of }.Count(list => list is not null) != 1 || (gate.AtLeast is null) != (gate.Of is null))
        {
            Refuse(path, "These fields describe no gate. Give one of 'and: [...]', 'or: [...]', or 'atLeast: 2' with 'of: [...]'.");
            return;
        }

        RefuseIf(gate.AtLeast < 1 || gate.AtLeast > inputs.Count, $"{path}.atLeast", $"{gate.AtLeast} of {inputs.Count} inputs is not possible. Give 1 to {inputs.Count}.");
        RefuseIf(inputs.Distinct().Count() < inputs.Count, path, "It names an input twice. Name each once.");
        var known = gates.Select(other => other.Name).Concat(events).ToList();
        if (inputs.Except(known).FirstOrDefault() is { } unknown)
        {
            Refuse(path, Unknown("gate or event", unknown, known));
        }
    }

    private void CheckTree(Dictionary<string, SystemGate> byName)
    {
        var (seen, trail) = (new HashSet<string>(), new List<string>());
        if (byName.Keys.Any(Loops))
        {
            Refuse(places[trail[^1]], $"{Wording.Quote(trail[^1])} is its own input: {string.Join(" → ", trail[trail.IndexOf(trail[^1])..])}. Break the loop.");
            return;
        }

        var tops = Tops(system);
        if (tops is not [var top] || !byName.ContainsKey(top))
        {
            Refuse("top", system.Top is { } named ? Unknown("gate", named, byName.Keys) : $"No gate uses {string.Join(" or ", tops.Select(Wording.Quote))}. Join them under one gate.");
            return;
        }

        // What the top does not reach would add nothing to the risk, and nobody would notice.
        seen.Clear();
        Loops(top);
        foreach (var name in byName.Keys.Concat(events).Except(seen))
        {
            Refuse(places[name], $"Nothing under {Wording.Quote(top)} uses {Wording.Quote(name)}. Name it in a gate, or remove it.");
        }

        bool Loops(string name)
        {
            trail.Add(name);
            if (trail.IndexOf(name) < trail.Count - 1 || (seen.Add(name) && byName.TryGetValue(name, out var gate) && gate.Inputs().Any(Loops)))
            {
                return true;
            }

            trail.RemoveAt(trail.Count - 1);
            return false;
        }
    }

    /// <returns>The path.</returns>
    private string Declare(string path, string name, string? description)
    {
        Refuse($"{path}.name", Names.Fault(name) ?? (places.TryAdd(name, path) ? null : $"{Wording.Quote(name)} names {places[name]} too. Give each its own name."));
        Refuse($"{path}.description", Names.FreeTextFault(description));
        return path;
    }

    private static string Unknown(string what, string name, IEnumerable<string> known) =>
        $"There is no {what} {Wording.Quote(name)}. {(Wording.Nearest(name, known) is { } nearest ? $"Did you mean {Wording.Quote(nearest)}?" : "Define it, or correct the name.")}";

    private void Number(string field, double? value, double most) =>
        RefuseIf(value is { } given && !(given >= 0 && given <= most), field, Invariant($"{value} is out of range. Give a number from 0 to {most:G3}."));

    private void Time(string field, Quantity? value, bool isRate) => Refuse(
        field,
        value is null ? null
        : !value.IsTime || value.IsRate != isRate ? $"'{value}' is not {(isRate ? "a rate in time. Write it like '0.05 /y'" : "a length of time. Write it like '8 h' or '6 mo'")}."
        : value.Value is not (0 or (>= 1e-15 and <= 1e15)) ? $"'{value}' is out of range. Give 0, or an amount from 1e-15 to 1e15."
        : null);

    private void RefuseIf(bool isWrong, string field, string reason) => Refuse(field, isWrong ? reason : null);

    private void Refuse(string field, string? reason)
    {
        if (reason is not null)
        {
            problems.Add(new InputProblem(field, reason));
        }
    }
}
