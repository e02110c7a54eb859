using Rams.Contracts.Api;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;

namespace Rams.Analyses.Trees;

/// <summary>A gate as a model file writes it: its name, and one field that gives its kind and inputs.</summary>
internal sealed record TreeGate
{
    public required string Name { get; init; }

    public string? Description { get; init; }

    public IReadOnlyList<string>? And { get; init; }

    public IReadOnlyList<string>? Or { get; init; }

    /// <summary>How many of <see cref="Of"/> must occur.</summary>
    public int? AtLeast { get; init; }

    public IReadOnlyList<string>? Of { get; init; }

    public string? Not { get; init; }

    public IReadOnlyList<string>? Xor { get; init; }

    /// <summary>An input that passes only while <see cref="Condition"/> occurs.</summary>
    public string? Inhibit { get; init; }

    public string? Condition { get; init; }

    public Gate Build(string path)
    {
        if (new object?[] { And, Or, AtLeast, Not, Xor, Inhibit }.Count(field => field is not null) != 1 || AtLeast is null != Of is null || Inhibit is null != Condition is null)
        {
            throw new InvalidInputException(path, $"Give gate {Wording.Quote(Name)} one of 'and', 'or', 'not', 'xor', 'atLeast' with 'of', or 'inhibit' with 'condition'.");
        }

        var gate = this switch
        {
            { And: { } inputs } => Gate.And(Name, inputs),
            { Or: { } inputs } => Gate.Or(Name, inputs),
            { Xor: { } inputs } => Gate.Xor(Name, inputs),
            { Not: { } input } => Gate.Not(Name, input),
            { AtLeast: { } k, Of: { } inputs } => Gate.AtLeast(Name, k, inputs),
            _ => Gate.And(Name, Inhibit!, Condition!),
        };
        return gate.Inputs.Count > 0 ? gate : throw new InvalidInputException(path, $"Gate {Wording.Quote(Name)} has no inputs. List them.");
    }
}
