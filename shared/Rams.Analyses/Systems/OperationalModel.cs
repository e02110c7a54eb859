using Rams.Contracts.Api;
using Rams.Reliability.Redundancy;
using static System.FormattableString;

namespace Rams.Analyses.Systems;

internal sealed record ScheduleField(DistributionField Interval, double Missed = 0, bool MissesRepeat = false);

internal sealed record SimulatedPoint(double Time, double Reliability, double StandardError);

internal sealed record LifeSimulation(int Runs, double Mean, double StandardError, double P05, double P50, double P95, IReadOnlyList<SimulatedPoint> Curve);

/// <param name="Estimate">Null where the mean time is exact.</param>
/// <param name="Simulation">Null where whole lives are too long to simulate.</param>
internal sealed record OperationalResult(string Unit, double MeanTimeToFailure, bool IsExact, MeanTimeEstimate? Estimate, int Seed, LifeSimulation? Simulation);

/// <summary>Redundant units that stop operation when too few are left to carry on safely.</summary>
internal sealed record OperationalModel : GroupModel, IAnalysisModel<OperationalResult>
{
    private const int DefaultLives = 10_000;
    private const int FewEffectiveRuns = 1000;

    public DistributionField? Repair { get; init; }

    public int? Crews { get; init; }

    public ScheduleField? Schedule { get; init; }

    public int? Runs { get; init; }

    public int Seed { get; init; }

    public OperationalResult Run()
    {
        CheckLayout();
        if (Runs is < OperationalRedundancy.FewestRuns or > OperationalRedundancy.MostRuns)
        {
            throw new InvalidInputException("runs", Invariant($"{Runs} is out of range. Give from {OperationalRedundancy.FewestRuns} to {OperationalRedundancy.MostRuns:N0}."));
        }

        switch (Repair, Schedule, Crews)
        {
            case ({ } repair, null, _):
                var repaired = new RepairOnFailure(Needed, Units, UnitRate, repair.ToMaintenanceTime(Clock, "repair"), CheckedCrews(Crews ?? Units));
                var estimate = repaired.MeanTimeToFailure is null ? repaired.EstimateMeanTime(Runs ?? OperationalRedundancy.MostRuns, Seed) : null;
                return Result(repaired, estimate?.Mean ?? repaired.MeanTimeToFailure!.Value, estimate);
            case (null, { } schedule, null):
                var (rate, interval) = (UnitRate, schedule.Interval.ToMaintenanceTime(Clock, "schedule.interval"));
                var visited = ModelFields.At("schedule.missed", () => new RepairOnSchedule(Needed, Units, rate, interval, schedule.Missed, schedule.MissesRepeat));
                return Result(visited, visited.MeanTimeToFailure, null);
            case (null, not null, not null):
                throw new InvalidInputException("crews", "A scheduled visit restores every unit. Remove 'crews', or give 'repair' instead of 'schedule'.");
            default:
                throw new InvalidInputException("repair", "Give either 'repair', the time to repair a unit in service, or 'schedule', the visits that restore all units.");
        }
    }

    public Report Describe(OperationalResult result)
    {
        var (unit, simulation) = (result.Unit, result.Simulation);
        Figure[] figures =
        [
            new("Mean time to an operational failure", result.MeanTimeToFailure, unit),
            new("Its standard error", result.Estimate?.StandardError, unit),
            new("Mean of simulated lives", simulation?.Mean, unit),
            new("Standard error of that mean", simulation?.StandardError, unit),
            new("5% have failed by", simulation?.P05, unit),
            new("50% have failed by", simulation?.P50, unit),
            new("95% have failed by", simulation?.P95, unit),
        ];
        var exponential = PlotLine.Of("Exponential of the same mean", Times(result.MeanTimeToFailure), time => time, time => Math.Exp(-time / result.MeanTimeToFailure));
        PlotLine[] simulated = simulation is null ? [] : [PlotLine.Of("Simulated", simulation.Curve, row => row.Time, row => row.Reliability)];
        return new($"Operational reliability, {Layout}")
        {
            Figures = [.. figures.Where(figure => figure.Value.Number is not null)],
            Plots = [new("Reliability", new("Time", unit), new("No operational failure"), [.. simulated, exponential with { Style = PlotStyle.Dashed }])],
            Notes =
            [
                result.Estimate switch
                {
                    null => "The mean time is exact.",
                    { EffectiveRuns: < FewEffectiveRuns } few => Invariant($"The mean time is simulated, and its {few.Runs:N0} runs are worth only {few.EffectiveRuns:N0}. It may be further off than its standard error says."),
                    var estimate => Invariant($"Repairs overlap, so the mean time is simulated: {estimate.Runs:N0} runs with seed {Seed}."),
                },
                simulation is null
                    ? "Whole lives are too long to simulate. A life that spans so many restorations is close to exponential."
                    : Invariant($"The distribution is from {simulation.Runs:N0} simulated lives with seed {Seed}; the standard error of its curve is at most {0.5 / Math.Sqrt(simulation.Runs):0.####}."),
            ],
        };
    }

    private static IEnumerable<double> Times(double meanTime) => Curves.UpTo(4 * meanTime);

    private static LifeSimulation Summarise(SimulatedLives lives, double meanTime) => new(
        lives.Estimate.Runs,
        lives.Estimate.Mean,
        lives.Estimate.StandardError,
        lives.Quantile(0.05),
        lives.Quantile(0.5),
        lives.Quantile(0.95),
        [.. Times(meanTime).Zip(Times(meanTime).Select(lives.Reliability), (time, found) => new SimulatedPoint(time, found.Share, found.StandardError))]);

    private OperationalResult Result(OperationalRedundancy model, double meanTime, MeanTimeEstimate? estimate) =>
        new(Clock.Unit, Computable(meanTime), estimate is null, estimate, Seed, model.SimulateLives(Runs ?? DefaultLives, Seed) is { } lives ? Summarise(lives, meanTime) : null);
}
