using Rams.Analyses;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Formats.Definitions;
using Rams.Planner.Risk;

namespace Rams.Planner.Analyses;

internal sealed record FmecaResult(IReadOnlyList<FmecaRow> Rows);

/// <summary>The criticality and the task of each failure mode of a class.</summary>
internal sealed record FmecaModel : IAnalysisModel<FmecaResult>
{
    public required AssetClass Class { get; init; }

    public FmecaResult Run() => ModelFields.Under("class", () =>
    {
        var name = Class.Name ?? "class";
        ClassRules.Check(name, Class);
        return new FmecaResult(Fmeca.Of(name, Class));
    });

    public Report Describe(FmecaResult result) => new("FMECA")
    {
        Tables =
        [
            ReportTable.Of(
                "Failure modes",
                result.Rows,
                ("Failure mode", row => row.FailureMode),
                ("Safety", row => FmecaSheet.NameOf(row.SafetyCriticality)),
                ("Punctuality", row => FmecaSheet.NameOf(row.PunctualityCriticality)),
                ("Cost of a failure", row => row.CostPerFailure),
                ("Task", row => RamsJson.Name(row.Task)),
                ("Interval (days)", row => row.IntervalDays),
                ("Cost a year", row => row.CostPerYear)),
        ],
        Notes = [.. result.Rows.Select(row => $"{row.FailureMode}: {row.Reason}")],
    };
}
