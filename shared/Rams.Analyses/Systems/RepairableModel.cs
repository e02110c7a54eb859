using Rams.Contracts.Definitions;
using Rams.Reliability.Redundancy;
using static System.FormattableString;

namespace Rams.Analyses.Systems;

internal sealed record ReliabilityPoint(double Time, double Reliability, double Unreliability);

internal sealed record CrewOutcome(int Crews, double? MeanTimeToFailure, double Unavailability);

internal sealed record RepairableResult(
    string Unit,
    double MeanTimeToFailure,
    double? LiApproximation,
    double FailureFrequency,
    double MeanDownTime,
    double Unavailability,
    ReliabilityPoint? Mission,
    IReadOnlyList<CrewOutcome> ByCrews,
    IReadOnlyList<ReliabilityPoint> Curve);

/// <summary>Redundant units that are repaired in service, and how often too few of them work.</summary>
internal sealed record RepairableModel : GroupModel, IAnalysisModel<RepairableResult>
{
    public Quantity? RepairRate { get; init; }

    public Quantity? Mttr { get; init; }

    public int? Crews { get; init; }

    public Quantity? MissionTime { get; init; }

    public RepairableResult Run()
    {
        CheckLayout();
        var repairRate = Clock.RateOrMean(RepairRate, "repairRate", Mttr, "mttr");
        RepairableRedundancy With(int crews) => new(Needed, Units, UnitRate, repairRate, crews);
        var model = With(CheckedCrews(Crews ?? 1));
        var meanTime = Computable(model.MeanTimeToFailure);
        var mission = Clock.OptionalLength(MissionTime, "missionTime");

        // Far beyond any service life, and within what the time-dependent solution takes.
        var horizon = mission ?? Math.Min(3 * meanTime, 1e25 / Math.Max(repairRate, UnitRate));
        List<ReliabilityPoint> curve =
        [
            .. ModelFields.At("missionTime", () => model.Process.Course(0, horizon, Curves.Steps))
                .Zip(Curves.UpTo(horizon), (states, time) => new ReliabilityPoint(time, Math.Min(1, states[..^1].Sum()), states[^1])),
        ];
        return new(
            Clock.Unit,
            meanTime,
            model.LiApproximation.OrNull(),
            model.FailureFrequency,
            model.MeanDownTime,
            model.Unavailability,
            mission is null ? null : curve[^1],
            [.. Enumerable.Range(1, Units - Needed + 1).Select(With).Select(other => new CrewOutcome(other.Crews, other.MeanTimeToFailure.OrNull(), other.Unavailability))],
            curve);
    }

    public Report Describe(RepairableResult result)
    {
        Figure[] figures =
        [
            new("Mean time to a service-affecting failure", result.MeanTimeToFailure, result.Unit),
            new("By Li's eq. 29, for one crew", result.LiApproximation, result.Unit),
            new("Long-run frequency", result.FailureFrequency, Clock.Per),
            new("Mean down time", result.MeanDownTime, result.Unit),
            new("Unavailability", result.Unavailability),
            new($"Probability of failure within {MissionTime}", result.Mission?.Unreliability),
        ];
        return new($"Repairable redundancy, {Layout}")
        {
            Figures = [.. figures.Where(figure => figure.Value.Number is not null)],
            Tables = [ReportTable.Of("By number of crews", result.ByCrews, ("Crews", row => (double)row.Crews), ($"Mean time to failure ({result.Unit})", row => row.MeanTimeToFailure), ("Unavailability", row => row.Unavailability))],

            // Close to 1, the reliability would plot as a flat line.
            Plots =
            [
                result.Curve[^1].Unreliability < 0.1
                    ? new("Service-affecting failure", new("Time", result.Unit), new("1 − R(t)"), [PlotLine.Of(Layout, result.Curve, row => row.Time, row => row.Unreliability)])
                    : new("Reliability", new("Time", result.Unit), new("R(t)"), [PlotLine.Of(Layout, result.Curve, row => row.Time, row => row.Reliability)]),
            ],
            Notes = [Invariant($"Repairs at once: at most {Crews ?? 1}. Units are taken to fail independently, and repair times to be exponential.")],
        };
    }
}
