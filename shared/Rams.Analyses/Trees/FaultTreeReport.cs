using static System.FormattableString;

namespace Rams.Analyses.Trees;

internal static class FaultTreeReport
{
    private const int ShownEvents = 30;

    public static Report Of(FaultTreeResult result)
    {
        Figure[] figures =
        [
            new("Probability", result.Top.Probability),
            new("Frequency", result.HasFrequency ? result.Top.Frequency : (double?)null, "/y"),
            new("Mean time between failures", 1 / result.Top.Frequency, "y"),
            new("Minimal cut sets", result.CutSetCount),
            new("Minimal path sets", result.PathSetCount),
        ];
        return new($"Fault tree: {result.Tree.Top}")
        {
            Figures = [.. figures.Where(figure => figure.Value.Number is not null)],
            Tables = [.. Tables(result).Where(table => table.Rows.Count > 0).Select(WithoutEmptyColumns)],
            Plots = result.Curve is null ? [] : [new("Top event over the mission", new("Time", "y"), new("Probability"), [new("Probability", result.Curve)])],
            Notes = [.. Notes(result)],
        };
    }

    private static ReportTable[] Tables(FaultTreeResult result) =>
    [
        ReportTable.Of(
            "Leading cut sets",
            result.CutSets,
            ("Events", set => Members(set.Events)),
            ("Probability", set => set.Probability),
            ("Frequency (/y)", set => result.HasFrequency ? set.FrequencyPerYear : (double?)null),
            ("Importance", set => set.Importance)),
        ReportTable.Of("Leading path sets", result.PathSets, ("Events", set => Members(set.Events)), ("Probability that none occurs", set => set.Probability)),
        ReportTable.Of(
            "Importance",
            result.Events.Take(ShownEvents),
            ("Event", row => row.Importance.Name),
            ("Probability", row => row.Importance.State.Probability),
            ("Birnbaum", row => row.Importance.Birnbaum),
            ("Vesely-Fussell", row => row.VeselyFussell),
            ("Improvement", row => row.Importance.ImprovementPotential),
            ("Criticality", row => row.Importance.Criticality),
            ("Structural", row => row.Structural),
            ("Order", row => (double?)row.SmallestOrder)),
        ReportTable.Of(
            "Overhaul intervals",
            result.Intervals,
            ("Event", row => row.Event),
            ("Now (h)", row => 24 * row.IntervalDays),
            ("Best (h)", row => row.BestIntervalDays is { } days ? (Cell)(24 * days) : "never")),
    ];

    public static IEnumerable<string> Notes(FaultTreeResult result)
    {
        if (result.Events.Count > ShownEvents)
        {
            yield return Invariant($"The {ShownEvents} most critical of {result.Events.Count:N0} events are shown. The JSON result has them all.");
        }

        if (result.IsVeselyFussellExact == false)
        {
            yield return "Vesely-Fussell importance is the sum over an event's cut sets, which is an upper bound.";
        }

        foreach (var note in result.Notes)
        {
            yield return note;
        }
    }

    public static string Members(IReadOnlyList<string> events) => events.Count == 0 ? "(no event)" : string.Join(", ", events);

    public static ReportTable WithoutEmptyColumns(ReportTable table)
    {
        var kept = Enumerable.Range(0, table.Columns.Count).Where(column => table.Rows.Any(row => row[column] != default(Cell))).ToList();
        return table with { Columns = [.. kept.Select(column => table.Columns[column])], Rows = [.. table.Rows.Select(row => kept.Select(column => row[column]).ToArray())] };
    }
}
