using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Reliability.EventTrees;
using Rams.Reliability.FaultTrees;
using static System.FormattableString;

namespace Rams.Analyses.Trees;

internal sealed record Initiator(string Name, Quantity Frequency);

/// <param name="Holds">The next barrier, or a consequence.</param>
/// <param name="Failure">The gate or event that means it fails.</param>
/// <param name="Probability">That it fails, independently of all else; in place of <paramref name="Failure"/>.</param>
internal sealed record TreeBarrier(string Name, string Holds, string Fails, string? Failure = null, double? Probability = null, string? Description = null);

/// <param name="Weight">The loss from one occurrence, in any one unit.</param>
internal sealed record TreeConsequence(string Name, double Weight = 0, string? Description = null);

internal sealed record SequenceStep(string Barrier, bool Fails);

internal sealed record SequenceRow(IReadOnlyList<SequenceStep> Steps, string Consequence, double Probability, double FrequencyPerYear);

internal sealed record ConsequenceRow(string Name, double Probability, double FrequencyPerYear, double LossPerYear);

internal sealed record EventTreeResult(
    double LossPerYear,
    double LossPerInitiatingEvent,
    IReadOnlyList<ConsequenceRow> Consequences,
    IReadOnlyList<SequenceRow> Sequences,
    IReadOnlyList<LossImportance> Barriers,
    IReadOnlyList<LossImportance> Events,
    IReadOnlyList<string> Notes);

/// <summary>How often an initiating event ends in each consequence, and which barrier matters most.</summary>
internal sealed record EventTreeModel : TreeModel, IAnalysisModel<EventTreeResult>
{
    public required Initiator Initiator { get; init; }

    /// <summary>The initiating event meets the first.</summary>
    public required IReadOnlyList<TreeBarrier> Barriers { get; init; }

    public required IReadOnlyList<TreeConsequence> Consequences { get; init; }

    public EventTreeResult Run() => Run(new WorkLimits());

    public EventTreeResult Run(WorkLimits limits)
    {
        var logic = Logic();
        ModelFields.DistinctNames(Consequences.Select(consequence => consequence.Name), "consequences");
        ModelFields.Refuse(Barriers.Take(EventTree.MostBarriers).SelectMany((barrier, i) => Problems(barrier, Invariant($"barriers[{i}]"))));
        var weights = Consequences.Index().ToDictionary(each => each.Item.Name, each => ModelFields.Amount(each.Item.Weight, Invariant($"consequences[{each.Index}].weight")));
        var barriers = Barriers.Select(barrier => new EventBarrier(barrier.Name, barrier.Failure ?? barrier.Name, barrier.Holds, barrier.Fails));
        var tree = ModelFields.At("", () => new EventTree(barriers, logic.Gates, logic.CommonCauses));
        InputEvent Input(string name) => logic.Inputs.GetValueOrDefault(name) ?? InputEvent.OnDemand(Barriers.First(barrier => barrier.Name == name).Probability!.Value);

        var outcome = tree.Evaluate(Initiator.Frequency.PerYear("initiator.frequency"), Input, name => weights[name], logic.Time, limits);
        var ends = outcome.Sequences.ToLookup(each => each.Sequence.Consequence);
        var consequences = Consequences.Select(each => new ConsequenceRow(
            each.Name, ends[each.Name].Sum(end => end.Probability), ends[each.Name].Sum(end => end.Frequency), each.Weight * ends[each.Name].Sum(end => end.Frequency)));
        return new EventTreeResult(
            outcome.Loss,
            outcome.Sequences.Sum(each => each.Probability * weights[each.Sequence.Consequence]),
            [.. consequences.OrderByDescending(row => row.LossPerYear)],
            [.. outcome.Sequences.Select(each => new SequenceRow([.. each.Sequence.Steps.Select(step => new SequenceStep(step.Barrier.Name, step.Fails))], each.Sequence.Consequence, each.Probability, each.Frequency))],
            [.. outcome.Barriers.OrderByDescending(row => row.Importance)],
            [.. outcome.Events.OrderByDescending(row => row.Importance)],
            [.. Notes(tree)]);
    }

