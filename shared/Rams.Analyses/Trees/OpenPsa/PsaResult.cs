namespace Rams.Analyses.Trees.OpenPsa;

internal sealed record PsaFaultTree(PsaPhase Phase, FaultTreeResult Result);

/// <param name="Count">Null where the sets outgrow the limits.</param>
internal sealed record PsaCutSets(double? Count, List<CutSetRow> Leading);

/// <param name="Value">The probability given the initiating event, or else the frequency per year.</param>
/// <param name="CutSets">Null where the sequence is not one formula.</param>
internal sealed record PsaSequence(PsaPhase Phase, string? InitiatingEvent, string EventTree, string Name, double Value, bool IsFrequency, PsaCutSets? CutSets)
{
    public double? Probability => IsFrequency ? null : Value;

    public double? FrequencyPerYear => IsFrequency ? Value : null;
}

/// <summary>All that is solved of an Open-PSA model.</summary>
internal sealed class PsaResult
{
    public List<PsaFaultTree> FaultTrees { get; } = [];

    public List<PsaSequence> Sequences { get; } = [];

    public List<string> Notes { get; } = [];
}
