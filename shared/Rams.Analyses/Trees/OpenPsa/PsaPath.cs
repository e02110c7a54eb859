using System.Collections.Immutable;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>What has been passed and collected on one way through an event tree.</summary>
internal sealed record PsaPath(string? InitiatingEvent)
{
    /// <summary>The state that each functional event took.</summary>
    public ImmutableDictionary<string, string> States { get; init; } = [];

    public ImmutableDictionary<string, bool> Houses { get; init; } = [];

    /// <summary>The gates and events that all occur on this path.</summary>
    public ImmutableList<string> Formulas { get; init; } = [];

    /// <summary>The product of the collected expressions. Paths share the object if they parted after the last of these.</summary>
    public PsaAmount? Factor { get; init; }

    /// <summary>The event tree that the path goes on to, once its sequence's instructions are done.</summary>
    public PsaElement? Link { get; init; }
}
