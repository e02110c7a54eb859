using Rams.Contracts.Systems;
using Rams.Dashboard.Parts;
using Rams.Formats.Definitions;

namespace Rams.Dashboard.Systems;

/// <summary>One box of a system's diagram, with those that lead to it.</summary>
/// <param name="Logic">For a gate; null for an event.</param>
/// <param name="Look">A class of the stylesheet.</param>
public sealed record SystemNode(string Name, string? Logic, string? Asset, string? Remark, string Look, IReadOnlyList<SystemNode> Inputs)
{
    private const double LargeShare = 0.25;

    /// <summary>A gate that several others use is drawn out once, so the diagram never outgrows the definition.</summary>
    public static SystemNode Of(SystemDefinition system, SystemRisk risk)
    {
        var (drawn, risks) = (new HashSet<string>(), risk.Events.ToDictionary(item => item.Name));
        return system.Needed is { } needed
            ? new SystemNode(risk.Name, $"{needed} of {system.Events.Count} must work", null, null, "gate", [.. system.Events.Select(given => Node(given.Name))])
            : Node(SystemRules.Tops(system)[0]);

        SystemNode Node(string name) => system.Gates?.FirstOrDefault(other => other.Name == name) is not { } gate ? Event(name, system, risks.GetValueOrDefault(name))
            : drawn.Add(name) ? new SystemNode(name, LogicOf(gate), null, gate.Description, "gate", [.. gate.Inputs().Select(Node)])
            : new SystemNode(name, LogicOf(gate), null, "As drawn above", "gate", []);
    }

    public static string ShareOf(EventRisk risk) => risk.Share is > 0 and < 0.001 ? "<\u00a00.1\u00a0%" : Show.Percent(risk.Share);

    private static string LogicOf(SystemGate gate) => gate.AtLeast is { } least ? $"AT LEAST {least} OF {gate.Inputs().Count}" : gate.And is null ? "OR" : "AND";

    private static SystemNode Event(string name, SystemDefinition system, EventRisk? risk)
    {
        var (remark, look) = risk switch
        {
            { Basis: EventBasis.Unknown } => ("No figures", "unknown"),
            { Basis: EventBasis.Failed } => ("Failed", "failed"),
            { Share: { } share } => ($"{ShareOf(risk)} of the risk", share >= LargeShare ? "driver" : ""),
            _ => (null, ""),
        };
        var given = system.Events.First(other => other.Name == name);
        var cause = system.CommonCauses?.Where(cause => cause.Members.Contains(name)).Select(cause => $"common cause {cause.Name}").FirstOrDefault();
        return new SystemNode(name, null, given.Asset, string.Join(" · ", new[] { given.Description, remark, cause }.OfType<string>()), look, []);
    }
}