    public Report Describe(EventTreeResult result) => new($"Event tree: {Initiator.Name}")
    {
        Figures = [new("Loss", result.LossPerYear, "a year"), new("Loss from one initiating event", result.LossPerInitiatingEvent)],
        Tables =
        [
            ReportTable.Of("Consequences", result.Consequences, ("Consequence", row => row.Name), ("Probability", row => row.Probability), ("Frequency (/y)", row => row.FrequencyPerYear), ("Loss (/y)", row => row.LossPerYear)),
            ReportTable.Of(
                "Sequences",
                result.Sequences,
                ("Sequence", row => string.Join(", ", row.Steps.Select(step => $"{step.Barrier} {(step.Fails ? "fails" : "holds")}"))),
                ("Consequence", row => row.Consequence),
                ("Probability", row => row.Probability),
                ("Frequency (/y)", row => row.FrequencyPerYear)),
            ReportTable.Of("Barriers", result.Barriers, ("Barrier", row => row.Name), ("Probability of failure", row => row.Probability), ("Importance (loss/y)", row => row.Importance)),
            ReportTable.Of("Basic events", result.Events, ("Event", row => row.Name), ("Probability", row => row.Probability), ("Importance (loss/y)", row => row.Importance)),
        ],
        Plots = Exceedance(result) is { Points.Count: > 1 } line
            ? [new("How often a loss is reached", new("Loss from one occurrence", IsLogarithmic: true), new("Frequency of that or more", "/y", IsLogarithmic: true), [line])]
            : [],
        Notes = result.Notes,
    };

    private PlotLine Exceedance(EventTreeResult result)
    {
        var ends = result.Consequences.Join(Consequences, row => row.Name, each => each.Name, (row, each) => (each.Weight, row.FrequencyPerYear))
            .Where(end => end.Weight > 0 && end.FrequencyPerYear > 0).ToList();
        var line = PlotLine.Of("Frequency", ends.Select(end => end.Weight).Distinct().Order(), weight => weight, weight => ends.Where(end => end.Weight >= weight).Sum(end => end.FrequencyPerYear));
        return line with { Style = PlotStyle.Points };
    }

    private IEnumerable<InputProblem> Problems(TreeBarrier barrier, string path)
    {
        var name = Wording.Quote(barrier.Name);
        if (barrier.Failure is null == barrier.Probability is null)
        {
            yield return new(path, $"Give barrier {name} either 'failure', a gate or event, or 'probability'.");
        }
        else if (barrier.Failure is { } failure && !Names().Contains(failure))
        {
            yield return Unknown($"{path}.failure", failure);
        }
        else if (barrier.Probability is < 0 or > 1)
        {
            yield return new($"{path}.probability", Invariant($"{barrier.Probability} is out of range. Give a probability from 0 to 1."));
        }
        else if (barrier.Probability is not null && Names().Concat(CommonCauses.Select(cause => cause.Name)).Contains(barrier.Name))
        {
            yield return new($"{path}.name", $"{name} also names a gate, event or common cause. Rename it, or give that as its 'failure'.");
        }

        if (Consequences.Any(consequence => consequence.Name == barrier.Name))
        {
            yield return new($"{path}.name", $"{name} also names a consequence. Give each its own name.");
        }

        var known = Barriers.Select(each => each.Name).Concat(Consequences.Select(each => each.Name));
        foreach (var (field, next) in new[] { (Field: "holds", Next: barrier.Holds), (Field: "fails", Next: barrier.Fails) }.Where(branch => !known.Contains(branch.Next)))
        {
            var remedy = Wording.Nearest(next, known) is { } nearest ? $"Did you mean {Wording.Quote(nearest)}?" : "Define it under 'barriers' or 'consequences'.";
            yield return new($"{path}.{field}", $"There is no barrier or consequence {Wording.Quote(next)}. {remedy}");
        }
    }

    private IEnumerable<string> Notes(EventTree tree)
    {
        var notes = UnusedNote([.. tree.Events, .. tree.Gates.Select(gate => gate.Name)])
            .Concat(Events.Where(each => each.Frequency is not null).Select(each => $"{each.Name} has a frequency and no duration, so no barrier is ever failed by it."));
        return Consequences.Any(each => each.Weight > 0) ? notes : notes.Append("No consequence has a weight, so the loss and every importance are 0.");
    }
}
