using Rams.Contracts.Api;
using Rams.Reliability.BlockDiagrams;
using static System.FormattableString;

namespace Rams.Analyses.Systems;

/// <summary>A block as written: its parts under <c>series</c>, <c>parallel</c>, <c>of</c> or <c>standby</c>.</summary>
internal sealed record BlockField(
    string Name,
    IReadOnlyList<string>? Series = null,
    IReadOnlyList<string>? Parallel = null,
    int? Needed = null,
    IReadOnlyList<string>? Of = null,
    IReadOnlyList<string>? Standby = null,
    double? Switching = null)
{
    public (string Field, IReadOnlyList<string> Names) Parts() => this switch
    {
        { Series: [_, ..] parts, Parallel: null, Needed: null, Of: null, Standby: null, Switching: null } => ("series", parts),
        { Series: null, Parallel: [_, ..] parts, Needed: null, Of: null, Standby: null, Switching: null } => ("parallel", parts),
        { Series: null, Parallel: null, Needed: { } needed, Of: [_, ..] parts, Standby: null, Switching: null } => needed >= 1 && needed <= parts.Count
            ? ("of", parts)
            : throw new InvalidInputException("needed", Invariant($"{needed} is out of range. Give how many of the parts must work, from 1 to {parts.Count}.")),
        { Series: null, Parallel: null, Needed: null, Of: null, Standby: [_, ..] parts } => ("standby", parts),
        _ => throw new InvalidInputException("", "List the block's parts under one of 'series', 'parallel', 'of' with 'needed', or 'standby', which may have 'switching'."),
    };

    public Block ToBlock() => new(Name, Needed ?? Series?.Count ?? 1, Parts().Names);
}
