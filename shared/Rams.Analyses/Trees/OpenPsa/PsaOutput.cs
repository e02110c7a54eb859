using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>The result of a model with event trees, phases or several top gates, for programs and for people.</summary>
internal static class PsaOutput
{
    public static JsonElement ToJson(PsaResult result) => Analysis.ToJson(new
    {
        Sequences = result.Sequences.Select(sequence => new
        {
            sequence.InitiatingEvent,
            sequence.EventTree,
            sequence.Name,
            sequence.Phase.Alignment,
            Phase = sequence.Phase.Name,
            sequence.Phase.TimeFraction,
            sequence.Probability,
            sequence.FrequencyPerYear,
            CutSetCount = sequence.CutSets?.Count,
            CutSets = (sequence.CutSets?.Leading ?? []).Select(set => new { set.Events, set.Probability }),
        }),
        FaultTrees = result.FaultTrees.Select(ToJson),
        result.Notes,
    });

    public static Report ToReport(PsaResult result)
    {
        var sequences = ReportTable.Of(
            "Sequences",
            result.Sequences,
            ("Phase", row => Label(row.Phase)),
            ("Initiating event", row => row.InitiatingEvent ?? row.EventTree),
            ("Sequence", row => row.Name),
            ("Probability", row => row.Probability),
            ("Frequency (/y)", row => row.FrequencyPerYear),
            ("Minimal cut sets", row => row.CutSets?.Count),
            ("Leading cut set", row => Leading(row.CutSets?.Leading)));
        var trees = ReportTable.Of(
            "Fault trees",
            result.FaultTrees,
            ("Phase", row => Label(row.Phase)),
            ("Share of time", row => row.Phase.Name is null ? (double?)null : row.Phase.TimeFraction),
            ("Top gate", row => row.Result.Tree.Top),
            ("Probability", row => row.Result.Top.Probability),
            ("Minimal cut sets", row => row.Result.CutSetCount),
            ("Leading cut set", row => Leading(row.Result.CutSets)));
        var details = result.FaultTrees.SelectMany(tree => FaultTreeReport.Of(tree.Result).Tables.Select(table => table with { Title = $"{table.Title}: {Label(tree)}" }));
        return new("Open-PSA model")
        {
            Tables = [.. new[] { sequences, trees }.Where(table => table.Rows.Count > 0).Select(FaultTreeReport.WithoutEmptyColumns), .. details],
            Notes = [.. result.FaultTrees.SelectMany(tree => FaultTreeReport.Notes(tree.Result).Select(note => $"{Label(tree)}: {note}")), .. result.Notes],
        };
    }

    private static JsonObject ToJson(PsaFaultTree tree)
    {
        var json = JsonObject.Create(FaultTreeJson.ToElement(tree.Result))!;
        json.Insert(1, "alignment", tree.Phase.Alignment);
        json.Insert(2, "phase", tree.Phase.Name);
        json.Insert(3, "timeFraction", tree.Phase.TimeFraction);
        return json;
    }

    private static string? Label(PsaPhase phase) => phase.Name is null ? null : $"{phase.Alignment}.{phase.Name}";

    private static string Label(PsaFaultTree tree) => Label(tree.Phase) is { } phase ? $"{tree.Result.Tree.Top} in {phase}" : tree.Result.Tree.Top;

    private static string? Leading(List<CutSetRow>? sets) => sets is [var first, ..] ? FaultTreeReport.Members(first.Events) : null;
}
